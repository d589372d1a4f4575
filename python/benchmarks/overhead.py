"""Measures what a step costs from Python, over the same step in Java. It needs javac.

One life is recorded, and then lived again from the same newborn: through `Agent.learn`, through `act` and `observe`,
and by `Replay.java` with no Python at all. The environment is a recording, so its own cost is in none of them. The
first half of the life warms the JVM, and the second half is timed. The package's own share is the processor time of
the Python process, system calls included. The task `minigrid` needs the package of that name.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from mcaixi import Agent, _java
from race import processor_seconds
from stock import ROWS
from tasks import TASKS, Env

MAKERS: dict[str, Callable[[], Env]] = {
    "taxi": TASKS["taxi"].make,
    "blackjack": TASKS["blackjack"].make,
    "minigrid": lambda: ROWS["lava-gap"].make(0),
}


class Step(NamedTuple):
    first: Any
    """The observation that begins an episode, or None within one."""
    mask: Any
    action: int
    observation: Any
    reward: float
    terminated: bool
    truncated: bool


class Cost(NamedTuple):
    elapsed: float
    processor: float
    in_python: float = 0


class Recording(Env):
    """Plays back steps, of which the first begins an episode."""

    def __init__(self, steps: list[Step]) -> None:
        self._steps = [*steps, steps[0]]
        self._now = 0

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        step = self._steps[self._now]
        return step.first, {"action_mask": step.mask}

    def step(self, action: int) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        step = self._steps[self._now]
        assert action == step.action, "the life differs from its record"
        self._now += 1
        info = {"action_mask": self._steps[self._now].mask}
        return step.observation, step.reward, step.terminated, step.truncated, info


def record(agent: Agent, env: Env, count: int) -> list[Step]:
    steps = []
    first, info = env.reset()
    for _ in range(count):
        if first is not None:
            agent.reset(first)
        mask = info.get("action_mask")
        action = agent.act(mask)
        observation, reward, terminated, truncated, info = env.step(action)
        agent.observe(observation, reward, terminated, truncated)
        steps.append(Step(first, mask, action, observation, float(reward), terminated, truncated))
        first, info = env.reset() if terminated or truncated else (None, info)
    return steps


def through_learn(agent: Agent, steps: list[Step]) -> None:
    agent.learn(Recording(steps), len(steps), progress=False)


def through_own_loop(agent: Agent, steps: list[Step]) -> None:
    for step in steps:
        if step.first is not None:
            agent.reset(step.first)
        action = agent.act(step.mask)
        assert action == step.action, "the life differs from its record"
        agent.observe(step.observation, step.reward, step.terminated, step.truncated)


def in_python(newborn: Path, life: list[Step], live: Callable[[Agent, list[Step]], None]) -> Cost:
    with Agent.load(newborn) as agent:
        live(agent, life[: len(life) // 2])
        elapsed, processor, own = time.perf_counter(), processor_seconds(agent), time.process_time()
        live(agent, life[len(life) // 2 :])
        return Cost(time.perf_counter() - elapsed, processor_seconds(agent) - processor, time.process_time() - own)


def in_java(newborn: Path, life: Path, classes: Path) -> Cost:
    path = os.pathsep.join(map(str, [_java.JAR, classes]))
    printed = subprocess.check_output([_java.find(), *_java.flags(), "-cp", path, "Replay", newborn, life])
    return Cost(*map(float, printed.split()))


def as_line(step: Step) -> str:
    def spaced(values: Any) -> str:
        return "" if values is None else " ".join(map(str, np.ravel(values)))

    ending = "TERMINATED" if step.terminated else "TRUNCATED" if step.truncated else "NONE"
    return f"{spaced(step.first)},{spaced(step.mask)},{step.action},{spaced(step.observation)},{step.reward},{ending}\n"


def measure(name: str, steps: int, rounds: int, folder: Path) -> None:
    env = MAKERS[name]()
    env.reset(seed=0)
    newborn, file = folder / "newborn.aixi", folder / "life.csv"
    with Agent(env.observation_space, env.action_space, seed=0) as agent:
        agent.save(newborn)
        life = record(agent, env, steps) + record(agent, env, steps)
    file.write_text("".join(map(as_line, life)))
    ways: dict[str, Callable[[], Cost]] = {
        "Java": lambda: in_java(newborn, file, folder),
        "learn": lambda: in_python(newborn, life, through_learn),
        "act and observe": lambda: in_python(newborn, life, through_own_loop),
    }
    costs = [{way: run() for way, run in ways.items()} for _ in range(rounds)]
    for way in ways:
        elapsed, processor, own = (1e6 * statistics.median(cost[way][at] for cost in costs) / steps for at in range(3))
        print(f"{name}, {way}: {elapsed:.0f} µs a step; {processor:.0f} µs of processor time, {own:.1f} in Python")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", nargs="+", choices=MAKERS, default=["taxi", "minigrid"])
    parser.add_argument("--steps", type=int, default=50_000, help="in each half of the life (default: 50,000)")
    parser.add_argument("--rounds", type=int, default=3, help="whose median is printed (default: 3)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["javac", "-cp", _java.JAR, "-d", folder, Path(__file__).with_name("Replay.java")], check=True)
        for name in options.tasks:
            measure(name, options.steps, options.rounds, Path(folder))


if __name__ == "__main__":
    main()
