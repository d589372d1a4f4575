"""The package's exceptions. Each is also the built-in exception that a caller would expect."""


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
