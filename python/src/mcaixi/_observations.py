"""Turns an observation space into the engine's fields, and each observation into their values."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from gymnasium import Space
from gymnasium.spaces import Box, Dict, Discrete, MultiBinary, MultiDiscrete, Tuple

from mcaixi._errors import BadValueError, UnsupportedSpaceError

_Reader = Callable[[Any], list[Any]]

_MOST_FIELDS = 1024
_MOST_VALUES = 2**31 - 1
_MOST_EXACT_VALUES = 256
"""A Box of whole numbers with no more values than this is taken exactly, without bins."""
_UNBOUNDED = 1e30
"""Some environments write the largest float for "no bound"."""


class Observations:
    """A field for each number in an observation, named by its place there, such as `cart.position[0]`."""

    def __init__(self, space: Space[Any], bins: int) -> None:
        self.fields: list[dict[str, Any]] = []
        self._bins = bins
        self.encode: _Reader = self._add(space, "" if isinstance(space, Dict) else "observation")
        if not self.fields:
            raise UnsupportedSpaceError(f"{space} is empty; where there is nothing to observe, use Discrete(1)")

    def _add(self, space: object, name: str) -> _Reader:
        """Appends the fields of a space, and returns what reads their values."""
        match space:
            case Discrete():
                return self._add_discrete(name, int(space.start), int(space.n))
            case MultiDiscrete():
                return self._add_whole_array(name, space.start, space.nvec)
            case MultiBinary():
                return self._add_whole_array(name, np.zeros(space.shape, int), np.full(space.shape, 2))
            case Box():
                return self._add_box(name, space)
            case Tuple():
                return self._add_parts(name, {at: self._add(part, f"{name}[{at}]") for at, part in enumerate(space)})
            case Dict():
                prefix = f"{name}." if name else ""
                parts = {key: self._add(part, f"{prefix}{key}") for key, part in space.spaces.items()}
                return self._add_parts(name or "observation", parts)
        raise UnsupportedSpaceError(
            f"{name} is a {type(space).__module__}.{type(space).__name__}, but the agent observes Gymnasium's Discrete,"
            " MultiDiscrete, MultiBinary and bounded Box, and a Tuple or Dict of them. Turn it into one of those with"
            " gymnasium.wrappers.TransformObservation, or drop it with FilterObservation."
        )

    def _add_discrete(self, name: str, start: int, count: int) -> _Reader:
        self.fields.append(_whole_field(name, count))
        return lambda value: [_rank(name, value, start, count)]

    def _add_whole_array(self, name: str, starts: np.ndarray[Any, Any], counts: np.ndarray[Any, Any]) -> _Reader:
        names = list(self._names(name, counts.shape))
        elements = list(zip(names, starts.ravel().tolist(), counts.ravel().tolist(), strict=True))
        self.fields += [_whole_field(each, count) for each, _, count in elements]

        def read(array: Any) -> list[Any]:
            values = zip(elements, _flatten(name, array, counts.shape), strict=True)
            return [_rank(each, value, start, count) for (each, start, count), value in values]

        return read

    def _add_box(self, name: str, box: Box) -> _Reader:
        lows, highs = box.low.astype(float), box.high.astype(float)
        if not box.is_bounded() or (np.maximum(-lows, highs) >= _UNBOUNDED).any():
            raise UnsupportedSpaceError(
                f"{name} is {box}, but bins need bounds. Give the agent a Box of the same shape whose bounds are the"
                " range that matters; values beyond them go in the nearest bin, so the environment needs no wrapper."
            )
        if box.low.dtype.kind in "biu" and (highs - lows < _MOST_EXACT_VALUES).all():
            return self._add_whole_array(name, box.low.astype(int), (highs - lows + 1).astype(int))
        bounds = zip(self._names(name, box.shape), lows.ravel().tolist(), highs.ravel().tolist(), strict=True)
        for each, low, high in bounds:
            bins = {"max": high, "bins": self._bins} if low < high else {"max": low + abs(low) + 1, "bins": 1}
            self.fields.append({"name": each, "min": low, **bins})

        def read(array: Any) -> list[Any]:
            values = _flatten(name, array, box.shape)
            if not all(map(math.isfinite, values)):
                raise BadValueError(f"{name} must be finite, but was {array!r}")
            return values

        return read

    @staticmethod
    def _add_parts(name: str, parts: dict[Any, _Reader]) -> _Reader:
        def read(whole: Any) -> list[Any]:
            try:
                if len(whole) == len(parts):
                    return [value for key, read_part in parts.items() for value in read_part(whole[key])]
            except (LookupError, TypeError):
                pass
            raise BadValueError(f"{name} must have the parts {list(parts)}, but was {whole!r}")

        return read

    def _names(self, name: str, shape: tuple[int, ...]) -> Iterator[str]:
        if len(self.fields) + math.prod(shape) > _MOST_FIELDS:
            raise UnsupportedSpaceError(
                f"{name} has {math.prod(shape):,} numbers, but an observation may have {_MOST_FIELDS:,} in all, and"
                " the agent does best with a few. Reduce it to features with gymnasium.wrappers.TransformObservation."
            )
        return (name + "".join(f"[{at}]" for at in index) for index in np.ndindex(shape))


def _whole_field(name: str, count: int) -> dict[str, Any]:
    if count > _MOST_VALUES:
        raise UnsupportedSpaceError(
            f"{name} has {count:,} values, but a field may have {_MOST_VALUES:,}. Split it into a MultiDiscrete with"
            " gymnasium.wrappers.TransformObservation."
        )
    return {"name": name, "values": count}


def _rank(name: str, value: Any, start: int, count: int) -> int:
    try:
        whole = int(value)
        if whole == value and 0 <= whole - start < count:
            return whole - start
    except (TypeError, ValueError, OverflowError):
        pass
    raise BadValueError(f"{name} must be a whole number from {start} to {start + count - 1}, but was {value!r}")


def _flatten(name: str, value: Any, shape: tuple[int, ...]) -> list[Any]:
    try:
        array = np.asarray(value)
        if array.shape == shape and array.dtype.kind in "biuf":
            values: list[Any] = array.ravel().tolist()
            return values
    except ValueError:
        pass
    raise BadValueError(f"{name} must be an array of numbers of shape {shape}, but was {value!r}")
