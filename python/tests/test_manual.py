"""The scripts that the manual's page on Python shows, run as a user would."""

import struct
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tensorboardX.proto.event_pb2 import Event

EXAMPLES = Path(__file__).resolve().parents[2] / "examples/python"


def events(file: Path) -> Iterator[Any]:
    """A record is its length, a checksum, the event and another checksum."""
    with file.open("rb") as records:
        while header := records.read(12):
            yield Event.FromString(records.read(struct.unpack("<QI", header)[0]))
            records.read(4)


def test_tensorboard_gets_a_rising_curve(tmp_path: Path) -> None:
    subprocess.run([sys.executable, EXAMPLES / "curve.py"], cwd=tmp_path, check=True)
    (file,) = (tmp_path / "runs/cart-pole").iterdir()
    points = [(value.tag, event.step, value.simple_value) for event in events(file) for value in event.summary.value]
    steps, returns = zip(*(point[1:] for point in points if point[0] == "return"), strict=True)
    assert list(steps) == sorted(steps)
    assert 15_000 < steps[-1] <= 20_008
    assert sum(returns[-20:]) > 2 * sum(returns[:20])
    assert sum(tag == "exploration" for tag, _, _ in points) == len(returns)
