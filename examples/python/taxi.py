"""Learns Gymnasium's Taxi with the package mcaixi."""

import gymnasium
import mcaixi

env = gymnasium.make("Taxi-v4")
with mcaixi.Agent(env) as agent:
    agent.learn(env, 50_000)
    returns = agent.evaluate(env, 1000)
    print(f"mean return {sum(returns) / len(returns):.1f}")
