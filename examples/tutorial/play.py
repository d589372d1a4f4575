"""Loads the saved agent, and lets it operate the pump for one episode."""

import mcaixi
from pump import DAYS, REPAIR, Pump

env = Pump()
with mcaixi.Agent.load("pump.aixi") as agent:
    agent.greedy = True
    agent.frozen = True
    observation, _ = env.reset(seed=1)
    agent.reset(observation)
    earned = 0
    for day in range(1, DAYS + 1):
        action = agent.act()
        if action == REPAIR:
            print(f"day {day}: repairs a {'worn' if env.worn else 'sound'} pump")
        observation, reward, terminated, truncated, _ = env.step(action)
        agent.observe(observation, reward, terminated, truncated)
        earned += reward
    print(f"earned {earned} in {DAYS} days")
