"""A JVM that runs `aixi serve --protocol json`, and the dialogue with it."""

import contextlib
import functools
import io
import itertools
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Iterable, Iterator
from typing import IO, Any, NoReturn

import numpy as np

from mcaixi import _java
from mcaixi._errors import BadValueError, EngineStoppedError, error_of, warn

Message = dict[str, Any]
Step = str
"""The members of a step's object, each after a comma. A dict would double the time that Python spends on a step."""

_BATCH_BYTES = 1_000_000
"""A line may have 2**20."""
_SECONDS_TO_EXIT = 2
_LAST_WORDS_BYTES = 4000
_READ_BYTES = 1 << 16
_JOB_SIGNALS = ("SIGHUP", "SIGINT", "SIGTERM", "SIGUSR1", "SIGUSR2", "SIGALRM", "SIGXCPU")
"""What a terminal or a scheduler may send to every process of a job."""


def _plain(value: object) -> object:
    if isinstance(value, np.generic):
        return value.item()
    raise BadValueError(f"expected a number, a boolean or a string, but got {value!r}")


_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=_plain).encode
_decode = json.JSONDecoder().raw_decode


class Engine:
    """Ends its JVM when closed, when collected and when Python exits; a JVM whose Python was killed ends itself.

    A signal's handler may run between any two bytecodes of `ask`, and may raise there, or ask something itself and
    return. So each request has an id, by which its answer is found among whatever else has arrived.
    """

    def __init__(self, first: Message) -> None:
        """The heap will hold the agent that the `first` request creates or loads."""
        budget = [f"--load={first['file']}"] if "file" in first else []
        budget += [f"--memory={first['settings']['memory']}"] if "memory" in first["settings"] else []
        command = _java.command(["serve", "--protocol", "json"], owned=True, sized_for=budget)
        # A file, since nobody would drain a pipe.
        self._log = tempfile.TemporaryFile("a+b", buffering=0)  # noqa: SIM115
        self._process = _start(command, self._log)
        assert isinstance(self._process.stdin, io.FileIO)
        assert isinstance(self._process.stdout, io.FileIO)
        self._requests = self._process.stdin
        self._reads = iter(functools.partial(self._process.stdout.read, _READ_BYTES), None)
        self._received: list[bytes] = []
        self._ids = itertools.count()
        self._lock = threading.RLock()
        self._asking = False
        self._interrupted = False
        self._refusal: str | None = None
        self._stop = weakref.finalize(self, _stop, self._process, self._requests, self._process.stdout, self._log)
        _engines.add(self)

    @property
    def pid(self) -> int:
        return self._process.pid

    def ask(self, request: Message) -> Message:
        """Sends a request and returns its answer, or raises the engine's error. Any thread or handler may ask."""
        return self._exchange(_encode(request))

    def step(self, step: Step) -> Message:
        return self._exchange(f'{{"op":"step"{step}}}')

    def steps(self, steps: Iterable[Step]) -> Iterator[Message]:
        """Their answers, from as few messages as will hold them."""
        for batch in _batches(steps):
            yield from map(_heeded, self._exchange(f'{{"op":"steps","steps":[{batch}]}}')["answers"])

    def _exchange(self, line: str) -> Message:
        if self._refusal is not None:
            raise EngineStoppedError(self._refusal)
        with self._lock:
            nested = self._asking
            try:
                self._asking = True
                if not nested:
                    self._received.clear()
                if self._interrupted:
                    # A long answer that nobody reads and a long request could each wait for the other.
                    self._receive(self._send('{"op":""}'))
                self._interrupted = True
                answer = self._receive(self._send(line))
                self._interrupted = nested
            finally:
                self._asking = nested
                if nested and self._refusal is None:
                    self._send('{"op":""}')  # The call below this one may be waiting for what this one has read.
        return _heeded(answer)

    def close(self) -> None:
        self._refusal = self._refusal or "the agent is closed"
        self._stop()

    def disown(self) -> None:
        """In a forked child, which must neither speak to its parent's JVM, nor stop it, nor keep it alive."""
        self._refusal = (
            "an agent belongs to the process that made it; pass it to another by pickling, as the arguments of a"
            " Pool's tasks are, or with save and load"
        )
        self._stop.detach()
        self._requests.close()

    def _send(self, line: str) -> bytes:
        """Returns how its answer will start. One that a signal cuts short is sent afresh, and the stump is refused."""
        try:
            while True:
                start = f'{{"id":"{next(self._ids)}"'
                data = f"\n{start},{line[1:]}\n".encode()
                unsent = len(data) - self._requests.write(data)
                if unsent <= 1:
                    if unsent:
                        self._requests.write(b"\n")
                    return start.encode()
        except (TimeoutError, InterruptedError):
            raise  # From a caller's signal handler; the JVM is well.
        except OSError:
            self._fail()
        except ValueError:
            self._fail_if_closed()
            raise

    def _receive(self, start: bytes) -> Message:
        while True:
            if self._received:
                text = b"".join(self._received)
                first = text.find(start)
                if first >= 0 and (last := text.find(b"\n", first)) >= 0:
                    answer: Message = _decode(text[first:last].decode(errors="replace"))[0]
                    return answer
                if not self._received[-1]:
                    self._fail()
            try:
                # One call reads and keeps, so that no handler can run while only a local variable holds the bytes.
                self._received.extend(itertools.islice(self._reads, 1))
            except (OSError, ValueError):
                self._fail_if_closed()
                raise

    def _fail_if_closed(self) -> None:
        if self._refusal is not None:
            raise EngineStoppedError(self._refusal) from None

    def _fail(self) -> NoReturn:
        self._fail_if_closed()
        _await_exit(self._process)
        self._log.seek(0)
        # No flag keeps all the JVM's own words from standard output.
        said = (self._log.read() + b"".join(self._received))[-_LAST_WORDS_BYTES:].decode(errors="replace")
        self._refusal = f"the agent's JVM ended with status {self._process.returncode}\n{said}".strip()
        self._stop()
        raise EngineStoppedError(self._refusal) from None


