"""The race's bookkeeping. Its rival is never installed here."""

from pathlib import Path

import pytest

import points
import race
import race_report


def test_a_longer_run_adds_only_its_new_points(tmp_path: Path) -> None:
    file = tmp_path / "mcaixi.csv"
    race.run("mcaixi", "cliff-walking", 0, 0.1, file)
    first = points.read(file)
    race.run("mcaixi", "cliff-walking", 0, 0.2, file)
    assert points.read(file)[:1] == first
    assert [point.steps for point in points.read(file)] == [500, 1000]


def test_errors_are_over_seeds_where_there_are_several() -> None:
    def point(seed: int, stop: int, score: float) -> points.Point:
        return points.Point("ppo", "taxi", seed, stop, stop, 2.0 + seed, 100, score, 0.25)

    results = race_report.summarise([point(0, 10, 1), point(1, 10, 5), point(0, 20, 7)], "taxi")
    assert results[10] == pytest.approx((2, 10, 2.5, 3, 2))
    assert results[20] == (1, 20, 2, 7, 0.25)


def test_the_published_report_is_drawn_from_the_published_points() -> None:
    assert race_report.report(race.RESULTS) == (race.RESULTS / "report.html").read_text(encoding="utf-8")
