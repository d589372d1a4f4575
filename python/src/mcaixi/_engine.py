"""A JVM that runs `aixi serve --protocol json`, and the dialogue with it."""

import contextlib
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
_FIRST_READ, _LATER_READ = (448,), (1 << 16,)
"""Their sizes. Most answers are short, and Python has a quicker allocator for up to 512 bytes."""
_USUAL_ANSWERS: dict[bytes, Message] = {b',"action":%d}' % action: {"action": action} for action in range(1024)}
"""By what follows the id. They need no parsing, and nobody changes them."""
_USUAL_IN_BATCH = {b'{"action":%d}' % action: action for action in range(1024)} | {b"{}": 0}
_BEFORE_BATCH, _AFTER_BATCH = b',"answers":[', b"]}"
_NOTHING = ',"op":""'
"""A request that is refused, and so only gets an answer."""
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
        self._read = self._process.stdout.read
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
        return _heeded(_parsed(self._exchange(f",{_encode(request)[1:-1]}")))

    def step(self, step: Step) -> Message:
        answer = self._exchange(f',"op":"step"{step}')
        return _USUAL_ANSWERS.get(answer) or _heeded(_parsed(answer))

    def steps(self, steps: Iterable[Step]) -> Iterator[Message]:
        """Their answers, from as few messages as will hold them."""
        for batch in _batches(steps):
            yield from _each_heeded(self._exchange(_batch(batch)))

    def actions(self, steps: list[Step]) -> list[int]:
        """As `steps`, but quicker. A step that asks for no action gets 0."""
        request = _batch(steps)
        if len(request) > _BATCH_BYTES:
            return [each.get("action", 0) for each in self.steps(steps)]
        answer = self._exchange(request)
        try:
            return [_USUAL_IN_BATCH[each] for each in answer[len(_BEFORE_BATCH) : -len(_AFTER_BATCH)].split(b",")]
        except KeyError:
            return [each.get("action", 0) for each in _each_heeded(answer)]

    def _exchange(self, members: str) -> bytes:
        """Takes what follows the id in a request's object, and returns what follows it in the answer's line."""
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
                    self._receive(self._send(_NOTHING))
                self._interrupted = True
                answer = self._receive(self._send(members))
                self._interrupted = nested
            finally:
                self._asking = nested
                if nested and self._refusal is None:
                    self._send(_NOTHING)  # The call below this one may be waiting for what this one has read.
        return answer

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

    def _send(self, members: str) -> bytes:
        """Returns how its answer will start. One that a signal cuts short is sent afresh, and the stump is refused."""
        try:
            while True:
                start = b'{"id":"%d"' % next(self._ids)
                data = b"\n%b%b}\n" % (start, members.encode())
                unsent = len(data) - self._requests.write(data)
                if unsent <= 1:
                    if unsent:
                        self._requests.write(b"\n")
                    return start
        except (TimeoutError, InterruptedError):
            raise  # From a caller's signal handler; the JVM is well.
        except OSError:
            self._fail()
        except ValueError:
            self._fail_if_closed()
            raise

    def _receive(self, start: bytes) -> bytes:
        received = self._received
        while True:
            if received:
                answer, end, _ = b"".join(received).partition(start)[2].partition(b"\n")
                if end:
                    return answer
                if not received[-1]:
                    self._fail()
            try:
                # One call reads and keeps, so that no handler can run while only a local variable holds the bytes.
                received += map(self._read, _LATER_READ if received else _FIRST_READ)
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


def _batches(steps: Iterable[Step]) -> Iterator[list[Step]]:
    batch: list[Step] = []
    size = 0
    for step in steps:
        if batch and size + len(step) > _BATCH_BYTES:
            yield batch
            batch, size = [], 0
        batch.append(step)
        size += len(step) + 2
    if batch:
        yield batch


def _batch(steps: list[Step]) -> str:
    objects = "},{".join([step[1:] for step in steps])
    return f',"op":"steps","steps":[{{{objects}}}]'


def _parsed(members: bytes) -> Message:
    answer: Message = {} if members == b"}" else _decode("{" + members[1:].decode(errors="replace"))[0]
    return answer


def _each_heeded(members: bytes) -> Iterator[Message]:
    return map(_heeded, _heeded(_parsed(members))["answers"])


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
