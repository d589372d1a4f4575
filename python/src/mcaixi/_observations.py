"""Turns an observation space into the engine's fields, and each observation into their values."""

import math
from binascii import b2a_base64
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from gymnasium import Space
from gymnasium.spaces import Box, Dict, Discrete, MultiBinary, MultiDiscrete, Tuple

from mcaixi._errors import BadValueError, UnsupportedSpaceError

_Array = np.ndarray[Any, Any]
_Reader = Callable[[Any], str]

_MOST_FIELDS = 4096
_MOST_FIELDS_WITH_PIECES = 1024
"""Saved agents rely on this, since their fields are worked out again from their spaces."""
_MOST_VALUES = 2**31 - 1
_MOST_EXACT_VALUES = 256
"""A Box of whole numbers with no more values than this becomes discrete fields."""
_BYTE, _BYTE_VALUES = np.dtype(np.uint8), 256
_REAL_FIELD_BITS = 24
"""The engine keeps a real field in single precision, which holds this many bits of a whole number."""
UNBOUNDED = 1e30
"""Some environments write the largest float for "no bound"."""
_LAYOUTS = {kind: np.dtype(kind).newbyteorder("<") for kind in ("uint8", "int32", "float32", "float64")}


class Observations:
    """A field for each number in an observation, named by its place there, such as `cart.position[0]`.

    `encode` gives their values as the elements of a JSON array, in which each NumPy array is packed as bytes.

    With `bins`, a Box needs bounds and is put in that many bins. With None it goes as it is, which only `auto` takes.
    """

    def __init__(self, space: Space[Any], bins: int | None) -> None:
        self.fields: list[dict[str, Any]] = []
        self._bins = bins
        self.encode: _Reader = self._add(space, "" if isinstance(space, Dict) else "observation")
        if not self.fields:
            raise UnsupportedSpaceError(f"{space} is empty; where there is nothing to observe, use Discrete(1)")
        self._plain_count = int(space.n) if isinstance(space, Discrete) and space.start == 0 else 0

    def encode_each(self, observations: list[Any]) -> list[str]:
        count = self._plain_count
        return [str(each) if type(each) is int and 0 <= each < count else self.encode(each) for each in observations]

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
            " MultiDiscrete, MultiBinary and Box, and a Tuple or Dict of them. Turn it into one of those with"
            " gymnasium.wrappers.TransformObservation, or drop it with FilterObservation."
        )

    def _add_discrete(self, name: str, start: int, count: int) -> _Reader:
        self.fields.append(_whole_field(name, count))
        return lambda value: str(_rank(name, value, start, count))

    def _add_whole_array(self, name: str, starts: _Array, counts: _Array) -> _Reader:
        names = list(self._names(name, counts.shape))
        elements = list(zip(names, starts.ravel().tolist(), counts.ravel().tolist(), strict=True))
        self.fields += [_whole_field(each, count) for each, _, count in elements]
        shape, shifted = counts.shape, bool(starts.any())
        kind = "uint8" if counts.max(initial=1) <= _BYTE_VALUES else "int32"

        def read(value: Any) -> str:
            array = _array(name, value, shape)
            # The usual types are checked all at once. Any other, or any fault, is gone through number by number.
            if array.dtype.kind != "f" and array.dtype.char not in "LQ":
                ranks = np.subtract(array, starts, dtype=np.int64) if shifted else array
                if not np.count_nonzero((ranks < 0) | (ranks >= counts)):
                    return _packed(kind, ranks)
            numbers = zip(elements, array.ravel().tolist(), strict=True)
            return _packed(kind, np.array([_rank(each, one, start, count) for (each, start, count), one in numbers]))

        def read_image(value: Any) -> str:
            if type(value) is np.ndarray and value.dtype is _BYTE and value.shape == shape:
                return f'{{"uint8":"{b2a_base64(value.tobytes(), newline=False).decode()}"}}'
            return read(value)

        return read if shifted or (counts != _BYTE_VALUES).any() else read_image

    def _add_box(self, name: str, box: Box) -> _Reader:
        lows, highs = box.low.astype(float), box.high.astype(float)
        is_whole = box.low.dtype.kind in "biu"
        if is_whole and box.is_bounded() and (highs - lows < _MOST_EXACT_VALUES).all():
            return self._add_whole_array(name, box.low.astype(int), (highs - lows + 1).astype(int))
        if self._bins is not None:
            return self._add_binned(name, box, self._bins)
        bits = int(np.maximum(-lows, highs).max()).bit_length() if is_whole else 1
        return self._add_reals(name, box.shape, pieces=math.ceil(bits / _REAL_FIELD_BITS) or 1)

    def _add_binned(self, name: str, box: Box, bins: int) -> _Reader:
        lows, highs = box.low.astype(float), box.high.astype(float)
        if not box.is_bounded() or (np.maximum(-lows, highs) >= UNBOUNDED).any():
            raise UnsupportedSpaceError(
                f"{name} is {box}, but bins need bounds. Use the auto preset, which needs neither. Or give the agent a"
                " Box of the same shape whose bounds are the range that matters; values beyond them go in the nearest"
                " bin, so the environment needs no wrapper."
            )
        bounds = zip(self._names(name, box.shape), lows.ravel().tolist(), highs.ravel().tolist(), strict=True)
        for each, low, high in bounds:
            rest = {"max": high, "bins": bins} if low < high else {"max": low + abs(low) + 1, "bins": 1}
            self.fields.append({"name": each, "min": low, **rest})
        return lambda array: _packed_reals(_finite(name, array, box.shape))

    def _add_reals(self, name: str, shape: tuple[int, ...], pieces: int) -> _Reader:
        """A whole number too wide for one field goes in several pieces, if there is room for them."""
        names = list(self._names(name, shape))
        if pieces == 1 or len(self.fields) + pieces * len(names) > _MOST_FIELDS_WITH_PIECES:
            self.fields += [{"name": each, "real": True} for each in names]
            return lambda array: _packed_reals(_finite(name, array, shape))
        self.fields += [{"name": each + ".rest" * piece, "real": True} for each in names for piece in range(pieces)]
        return lambda array: ",".join(
            str(piece) for value in _finite(name, array, shape).ravel().tolist() for piece in _split(value, pieces)
        )

    @staticmethod
    def _add_parts(name: str, parts: dict[Any, _Reader]) -> _Reader:
        def read(whole: Any) -> str:
            try:
                if len(whole) == len(parts):
                    return ",".join(filter(None, [read_part(whole[key]) for key, read_part in parts.items()]))
            except (LookupError, TypeError):
                pass
            raise BadValueError(f"{name} must have the parts {list(parts)}, but was {whole!r}")

        return read

    def _names(self, name: str, shape: tuple[int, ...]) -> Iterator[str]:
        if len(self.fields) + math.prod(shape) > _MOST_FIELDS:
            raise UnsupportedSpaceError(
                f"{name} has {math.prod(shape):,} numbers, but an observation may have {_MOST_FIELDS:,} in all, and"
                " the agent does best with a few. Shrink an image with gymnasium.wrappers.ResizeObservation and"
                " GrayscaleObservation, or reduce it to features with TransformObservation."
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


def _split(value: float, pieces: int) -> Iterator[int]:
    """Numbers that add up to it, each exact in single precision. The first is the nearest, so order is kept."""
    rest = round(value)
    for _ in range(pieces):
        piece = int(np.float32(float(rest)))
        rest -= piece
        yield piece


def _packed(kind: str, array: _Array) -> str:
    data = np.ascontiguousarray(array, _LAYOUTS[kind]).tobytes()
    return f'{{"{kind}":"{b2a_base64(data, newline=False).decode()}"}}'


def _packed_reals(array: _Array) -> str:
    return _packed("float32" if array.dtype.char == "f" else "float64", array)


def _finite(name: str, value: Any, shape: tuple[int, ...]) -> _Array:
    array = _array(name, value, shape)
    if np.count_nonzero(np.isfinite(array)) < array.size:
        raise BadValueError(f"{name} must be finite, but was {value!r}")
    return array


def _array(name: str, value: Any, shape: tuple[int, ...]) -> _Array:
    try:
        array = np.asarray(value)
        if array.shape == shape and array.dtype.kind in "biuf":
            return array
    except ValueError:
        pass
    raise BadValueError(f"{name} must be an array of numbers of shape {shape}, but was {value!r}")
