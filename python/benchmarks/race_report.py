"""Draws the race's CSV files as report.html, beside them. The paragraphs of conditions.txt there go under the table."""

import argparse
import statistics
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple

import chart
import points
from race import PLAYERS, RESULTS
from tasks import TASKS

_COLOURS = {"mcaixi": "#0b5cad", "ppo": "#c2500a"}
_HEAD = f"""<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>mcaixi against RecurrentPPO</title>
<style>
body {{ font: 16px/1.5 system-ui, sans-serif; color: #1d232a; background: #fff; margin: 0 auto; max-width: 1000px;
       padding: 8px 16px 48px }}
h2 {{ margin: 1.6em 0 .4em; border-bottom: 1px solid #dde1e6 }}
.charts {{ display: grid; gap: 16px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 380px), 1fr)) }}
svg {{ width: 100%; height: auto; font-size: 12px }}
.table {{ overflow-x: auto }}
table {{ border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; width: 100% }}
th, td {{ padding: 3px 10px; text-align: right; border-bottom: 1px solid #e8ebee; vertical-align: top }}
td {{ white-space: nowrap }}
small {{ display: block; color: #5b6570 }}
th:first-child, td:first-child {{ text-align: left; padding-left: 0 }}
.mcaixi {{ color: {_COLOURS["mcaixi"]} }}
.ppo {{ color: {_COLOURS["ppo"]} }}
</style>
<h1>mcaixi against RecurrentPPO</h1>
<p><b class="mcaixi">mcaixi</b> has no options, and sb3-contrib's <b class="ppo">RecurrentPPO</b> has its default
settings. A score is the mean return of the greedy, frozen policy. After ± is one standard error, over the seeds; with
one seed it is over that run's episodes, and says nothing of how another run would go. Seconds are processor time spent
learning, the environment's included. For mcaixi they count Python and every thread of the JVM, from its start.</p>"""
_KEY = """<p>In the charts <b class="mcaixi">mcaixi</b> is blue and <b class="ppo">RecurrentPPO</b> orange. A bar is one
standard error either side, and the dashed line is the target.</p>"""


class Result(NamedTuple):
    """One player at one stop of one task, over its seeds."""

    seeds: int
    steps: float
    seconds: float
    score: float
    error: float


Results = dict[int, Result]
"""By stop, in order."""


def summarise(scored: Sequence[points.Point], task: str) -> Results:
    results = {}
    for stop in sorted({point.stop for point in scored if point.task == task}):
        runs = [point for point in scored if (point.task, point.stop) == (task, stop)]
        scores = [run.mean_return for run in runs]
        results[stop] = Result(
            len(runs),
            statistics.fmean(run.steps for run in runs),
            statistics.fmean(run.processor_seconds for run in runs),
            statistics.fmean(scores),
            points.standard_error(scores) if len(runs) > 1 else runs[0].standard_error,
        )
    return results


def cell(results: Results, stop: int) -> str:
    result = results[stop]
    digits = 3 if abs(result.score) < 1 else 2 if abs(result.score) < 10 else 1
    seeds = "1 seed" if result.seeds == 1 else f"{result.seeds} seeds"
    score = f"{result.score:.{digits}f} ± {result.error:.{digits}f}"
    return f"<td>{score}<small>{result.seconds:.1f} s, {seeds}</small></td>"


def row(name: str, ours: Results, theirs: Results) -> str:
    task = TASKS[name]
    target = "none" if task.target is None else f"{task.target:.3g}"
    cells = cell(ours, task.steps) + cell(theirs, task.steps)
    return f"<tr><td>{name}</td><td>{task.steps:,}</td><td>{target}</td>{cells}</tr>"


def table(results: dict[str, dict[str, Results]]) -> str:
    headings = ["task", "steps", "target", "mcaixi", "RecurrentPPO"]
    head = "".join(f"<th>{heading}</th>" for heading in headings)
    rows = "\n".join(row(name, players["mcaixi"], players["ppo"]) for name, players in results.items())
    return f'<div class="table"><table>\n<tr>{head}</tr>\n{rows}\n</table></div>'


def charts(name: str, players: dict[str, Results]) -> str:
    drawn = []
    for cost, words in (("steps", "steps of learning"), ("seconds", "seconds of processor time")):
        curves = [
            chart.Curve(_COLOURS[player], [chart.Mark(getattr(at, cost), at.score, at.error) for at in stops.values()])
            for player, stops in players.items()
        ]
        drawn.append(chart.draw(f"{name}: mean return against {words}", words, curves, TASKS[name].target))
    return f'<h2>{name}</h2>\n<div class="charts">{"".join(drawn)}</div>'


def report(folder: Path) -> str:
    scored = {player: points.read(folder / f"{player}.csv") for player in PLAYERS}
    results = {name: {player: summarise(scored[player], name) for player in PLAYERS} for name in TASKS}
    # A task counts only once both have had all its steps.
    results = {name: both for name, both in results.items() if all(TASKS[name].steps in one for one in both.values())}
    conditions = folder / "conditions.txt"
    paragraphs = conditions.read_text(encoding="utf-8").strip().split("\n\n") if conditions.exists() else []
    notes = [f"<p>{escape(paragraph)}</p>" for paragraph in paragraphs]
    return "\n".join([_HEAD, table(results), *notes, _KEY, *map(charts, results, results.values()), "</html>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=RESULTS, help="that holds the CSV files")
    folder = parser.parse_args().folder
    if not all((folder / f"{player}.csv").exists() for player in PLAYERS):
        parser.error(f"{folder} lacks the results of a player; run race.py for both")
    (folder / "report.html").write_text(report(folder), encoding="utf-8")


if __name__ == "__main__":
    main()
