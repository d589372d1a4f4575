"""Numbers the actions of a space from 0, as the engine does, and their masks likewise."""

import contextlib
import functools
import itertools
import math
from typing import Any

import numpy as np
from gymnasium import Space
from gymnasium.spaces import Discrete, MultiDiscrete

from mcaixi._errors import BadValueError, UnsupportedSpaceError


class DiscreteActions:
    def __init__(self, space: "Discrete[Any]") -> None:
        self.count = int(space.n)
        self.mask_size = self.count
        self._start = int(space.start)

    def encode(self, action: Any) -> int:
        with contextlib.suppress(TypeError, ValueError, OverflowError):
            value = np.asarray(action).item()
            if int(value) == value and 0 <= value - self._start < self.count:
                return int(value) - self._start
        last = self._start + self.count - 1
        raise BadValueError(f"an action must be a whole number from {self._start} to {last}, but was {action!r}")

    def decode(self, number: int) -> int:
        return self._start + number

    def encode_mask(self, mask: Any) -> list[Any]:
        return _flags(mask, self.count)


class MultiDiscreteActions:
    """Every combination is one action, in the order of a C array."""

    def __init__(self, space: "MultiDiscrete[Any]") -> None:
        self._starts = space.start
        self._sizes: list[int] = space.nvec.ravel().tolist()
        self._ends = list(itertools.accumulate(self._sizes))
        self._space = space
        self.count = math.prod(self._sizes)
        self.mask_size = sum(self._sizes)

    def encode(self, action: Any) -> int:
        with contextlib.suppress(TypeError, ValueError):
            parts = np.asarray(action)
            if parts.shape == self._starts.shape and np.isfinite(parts).all() and not (parts % 1).any():
                digits = parts.astype(np.int64) - self._starts.astype(np.int64)
                return int(np.ravel_multi_index(tuple(digits.ravel()), self._sizes))
        raise BadValueError(f"an action must be in {self._space}, but was {action!r}")

    def decode(self, number: int) -> Any:
        digits = np.array(np.unravel_index(number, self._sizes), self._starts.dtype)
        return self._starts + digits.reshape(self._starts.shape)

    def encode_mask(self, mask: Any) -> list[Any]:
        """Takes a mask for each part, as `MultiDiscrete.sample` does, or those joined end to end."""
        flags = _flags(self._joined(mask), self.mask_size)
        parts = [np.array(flags[end - size : end], bool) for size, end in zip(self._sizes, self._ends, strict=True)]
        combinations: list[Any] = functools.reduce(np.logical_and.outer, parts).ravel().astype(int).tolist()
        return combinations

    def _joined(self, mask: Any) -> Any:
        parts = _innermost(mask)
        if len(parts) > 1 and [np.size(part) for part in parts] != self._sizes:
            raise BadValueError(f"the parts of a mask must have the lengths {self._sizes}, but it was {mask!r}")
        return np.concatenate(parts) if len(parts) > 1 else parts[0]


Actions = DiscreteActions | MultiDiscreteActions


def actions_of(space: Space[Any]) -> Actions:
    match space:
        case Discrete():
            return DiscreteActions(space)
        case MultiDiscrete():
            return MultiDiscreteActions(space)
    raise UnsupportedSpaceError(
        f"the action space is a {type(space).__module__}.{type(space).__name__}, but the agent chooses from Gymnasium's"
        " Discrete or MultiDiscrete. Wrap the environment in gymnasium.wrappers.DiscretizeAction for a Box, or in"
        " TransformAction for anything else, and pass the wrapper's action_space."
    )


def _innermost(mask: Any) -> list[Any]:
    """The runs of flags in a nest of sequences."""
    if _is_sequence(mask) and len(mask) > 0 and all(map(_is_sequence, mask)):
        return [run for part in mask for run in _innermost(part)]
    return [mask]


def _is_sequence(value: object) -> bool:
    return isinstance(value, tuple | list) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _flags(mask: Any, count: int) -> list[Any]:
    try:
        flags = mask.tolist() if isinstance(mask, np.ndarray) else list(mask)
        if len(flags) == count and {0, 1}.issuperset(flags):
            return list(map(int, flags))
    except TypeError:
        pass
    raise BadValueError(f"a mask must be {count} flags, each 0 or 1, but was {mask!r}")
