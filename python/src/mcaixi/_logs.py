"""Reads the columns of `Agent.learn_from` as steps."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from mcaixi._engine import Step
from mcaixi._errors import BadValueError
from mcaixi._steps import Steps, reward_of


class Log:
    """Steps in the order in which they were taken. `observations[t]` is what was seen before `actions[t]`.

    What followed an episode's last step may be given in `next_observations`, or after that episode's observations, or
    not at all. A true end needs none. A step that was cut short is of no use without it, and is left out.
    """

    def __init__(
        self, observations: Any, actions: Any, rewards: Any, terminated: Any, truncated: Any, next_observations: Any
    ) -> None:
        self._observations = _rows("observations", observations)
        self._actions = _rows("actions", actions)
        self.size = len(self._actions)
        self._rewards = self._column("rewards", rewards)
        self._terminated = self._flags("terminated", terminated)
        self._ends = self._terminated | self._flags("truncated", truncated)
        self._next = None if next_observations is None else self._column("next_observations", next_observations)
        episodes = int(self._ends[:-1].sum()) + 1
        extra = len(self._observations) - self.size
        if extra not in (0, 1, episodes):
            raise BadValueError(
                f"there must be an observation before each of the {self.size:,} actions, and perhaps one more after the"
                f" last action or after each of the {episodes:,} episodes, but there were {len(self._observations):,}"
            )
        self._has_finals = extra == episodes

    def _column(self, name: str, values: Any) -> Any:
        rows = _rows(name, values)
        if len(rows) != self.size:
            raise BadValueError(f"{name} must have a row for each of the {self.size:,} actions, but had {len(rows):,}")
        return rows

    def _flags(self, name: str, values: Any) -> np.ndarray[Any, Any]:
        flags = np.zeros(self.size) if values is None else np.asarray(self._column(name, values), object)
        if flags.size != self.size or not np.isin(flags, (0, 1)).all():
            raise BadValueError(f"{name} must have True or False for each action")
        return flags.astype(bool).ravel()

    def check(self, codec: Steps) -> int:
        """Goes through every value, and returns how many steps will be left out."""
        return self.size - sum(step.startswith(',"action"') for step in self.steps(codec))

    def steps(self, codec: Steps) -> Iterator[Step]:
        """A bad value is named with its row."""
        at, begins = 0, True
        for row in range(self.size):
            try:
                if begins:
                    yield codec.start(self._observations[at])
                begins = bool(self._ends[row])
                following = self._following(row, at)
                if following is not None:
                    percept = codec.percept(following, reward_of(self._rewards[row]), self._terminated[row], begins)
                    yield codec.taken(self._actions[row]) + percept
            except BadValueError as error:
                raise BadValueError(f"at step {row:,} of the log, {error}") from None
            at += 2 if begins and self._has_finals else 1

    def _following(self, row: int, at: int) -> Any:
        if self._next is not None:
            return self._next[row]
        if at + 1 < len(self._observations) and (self._has_finals or not self._ends[row] or row == self.size - 1):
            return self._observations[at + 1]
        return self._observations[at] if self._terminated[row] else None


def _rows(name: str, column: Any) -> Any:
    """Indexed by position, which a pandas column is not. A dict of columns is a column of dicts."""
    if isinstance(column, Mapping):
        parts = {key: _rows(f"{name}[{key!r}]", part) for key, part in column.items()}
        if len({len(part) for part in parts.values()}) > 1:
            raise BadValueError(f"the parts of {name} must be equally long")
        return [dict(zip(parts, row, strict=True)) for row in zip(*parts.values(), strict=True)]
    try:
        return np.asarray(column) if hasattr(column, "__array__") and len(column) else list(column)
    except TypeError:
        raise BadValueError(f"{name} must have a row for each step, but was {column!r}") from None
