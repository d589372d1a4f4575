"""The package's exceptions and warnings. Each exception is also the built-in one that a caller would expect."""

import itertools
import sys
import traceback
import warnings
from typing import Any


class AixiError(Exception):
    """The base of every error of this package."""


class BadValueError(AixiError, ValueError):
    """An option, observation, reward or mask was refused. The agent is as it was."""


class UnsupportedSpaceError(BadValueError, TypeError):
    """The agent cannot take this space as it stands."""


class OutOfOrderError(AixiError, RuntimeError):
    """A call came out of order, such as `act` twice running. The agent is as it was."""


class SnapshotError(AixiError, OSError):
    """A saved agent could not be read or written."""


class EngineMemoryError(AixiError, MemoryError):
    """Java's heap has no room for the agent, or for the copy that `evaluate` plays."""


class EngineStoppedError(AixiError, RuntimeError):
    """The agent is closed, or its JVM has ended."""


class JavaNotFoundError(AixiError, RuntimeError):
    """There is no Java runtime new enough for the engine."""


_KINDS: dict[str, type[AixiError]] = {
    "syntax": BadValueError,
    "value": BadValueError,
    "state": OutOfOrderError,
    "file": SnapshotError,
    "memory": EngineMemoryError,
}


def error_of(error: dict[str, Any]) -> AixiError:
    """The exception for an error of the JSON protocol."""
    return _KINDS.get(error["kind"], AixiError)(error["message"])


def warn(message: str) -> None:
    """Blames the line that called into this package."""
    modules = (frame.f_globals.get("__name__", "") for frame, _ in traceback.walk_stack(sys._getframe()))
    own_frames = sum(1 for _ in itertools.takewhile(lambda name: name.startswith("mcaixi."), modules))
    warnings.warn(message, stacklevel=own_frames + 1)
