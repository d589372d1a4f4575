"""Scores mcaixi, with no options, on environments as their makers ship them.

Some rows need popgym, minigrid or bsuite. One that fails is reported as such, and the others go on.
"""

import argparse
import importlib
import math
import statistics
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import gymnasium
import numpy as np
from gymnasium.spaces import Box, Discrete

import mcaixi
from tasks import EVALUATION_SEED, Env, from_popgym, standard_error

SEA_SIZE = 30


class Bsuite(Env):
    """Gymnasium's interface to one of bsuite's environments, which take their seed when they are made."""

    def __init__(self, inner: Any) -> None:
        self.inner = inner
        self.observation_space = Box(-np.inf, np.inf, inner.observation_spec().shape)
        self.action_space = Discrete(inner.action_spec().num_values)

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        super().reset(seed=seed)
        return self.inner.reset().observation, {}

    def step(self, action: int) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        step = self.inner.step(action)
        return step.observation, step.reward, step.last(), False, {}


@dataclass(frozen=True)
class Row:
    make: Callable[[int], Env]
    """From a seed."""
    steps: int
    target: float | None
    reference: str = "-"
    """What others have scored. The figures for DQN are those of rl-baselines3-zoo's benchmark.md."""
    by_regret: bool = False
    """Whether the score is the regret of an episode while learning, and not the return of one when frozen."""

    def verdict(self, score: float) -> str:
        if self.target is None:
            return "-"
        return "met" if (score <= self.target if self.by_regret else score >= self.target) else "missed"


def registered(name: str) -> Callable[[int], Env]:
    return lambda _: gymnasium.make(name)


def popgym(name: str) -> Callable[[int], Env]:
    return lambda _: from_popgym(name)


def minigrid(name: str) -> Callable[[int], Env]:
    return lambda _: importlib.import_module("minigrid.wrappers").ImgObsWrapper(gymnasium.make(f"MiniGrid-{name}-v0"))


def deep_sea(seed: int) -> Env:
    from bsuite.environments.deep_sea import DeepSea

    return Bsuite(DeepSea(SEA_SIZE, seed=seed, mapping_seed=seed))


def umbrella(seed: int) -> Env:
    from bsuite.environments.umbrella_chain import UmbrellaChain

    return Bsuite(UmbrellaChain(5, n_distractor=20, seed=seed))


ROWS = {
    "cart-pole": Row(registered("CartPole-v1"), 50_000, 450, "DQN 500"),
    "mountain-car": Row(registered("MountainCar-v0"), 50_000, -120, "DQN -101 at 120,000"),
    "acrobot": Row(registered("Acrobot-v1"), 50_000, -125, "DQN -77 at 100,000"),
    "bandit": Row(popgym("MultiarmedBanditEasy"), 100_000, 0.5, "Thompson 0.65"),
    "battleship": Row(popgym("BattleshipEasy"), 100_000, -0.47, "random play -0.47"),
    "count-recall": Row(popgym("CountRecallEasy"), 100_000, None),
    "deep-sea": Row(deep_sea, 10_000 * SEA_SIZE, 0.95, "optimum 0.99"),
    "umbrella": Row(umbrella, 50_000, 0.1, "optimum 0", by_regret=True),
    "lava-gap": Row(minigrid("LavaGapS5"), 100_000, 0.9),
    "door-key": Row(minigrid("DoorKey-6x6"), 100_000, 0.5),
    "unlock": Row(minigrid("Unlock"), 100_000, None),
}


def score(row: Row, seed: int, steps: int, episodes: int) -> float:
    env = row.make(seed)
    with mcaixi.Agent(env, seed=seed) as agent:
        returns = agent.learn(env, steps, seed=seed)
        if not row.by_regret:
            return statistics.mean(agent.evaluate(env, episodes, seed=EVALUATION_SEED + seed))
    assert isinstance(env, Bsuite)
    return float(env.inner.bsuite_info()["total_regret"]) / len(returns) if returns else math.nan


def print_line(name: str, steps: str, kind: str, result: str, target: str, verdict: str, known: str, rest: str) -> None:
    print(f"{name:<13}{steps:>8}  {kind:<14}{result:>18}{target:>8}  {verdict:<9}{known:<21}{rest}", flush=True)


def measure(name: str, seeds: range, steps: int | None, episodes: int) -> bool:
    """Returns whether the row could be run."""
    row = ROWS[name]
    steps = steps or row.steps
    began = time.monotonic()
    kind = "online regret" if row.by_regret else "frozen return"
    target = "-" if row.target is None else f"{row.target:g}"
    try:
        scores = [score(row, seed, steps, episodes) for seed in seeds]
    except (ImportError, mcaixi.AixiError) as error:
        print_line(name, f"{steps:,}", kind, "-", target, "failed", row.reference, repr(error))
        return False
    mean = statistics.mean(scores)
    result = f"{mean:.3f}" + (f" ± {standard_error(scores):.3f}" if len(scores) > 1 else "")
    by_seed = " ".join(f"{each:.3g}" for each in scores) + f" ({(time.monotonic() - began) / len(scores):.0f} s each)"
    print_line(name, f"{steps:,}", kind, result, target, row.verdict(mean), row.reference, by_seed)
    return True


def count(text: str) -> int:
    if not float(text).is_integer() or float(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number, at least 1, but was {text}")
    return int(float(text))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=ROWS, metavar="ROW", help="of %(choices)s")
    parser.add_argument("--seeds", type=count, default=3, help="how many (default: 3)")
    parser.add_argument("--first-seed", type=int, default=1000, help="(default: 1000, as in the suite)")
    parser.add_argument("--steps", type=count, help="of learning, in place of each row's own")
    parser.add_argument("--episodes", type=count, default=100, help="of each evaluation (default: 100)")
    options = parser.parse_args()
    print_line("environment", "steps", "score", "mean ± std. error", "target", "verdict", "reference", "by seed")
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    failed = [name for name in options.rows if not measure(name, seeds, options.steps, options.episodes)]
    if failed:
        sys.exit(f"could not run {', '.join(failed)}")


if __name__ == "__main__":
    main()
