"""With no options, the agent learns Gymnasium's and POPGym's own environments."""

import statistics

import pytest

import mcaixi_player
import points
from tasks import TASKS


@pytest.mark.parametrize("name", ["frozen-lake", "taxi", "cliff-walking", "blackjack", "repeat-previous", "t-maze"])
def test_it_reaches_the_target(name: str) -> None:
    task = TASKS[name]
    (score,) = mcaixi_player.play(task, seed=0, stops=[task.steps])
    assert task.target is not None
    # The target is for the expected return, of which these episodes are a sample.
    assert statistics.fmean(score.returns) + 2 * points.standard_error(score.returns) >= task.target
