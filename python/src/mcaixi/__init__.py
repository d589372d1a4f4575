"""MC-AIXI for Gymnasium. Start with `Agent`."""

from mcaixi._agent import Agent
from mcaixi._errors import (
    AixiError,
    BadValueError,
    EngineMemoryError,
    EngineStoppedError,
    JavaNotFoundError,
    OutOfOrderError,
    SnapshotError,
    UnsupportedSpaceError,
)
from mcaixi._learning import Progress
from mcaixi._predictions import State

__all__ = [
    "Agent",
    "AixiError",
    "BadValueError",
    "EngineMemoryError",
    "EngineStoppedError",
    "JavaNotFoundError",
    "OutOfOrderError",
    "Progress",
    "SnapshotError",
    "State",
    "UnsupportedSpaceError",
]
