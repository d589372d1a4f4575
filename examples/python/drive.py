#!/usr/bin/env python3
"""Drives `aixi serve` from Python, with the standard library alone.

`Corridor` has the shape of a Gymnasium environment with discrete spaces. To use your own, pass it to `play`:

    play(gymnasium.make("FrozenLake-v1"), rewards=[0, 1], cycles=50_000)
"""

import subprocess
from pathlib import Path
from types import SimpleNamespace

AIXI = [str(Path(__file__).resolve().parents[2] / "aixi")]


class Corridor:
    """Four cells, with a goal at the right-hand end. The best mean reward is (10 - 1 - 1) / 3 a step."""

    action_space = SimpleNamespace(n=2)
    observation_space = SimpleNamespace(n=4)

    def reset(self, seed=None):
        self.cell = 0
        return self.cell, {}

    def step(self, action):
        self.cell = max(0, self.cell + (1 if action == 1 else -1))
        arrived = self.cell == 3
        return self.cell, 10 if arrived else -1, arrived, False, {}


def play(env, rewards, cycles, options=(), seed=0):
    """Lets the agent live in env, and returns each step's reward.

    rewards lists every reward that env can give; options are more options of `aixi serve`.
    """
    command = AIXI + [
        "serve",
        f"--actions={env.action_space.n}",
        f"--observation-bits={int(env.observation_space.n - 1).bit_length()}",
        "--rewards=" + ",".join(str(float(reward)) for reward in rewards),
        f"--seed={seed}",
        *options,
    ]
    first_action = int(getattr(env.action_space, "start", 0))
    first_observation = int(getattr(env.observation_space, "start", 0))
    history = []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as agent:
        observation, _ = env.reset(seed=seed)
        reward = rewards[0]  # The first percept is only context, so any legal reward will do.
        for _ in range(cycles):
            print(int(observation) - first_observation, float(reward), file=agent.stdin, flush=True)
            answer = agent.stdout.readline()
            if not answer:
                raise RuntimeError("the agent stopped; its reason is on standard error")
            observation, reward, terminated, truncated, _ = env.step(first_action + int(answer))
            if terminated or truncated:  # The agent has one endless life, so the next episode starts at once.
                observation, _ = env.reset()
            history.append(reward)
    return history


if __name__ == "__main__":
    history = play(Corridor(), rewards=[-1, 10], cycles=2000, options=["--horizon=4"])
    print(f"first 100 steps: {sum(history[:100]) / 100:.2f}")
    print(f"last 300 steps: {sum(history[-300:]) / 300:.2f}")
