"""With no options, the agent learns Gymnasium's and POPGym's own environments."""

import functools
import re
import statistics

import gymnasium
import pytest

import race
import stock
from tasks import BLACKJACK_OPTIMUM, TASKS, standard_error


@pytest.mark.parametrize("name", ["frozen-lake", "taxi", "cliff-walking", "blackjack", "repeat-previous", "t-maze"])
def test_it_reaches_the_target(name: str) -> None:
    task = TASKS[name]
    score = race.play_mcaixi(task, seed=0)
    assert task.target is not None
    # The target is for the expected return, of which these episodes are a sample.
    assert statistics.fmean(score.returns) + 2 * standard_error(score.returns) >= task.target


# One life on CartPole earns from 180 to 500, and random play 22.
@pytest.mark.parametrize(("name", "least"), [("cart-pole", 150), ("bandit", 0.5)])
def test_it_learns_an_environment_as_its_makers_ship_it(name: str, least: float) -> None:
    row = stock.ROWS[name]
    assert stock.score(row, seed=1000, steps=row.steps, episodes=30) >= least


def blackjack_optimum(natural_beats_drawn: bool) -> float:
    cards = [min(rank, 10) for rank in range(1, 14)]

    def total(pips: int, ace: bool) -> int:
        return pips + 10 if ace and pips <= 11 else pips

    @functools.cache
    def stick(mine: int, pips: int, ace: bool) -> float:
        his = total(pips, ace)
        if his < 17:
            return statistics.fmean(stick(mine, pips + card, ace or card == 1) for card in cards)
        return 1 if his > 21 else (mine > his) - (mine < his)

    @functools.cache
    def best(pips: int, ace: bool, shown: int) -> float:
        if pips > 21:
            return -1
        hit = statistics.fmean(best(pips + card, ace or card == 1, shown) for card in cards)
        return max(hit, stick(total(pips, ace), shown, shown == 1))

    def dealt(one: int, other: int, shown: int) -> float:
        if natural_beats_drawn and {one, other} == {1, 10}:
            return statistics.fmean({shown, hidden} != {1, 10} for hidden in cards)
        return best(one + other, 1 in (one, other), shown)

    return statistics.fmean(dealt(one, other, shown) for one in cards for other in cards for shown in cards)


def test_each_blackjack_has_its_own_optimum() -> None:
    assert gymnasium.spec("Blackjack-v1").kwargs["sab"]  # Its name for the rule.
    assert blackjack_optimum(natural_beats_drawn=True) == pytest.approx(BLACKJACK_OPTIMUM, abs=5e-5)
    assert blackjack_optimum(natural_beats_drawn=False) == pytest.approx(-0.0466, abs=5e-5)


def test_a_row_that_cannot_run_is_reported(capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(stock.ROWS, "pendulum", stock.Row(stock.registered("Pendulum-v1"), 10, 0, "optimum 0"))
    assert not stock.measure("pendulum", range(1), None, 1)
    assert re.search(r"failed +optimum 0 +UnsupportedSpaceError", capsys.readouterr().out)
