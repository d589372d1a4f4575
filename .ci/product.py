"""What the end-to-end checks share: the built command, and a scratch folder for each."""

import json
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
AIXI = str(ROOT / "aixi")
JAR = str(ROOT / "cli/target/aixi.jar")


class ProductTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def call(self, *words, status=0, **options):
        done = subprocess.run(
            [str(word) for word in words], cwd=self.folder, text=True, capture_output=True, timeout=1800, **options
        )
        self.assertEqual(done.returncode, status, done.stdout[-3000:] + done.stderr[-3000:])
        return done

    def json_of(self, *words):
        return json.loads(self.call(*words, "--json").stdout)

    def start(self, *words, **options):
        options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, **options}
        process = subprocess.Popen([str(word) for word in words], cwd=self.folder, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def wait_until(self, condition, seconds=300):
        deadline = time.monotonic() + seconds
        while not condition():
            self.assertLess(time.monotonic(), deadline, "gave up waiting")
            time.sleep(0.01)

    def lines(self, name):
        file = self.folder / name
        return file.read_text().splitlines() if file.exists() else []
