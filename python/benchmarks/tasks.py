"""The tasks that the benchmarks play: Gymnasium's and POPGym's own, and Bakker's T-maze, which neither has."""

import importlib
import math
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import gymnasium
from gymnasium.spaces import Discrete
from gymnasium.wrappers import TimeLimit

Env = gymnasium.Env[Any, Any]

EVALUATION_SEED = 1_000_000
BLACKJACK_OPTIMUM = -0.0431
"""Of Blackjack-v1, where a natural beats a drawn 21. In `aixi run blackjack` they tie, and it is -0.0466."""


def standard_error(values: Sequence[float]) -> float:
    """Of the mean of two or more."""
    return statistics.stdev(values) / math.sqrt(len(values))


def from_popgym(name: str) -> Env:
    env: Env = getattr(importlib.import_module("popgym.envs"), name)()
    return env


class TMaze(Env):
    """A cue at the start says which way to turn at the end of a corridor whose cells all look alike.

    The rules are those of `aixi run t-maze`.
    """

    UP, DOWN, RIGHT, LEFT = range(4)
    IN_CORRIDOR, AT_JUNCTION = 2, 3

    def __init__(self, corridor: int) -> None:
        self.observation_space = Discrete(4)
        self.action_space = Discrete(4)
        self._junction = corridor + 1
        self._position = 0
        self._cue = self.UP

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[int, dict[str, Any]]:
        super().reset(seed=seed)
        self._position = 0
        self._cue = int(self.np_random.integers(2))
        return self._observation(), {}

    def step(self, action: int) -> tuple[int, float, bool, bool, dict[str, Any]]:
        if action in (self.RIGHT, self.LEFT):
            self._position = min(max(self._position + (1 if action == self.RIGHT else -1), 0), self._junction)
        elif self._position == self._junction:
            return self._observation(), 4.0 if action == self._cue else -0.1, True, False, {}
        return self._observation(), 0.0, False, False, {}

    def _observation(self) -> int:
        if self._position == 0:
            return self._cue
        return self.IN_CORRIDOR if self._position < self._junction else self.AT_JUNCTION


@dataclass(frozen=True)
class Task:
    make: Callable[[], Env]
    steps: int
    """Of learning, as in `aixi experiment suite`."""
    episodes: int
    """Of evaluation: more where returns are noisy and episodes short."""
    target: float | None
    """The suite's target for the mean return, on this environment's scale."""


TASKS = {
    "frozen-lake": Task(lambda: gymnasium.make("FrozenLake-v1"), 20_000, 1000, 0.72),
    "frozen-lake-8x8": Task(lambda: gymnasium.make("FrozenLake8x8-v1"), 50_000, 500, 0.85),
    "taxi": Task(lambda: gymnasium.make("Taxi-v4"), 50_000, 500, 7.8),
    # Gymnasium sets no limit, so a policy that walks into a wall would never finish an episode.
    "cliff-walking": Task(lambda: gymnasium.make("CliffWalking-v1", max_episode_steps=200), 5_000, 50, -13.5),
    # As far below its own optimum as the suite's target is below that of the suite's blackjack.
    "blackjack": Task(lambda: gymnasium.make("Blackjack-v1"), 50_000, 20_000, BLACKJACK_OPTIMUM - 0.0084),
    # POPGym divides the rewards by 48, so that the best return is 1.
    "repeat-previous": Task(lambda: from_popgym("RepeatPreviousEasy"), 10_000, 200, 47.5 / 48),
    "t-maze": Task(lambda: TimeLimit(TMaze(5), 50), 10_000, 200, 3.9),
    "t-maze-20": Task(lambda: TimeLimit(TMaze(20), 200), 50_000, 200, 3.9),
    "cart-pole": Task(lambda: gymnasium.make("CartPole-v1"), 50_000, 100, None),
}
