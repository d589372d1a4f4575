"""A JVM that runs `aixi serve --protocol json`, and the dialogue with it."""

import io
import json
import os
import subprocess
import sys
import tempfile
import uuid
import warnings
import weakref
from typing import IO, Any, NoReturn

import numpy as np

from mcaixi import _java
from mcaixi._errors import (
    AixiError,
    BadValueError,
    EngineMemoryError,
    EngineStoppedError,
    OutOfOrderError,
    SnapshotError,
)

Message = dict[str, Any]

_ERRORS: dict[str, type[AixiError]] = {
    "syntax": BadValueError,
    "value": BadValueError,
    "state": OutOfOrderError,
    "file": SnapshotError,
    "memory": EngineMemoryError,
}
_SECONDS_TO_EXIT = 2
_LAST_WORDS_BYTES = 4000


def _plain(value: object) -> object:
    if isinstance(value, np.generic):
        return value.item()
    raise BadValueError(f"expected a number, a boolean or a string, but got {value!r}")


_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=_plain).encode
_decode = json.JSONDecoder().raw_decode


class Engine:
    """Ends its JVM when closed, when collected and when Python exits; a JVM whose Python was killed ends itself."""

    def __init__(self, first: Message) -> None:
        """The heap will hold the agent that the `first` request creates or loads."""
        budget = [f"--load={first['file']}"] if "file" in first else []
        budget += [f"--memory={first['settings']['memory']}"] if "memory" in first["settings"] else []
        command = _java.command(["serve", "--protocol", "json"], owned=True, sized_for=budget)
        # A file, since nobody would drain a pipe.
        self._log = tempfile.TemporaryFile("a+b", buffering=0)  # noqa: SIM115
        self._process = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            # Away from the terminal's Ctrl-C, so that interrupting `learn` loses nothing.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert isinstance(self._process.stdin, io.FileIO)
        assert isinstance(self._process.stdout, io.FileIO)
        self._requests = self._process.stdin
        self._answers = io.BufferedReader(self._process.stdout)
        self._interrupted = False
        self._refusal: str | None = None
        self._stop = weakref.finalize(self, _stop, self._process, self._requests, self._answers, self._log)
        _engines.add(self)

    @property
    def pid(self) -> int:
        return self._process.pid

    def ask(self, request: Message) -> Message:
        """Sends a request and returns its answer, or raises the engine's error. A notice becomes a warning."""
        if self._refusal is not None:
            raise EngineStoppedError(self._refusal)
        line = _encode(request)
        if self._interrupted:
            self._skip_stale_answers()
        self._interrupted = True
        self._send(line)
        answer: Message = _decode(self._receive())[0]
        self._interrupted = False
        if error := answer.get("error"):
            raise _ERRORS.get(error["kind"], AixiError)(error["message"])
        if notice := answer.get("notice"):
            warnings.warn(f'{notice}; a larger budget, such as memory="1g", holds more', stacklevel=3)
        return answer

    def close(self) -> None:
        self._refusal = self._refusal or "the agent is closed"
        self._stop()

    def disown(self) -> None:
        """In a forked child, which must neither speak to its parent's JVM, nor stop it, nor keep it alive."""
        self._refusal = "an agent belongs to the process that made it; pass it to another with save and load"
        self._stop.detach()
        self._requests.close()

    def _skip_stale_answers(self) -> None:
        """Ctrl-C may have cut a request or left its answer unread. The error for an unknown op marks the present."""
        mark = uuid.uuid4().hex[:16]
        self._send("\n" + _encode({"op": mark}))
        while mark not in self._receive():
            pass

    def _send(self, line: str) -> None:
        data = (line + "\n").encode()
        try:
            while data:
                data = data[self._requests.write(data) :]
        except (TimeoutError, InterruptedError):
            raise  # From a caller's signal handler; the JVM is well.
        except OSError:
            self._fail()

    def _receive(self) -> str:
        line = self._answers.readline()
        while line and not line.startswith((b'{"', b"{}")):
            self._log.write(line)  # The JVM's own words, which no flag keeps from standard output.
            line = self._answers.readline()
        if not line.endswith(b"\n"):
            self._fail()
        return line.decode(errors="replace")

    def _fail(self) -> NoReturn:
        _await_exit(self._process)
        self._log.seek(0)
        last_words = self._log.read()[-_LAST_WORDS_BYTES:].decode(errors="replace")
        self._refusal = f"the agent's JVM ended with status {self._process.returncode}\n{last_words}".strip()
        self._stop()
        raise EngineStoppedError(self._refusal) from None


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
