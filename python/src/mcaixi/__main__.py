"""The `aixi` command, also run by `python -m mcaixi`."""

import os
import signal
import subprocess
import sys

from mcaixi import _java
from mcaixi._errors import JavaNotFoundError


def main() -> int:
    out = _keep_standard_output() if sys.argv[1:2] == ["serve"] and sys.platform != "win32" else None
    try:
        command = _java.command(sys.argv[1:], owned=sys.platform == "win32", out=out)
    except JavaNotFoundError as error:
        print(f"aixi: {error}", file=sys.stderr)
        return 1
    if sys.platform != "win32":
        os.execve(command[0], command, _java.environment())
    # Windows cannot replace a process. Ctrl-C reaches the JVM too, which saves before it ends.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def _keep_standard_output() -> int:
    """Moves it to a descriptor that only answers reach; whatever else the JVM prints goes to standard error."""
    out = os.dup(1)
    os.set_inheritable(out, True)
    os.dup2(2, 1)
    return out


if __name__ == "__main__":
    sys.exit(main())
