"""Keeps an agent's spaces in its snapshot's label, as JSON: loading a file never runs code, as a pickle could."""

import json
from typing import Any

import numpy as np
from gymnasium import Space
from gymnasium.spaces import Box, Dict, Discrete, MultiBinary, MultiDiscrete, Tuple

from mcaixi._errors import SnapshotError, UnsupportedSpaceError

_FORMAT = "mcaixi-python-1"


def write(observation_space: Space[Any], action_space: Space[Any], bins: int | None) -> str:
    spaces = {"observations": _describe(observation_space), "actions": _describe(action_space)}
    return json.dumps({"format": _FORMAT, **spaces, "bins": bins})


def read(status: dict[str, Any]) -> tuple[Space[Any], Space[Any], int | None]:
    """The spaces and bins of a loaded agent. One made in another language observes a Tuple of its fields."""
    label = status["label"] or ""
    if _FORMAT not in label:
        return Tuple(map(_space_of_field, status["fields"])), Discrete(status["actions"]), None
    try:
        described = json.loads(label)
        return _rebuild(described["observations"]), _rebuild(described["actions"]), described["bins"]
    except (AssertionError, LookupError, TypeError, ValueError) as error:
        raise SnapshotError(f"the snapshot's description of its spaces is damaged: {error!r}") from error


def _describe(space: Space[Any]) -> list[Any]:
    match space:
        case Discrete():
            return ["Discrete", int(space.n), int(space.start), str(space.dtype)]
        case MultiDiscrete():
            return ["MultiDiscrete", space.nvec.tolist(), space.start.tolist(), str(space.dtype)]
        case MultiBinary():
            return ["MultiBinary", space.n]
        case Box():
            return ["Box", space.low.tolist(), space.high.tolist(), str(space.dtype)]
        case Tuple():
            return ["Tuple", *map(_describe, space.spaces)]
        case Dict() if all(isinstance(key, str | int) for key in space.spaces):
            return ["Dict", *([key, _describe(part)] for key, part in space.spaces.items())]
    raise UnsupportedSpaceError(f"the keys of {space} must be strings or integers")


def _rebuild(description: list[Any]) -> Space[Any]:
    match description:
        case ["Discrete", count, start, dtype]:
            return Discrete(count, start=start, dtype=dtype)
        case ["MultiDiscrete", counts, starts, dtype]:
            return MultiDiscrete(counts, dtype, start=starts)
        case ["MultiBinary", shape]:
            return MultiBinary(shape)
        case ["Box", low, high, dtype]:
            return Box(np.array(low, dtype), np.array(high, dtype), dtype=dtype)
        case ["Tuple", *parts]:
            return Tuple(map(_rebuild, parts))
        case ["Dict", *parts]:
            # Pairs keep their order, where a dict would be sorted.
            return Dict([(key, _rebuild(part)) for key, part in parts])
    raise ValueError(f"unknown space {description}")


def _space_of_field(field: dict[str, Any]) -> Space[Any]:
    if field.get("values") is not None:
        return Discrete(field["values"])
    return Box(field.get("min", -np.inf), field.get("max", np.inf), (), np.float64)
