"""Checks the arguments of calls, and turns keyword options into the keys of the engine's `create` and `load`."""

import math
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from mcaixi._errors import BadValueError

_SIZES = ("memory", "search_memory")
_FOREIGN = {
    "gamma": "write discount= in its place",
    "buffer_size": 'give the bytes that the agent may use in its place, as in memory="256m"',
    **dict.fromkeys(
        ("learning_rate", "batch_size", "n_steps", "ent_coef", "policy", "policy_kwargs", "device"),
        "leave it out, since there is no neural network to tune",
    ),
    "verbose": "give learn progress=True in its place",
    "tensorboard_log": "give learn a callback that writes the log",
}
"""What to do about the options of Stable-Baselines3."""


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
    if name in _FOREIGN:
        raise BadValueError(f"there is no option {name}; {_FOREIGN[name]}")
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        raise BadValueError(f"{name} must be finite, but was {value}")
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if name in _SIZES and isinstance(value, str) and (size := re.fullmatch(r"(\d+(?:\.\d+)?)([kmgt])", value.lower())):
        return int(float(size[1]) * 1024 ** (1 + "kmgt".index(size[2])))
    return value


def count(name: str, value: float, least: int) -> int:
    try:
        if value >= least and value == int(value):
            return int(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise BadValueError(f"{name} must be a whole number, at least {least}, but was {value!r}")


def absolute(file: str | os.PathLike[str]) -> str:
    """The JVM does not follow this process's changes of directory."""
    return str(Path(os.path.expanduser(file)).absolute())  # noqa: PTH111 - Path's own fails on "~draft.aixi".
