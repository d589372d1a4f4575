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

__all__ = [
    "Agent",
    "AixiError",
    "BadValueError",
    "EngineMemoryError",
    "EngineStoppedError",
    "JavaNotFoundError",
    "OutOfOrderError",
    "SnapshotError",
    "UnsupportedSpaceError",
]