def _batches(steps: Iterable[Step]) -> Iterator[str]:
    objects: list[str] = []
    size = 0
    for step in steps:
        if objects and size + len(step) > _BATCH_BYTES:
            yield ",".join(objects)
            objects, size = [], 0
        objects.append(f"{{{step[1:]}}}")
        size += len(step) + 2
    if objects:
        yield ",".join(objects)


def _heeded(answer: Message) -> Message:
    if "error" in answer:
        raise error_of(answer["error"])
    if "notice" in answer:
        warn(f'{answer["notice"]}; a larger budget, such as memory="1g", holds more')
    return answer


def _start(command: list[str], log: IO[bytes]) -> "subprocess.Popen[bytes]":
    """The JVM never hears a signal to the whole job, so that its owner can save it. -Xrs leaves them blocked."""
    environment = _java.environment()
    if sys.platform == "linux":
        environment.setdefault("_JAVA_SR_SIGNUM", str(signal.SIGRTMIN + 4))  # Or else it claims SIGUSR2.
    with _job_signals_blocked():
        return subprocess.Popen(
            [command[0], "-Xrs", *command[1:]],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            env=environment,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )


@contextlib.contextmanager
def _job_signals_blocked() -> Iterator[None]:
    """In this thread, from which a child inherits that."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [])
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, [getattr(signal, name) for name in _JOB_SIGNALS])
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _stop(process: "subprocess.Popen[bytes]", requests: IO[bytes], answers: IO[bytes], log: IO[bytes]) -> None:
    requests.close()
    _await_exit(process)
    answers.close()
    log.close()


def _await_exit(process: "subprocess.Popen[bytes]") -> None:
    try:
        process.wait(_SECONDS_TO_EXIT)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def _disown_all() -> None:
    for engine in _engines:
        engine.disown()


_engines: "weakref.WeakSet[Engine]" = weakref.WeakSet()
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown_all)
