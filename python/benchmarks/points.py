"""The race's results: a CSV file with a row for each point of each run."""

import csv
import math
import statistics
from collections.abc import Sequence
from dataclasses import astuple, dataclass, fields
from pathlib import Path

EVALUATION_SEED = 1_000_000


@dataclass(frozen=True)
class Score:
    """What a player has to show at a stop. Evaluation counts in neither the steps nor the seconds."""

    steps: int
    processor_seconds: float
    returns: Sequence[float]


@dataclass(frozen=True)
class Point:
    player: str
    task: str
    seed: int
    stop: int
    steps: int
    processor_seconds: float
    episodes: int
    mean_return: float
    standard_error: float


def standard_error(values: Sequence[float]) -> float:
    """Of the mean; NaN for a single value."""
    return statistics.stdev(values) / math.sqrt(len(values)) if len(values) > 1 else math.nan


def read(file: Path) -> list[Point]:
    if not file.exists():
        return []
    with file.open(newline="", encoding="utf-8") as text:
        rows = list(csv.reader(text))[1:]
    return [
        Point(player, task, int(seed), int(stop), int(steps), float(seconds), int(episodes), float(mean), float(error))
        for player, task, seed, stop, steps, seconds, episodes, mean, error in rows
    ]


def append(file: Path, point: Point) -> None:
    with file.open("a", newline="", encoding="utf-8") as text:
        writer = csv.writer(text, lineterminator="\n")
        if text.tell() == 0:
            writer.writerow(field.name for field in fields(Point))
        writer.writerow(f"{value:.6g}" if isinstance(value, float) else value for value in astuple(point))
