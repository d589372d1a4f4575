"""Runs one player's half of the race between mcaixi and RecurrentPPO, and adds its points to that player's CSV file.

Runs that the file already holds are skipped, so the same command resumes. `race_report.py` draws the result.
"""

import argparse
import importlib
import statistics
from pathlib import Path

import points
from tasks import TASKS

RESULTS = Path(__file__).resolve().parents[2] / "perf-reports" / "ppo-race"
PLAYERS = ("mcaixi", "ppo")
STOPS = (0.1, 0.2, 0.5, 1, 2, 5, 10)
"""Where a run is scored, as multiples of the task's steps."""


def run(player: str, name: str, seed: int, times: float, file: Path) -> None:
    task = TASKS[name]
    stops = [round(share * task.steps) for share in STOPS if share <= times]
    done = {point.stop for point in points.read(file) if (point.task, point.seed) == (name, seed)}
    if done.issuperset(stops):
        return
    # Imported by name, so that each half needs only its own packages.
    scores = importlib.import_module(f"{player}_player").play(task, seed, stops)
    for stop, score in zip(stops, scores, strict=True):
        returns = [float(value) for value in score.returns]
        mean, error = statistics.fmean(returns), points.standard_error(returns)
        print(f"{name}, seed {seed}: {mean:.4g} after {score.steps} steps, {score.processor_seconds:.1f} s", flush=True)
        if stop not in done:
            cost = (score.steps, score.processor_seconds)
            points.append(file, points.Point(player, name, seed, stop, *cost, len(returns), mean, error))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("player", choices=PLAYERS)
    parser.add_argument("--tasks", nargs="+", choices=TASKS, default=TASKS, metavar="TASK", help=", ".join(TASKS))
    parser.add_argument("--seeds", type=int, default=1, help="how many, from 0 (default: 1)")
    parser.add_argument("--times", type=float, choices=STOPS, default=1, help="the task's steps, times this")
    parser.add_argument("--out", type=Path, default=RESULTS, help="the folder of the CSV files")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    for seed in range(options.seeds):
        for name in options.tasks:
            run(options.player, name, seed, options.times, options.out / f"{options.player}.csv")


if __name__ == "__main__":
    main()
