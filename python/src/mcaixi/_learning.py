"""The loop of `Agent.learn`, and what it shows of itself."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tqdm import tqdm

from mcaixi._runs import Run

_RECENT_EPISODES = 100


@dataclass(frozen=True)
class Progress:
    """What `Agent.learn` tells its callback after each episode."""

    steps: int
    """So far in this call, in all environments."""
    episodes: int
    """That have ended in this call, this one included."""
    episode_return: float
    episode_length: int
    env_index: int
    """Which environment of a vector played it; else 0."""
    age: int
    """The steps of the agent's whole life, for a curve that spans several calls."""


Callback = Callable[[Progress], object]


def learn(run: Run, steps: int, age: int, callback: Callback | None, progress: bool | None) -> list[float]:
    returns: list[float] = []
    first = run.steps
    stopped = False
    with tqdm(None, "learning", steps, unit="step", disable=not _shown(progress)) as bar:
        while not stopped and run.steps - first < steps:
            if run.spoilt:
                run.restart(None)
            for index, earned, length in run.advance(steps - (run.steps - first) if bar.disable else 1):
                returns.append(earned)
                _show_returns(bar, returns)
                if callback is not None and not stopped:
                    run.flush()  # The callback may save or evaluate the agent.
                    taken = run.steps - first
                    verdict = callback(Progress(taken, len(returns), earned, length, index, age + taken))
                    stopped = verdict is not None and not verdict
            if not bar.disable:
                bar.update(min(steps, run.steps - first) - bar.n)
    run.pause()
    return returns


def _shown(progress: bool | None) -> bool:
    if progress is None:
        return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    return progress


def _show_returns(bar: "tqdm[Any]", returns: list[float]) -> None:
    if not bar.disable:
        recent = returns[-_RECENT_EPISODES:]
        bar.set_postfix_str(f"recent return {sum(recent) / len(recent):.3g}", refresh=False)
