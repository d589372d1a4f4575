"""Keeps two threads from making one agent play at once."""

import threading

from mcaixi._errors import OutOfOrderError

_ADVICE = (
    "an agent has one history, so give each thread a copy of its own, with copy.deepcopy, or give learn a vector of"
    " environments"
)


class Player:
    """A context that one thread at a time may be in. Another is refused, since waiting would only mix their steps."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._threads: list[int] = []
        """The last two different ones to enter."""

    def __enter__(self) -> None:
        if not self._lock.acquire(blocking=False):
            raise OutOfOrderError(f"another thread is making the agent play; {_ADVICE}")
        thread = threading.get_ident()
        if self._threads[-1:] != [thread]:
            self._threads = [*self._threads[-1:], thread]

    def __exit__(self, *exception: object) -> None:
        self._lock.release()

    def explain(self, error: OutOfOrderError) -> OutOfOrderError:
        """Adds the likely cause, if threads have been taking turns."""
        return OutOfOrderError(f"{error}; another thread has used it, and {_ADVICE}") if self._threads[1:] else error
