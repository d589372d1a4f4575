"""With no options, the agent learns Gymnasium's and POPGym's own environments."""

import re
import statistics

import pytest

import mcaixi_player
import points
import stock
from tasks import TASKS


@pytest.mark.parametrize("name", ["frozen-lake", "taxi", "cliff-walking", "blackjack", "repeat-previous", "t-maze"])
def test_it_reaches_the_target(name: str) -> None:
    task = TASKS[name]
    (score,) = mcaixi_player.play(task, seed=0, stops=[task.steps])
    assert task.target is not None
    # The target is for the expected return, of which these episodes are a sample.
    assert statistics.fmean(score.returns) + 2 * points.standard_error(score.returns) >= task.target


@pytest.mark.parametrize("name", ["cart-pole", "bandit"])
def test_it_meets_a_target_on_an_environment_as_its_makers_ship_it(name: str) -> None:
    row = stock.ROWS[name]
    assert row.verdict(stock.score(row, seed=1000, steps=row.steps, episodes=30)) == "met"


def test_a_row_that_cannot_run_is_reported(capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(stock.ROWS, "pendulum", stock.Row(stock.registered("Pendulum-v1"), 10, 0, "optimum 0"))
    assert not stock.measure("pendulum", range(1), None, 1)
    assert re.search(r"failed +optimum 0 +UnsupportedSpaceError", capsys.readouterr().out)
