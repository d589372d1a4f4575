"""Turns keyword options into the keys of the engine's `create` and `load`."""

import math
import re
from collections.abc import Sequence
from typing import Any

from mcaixi._errors import BadValueError

_SIZES = ("memory", "search_memory")


def settings(options: dict[str, Any]) -> dict[str, Any]:
    return {name: _setting(name, value) for name, value in options.items() if value is not None}


def reward_range(rewards: Sequence[float] | None) -> dict[str, Any] | None:
    if rewards is None:
        return None
    if not hasattr(rewards, "__len__") or len(rewards) not in (2, 3):
        raise BadValueError(f"rewards must be (min, max) or (min, max, bins), but was {rewards!r}")
    return dict(zip(("min", "max", "bins"), rewards, strict=False))


def _setting(name: str, value: Any) -> Any:
    """As the command does, takes 1e4 for a count and "512m" for a size."""
    if isinstance(value, float) and not math.isfinite(value):
        raise BadValueError(f"{name} must be finite, but was {value}")
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if name in _SIZES and isinstance(value, str) and (size := re.fullmatch(r"(\d+(?:\.\d+)?)([kmgt])", value.lower())):
        return int(float(size[1]) * 1024 ** (1 + "kmgt".index(size[2])))
    return value
