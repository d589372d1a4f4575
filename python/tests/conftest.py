from collections.abc import Iterator

import pytest
from gymnasium.spaces import Discrete

from mcaixi import Agent


@pytest.fixture
def agent() -> Iterator[Agent]:
    """Newborn, with three observations and two actions."""
    with Agent(Discrete(3), Discrete(2), seed=0) as newborn:
        yield newborn
