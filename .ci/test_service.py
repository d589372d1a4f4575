"""The manual's HTTP service, as an operator would bring it into use."""

import http.client
import re
import subprocess
import sys
from collections import Counter
from urllib.parse import urlsplit

from product import AIXI, JAR, ROOT, ProductTest

EXAMPLE = ROOT / "examples/router"

# The backends' drifts cancel, so this is what round robin earns at any time. A rate over 4,000 requests has a standard
# error of 0.008. The best backend for each request earns about 0.87.
ROUND_ROBIN = 0.65


class Service(ProductTest):
    def start_service(self):
        printed = self.folder / "address"
        with printed.open("w") as out, (self.folder / "errors").open("a") as errors:
            self.service = self.start("java", "-cp", f"{JAR}:classes", "example.Service", "router.aixi", stdout=out, stderr=errors)
        self.wait_until(lambda: printed.read_text().endswith("\n") or self.service.poll() is not None, seconds=60)
        self.assertEqual(self.lines("errors"), [])
        self.address = printed.read_text().strip()

    def ask(self, path, body=None):
        connection = http.client.HTTPConnection(urlsplit(self.address).netloc, timeout=30)
        self.addCleanup(connection.close)
        connection.request("GET" if body is None else "POST", path, body)
        return connection.getresponse()

    def stats(self):
        return self.ask("/stats").read().decode()

    def success_rate(self, requests):
        load = [sys.executable, EXAMPLE / "load.py", self.address, str(requests)]
        done = subprocess.run(load, text=True, capture_output=True, timeout=120, check=True)
        return float(done.stdout.split("%")[0]) / 100

    def test_it_watches_then_beats_round_robin_and_resumes_after_a_kill(self):
        self.call("javac", "-Xlint:all,-path", "-Werror", "-cp", JAR, "-d", "classes", *EXAMPLE.rglob("*.java"))
        self.start_service()
        self.assertAlmostEqual(self.success_rate(4000), ROUND_ROBIN, delta=0.035)
        self.assertIn("cap 0.00; champion suggestion", self.stats())
        self.assertIn("lead over round robin unknown", self.stats())

        self.assertEqual(self.ask("/cap", "2").status, 400)
        self.assertEqual(self.ask("/cap", "0.2").status, 200)
        self.assertLess(self.success_rate(12_000), ROUND_ROBIN + 0.2 * (1 - ROUND_ROBIN))
        lead, error = map(float, re.search(r"round robin (\S+) \+- (\S+)", self.stats()).groups())
        self.assertGreater(lead, 2 * error, self.stats())

        self.assertEqual(self.ask("/cap", "1").status, 200)
        self.assertGreater(self.success_rate(8000), ROUND_ROBIN + 0.1, self.stats())

        self.service.kill()
        self.service.wait()
        age = self.json_of(AIXI, "inspect", "router.aixi")["age"]
        self.assertGreater(age, 18_000)  # A checkpoint since the cap was raised.
        self.start_service()
        self.assertIn(f"learnt from {age} requests; cap 1.00", self.stats())
        # The mock backends have started again too, so their qualities have jumped.
        self.assertGreater(self.success_rate(2000), ROUND_ROBIN + 0.05, self.stats())

        # The trials and the policy each go round, so each backend has a third, give or take those that are ready.
        self.assertEqual(self.ask("/cap", "0").status, 200)
        used = Counter(self.ask("/read").getheader("Backend") for _ in range(150))
        self.assertGreater(min(used[backend] for backend in "012"), 40, used)
        self.assertEqual(self.lines("errors"), [])
