"""Learns CartPole in eight environments, and writes a learning curve for `tensorboard --logdir runs`."""

import gymnasium
import mcaixi
from tensorboardX import SummaryWriter

envs = gymnasium.make_vec("CartPole-v1", 8)
with mcaixi.Agent(envs) as agent, SummaryWriter("runs/cart-pole") as writer:

    def log(progress):
        writer.add_scalar("return", progress.episode_return, progress.age)
        writer.add_scalar("exploration", agent.stats()["exploration_share"], progress.age)

    agent.learn(envs, 20_000, callback=log)
