"""Trains an agent on the pump, and saves it."""

from statistics import mean

import mcaixi
from pump import Pump

env = Pump()
with mcaixi.Agent(env, seed=0) as agent:
    for steps in (100, 900, 9_000):
        agent.learn(env, steps)
        returns = agent.evaluate(env, 200)
        print(f"after {agent.age:>6,} steps: mean return {mean(returns):.0f}")
    agent.save("pump.aixi")
