"""Only that the benchmarks run: a shared machine cannot judge their figures."""

import json
import re
import shlex

from product import AIXI, ProductTest

BENCH = [AIXI, "bench", "--quick", "--env", "kuhn-poker"]


def frames(flame_graph):
    """Each name in the file starts with how many letters it shares with the one before, as a character."""
    name = ""
    for entry in re.findall(r"^'(.*)',?$", flame_graph.replace("\\'", "'").replace("\\\\", "\\"), re.MULTILINE)[1:]:
        name = name[: ord(entry[0]) - 32] + entry[1:]
        yield name


class Benchmarks(ProductTest):
    def rows(self, pattern):
        (file,) = self.folder.glob("bench-results/" + pattern)
        return json.loads(file.read_text())["rows"]

    def test_the_default_set_and_the_profiler(self):
        self.call(*BENCH)
        self.assertEqual(len(self.rows("jmh-*.json")), 12)
        self.assertEqual([row["budget"] for row in self.rows("latency.json")], [100, 1000])
        self.assertGreaterEqual(self.rows("scaling.json")[0]["nodes_per_bit"], 1)
        self.assertEqual([row["long_slowdown"] > 0 for row in self.rows("horizons.json")], [True] * 4)
        graphs = self.call(*BENCH, "--profile").stdout.split()
        self.assertIn("PosteriorSimulator.step", list(frames((self.folder / graphs[0]).read_text())))

    def test_a_race_against_our_own_reference(self):
        self.call(*BENCH, "--race", shlex.join([AIXI, "serve", "--protocol", "bits", "--simulator", "reference"]))
        self.assertGreater(self.rows("race.json")[0]["peer_us"], 0)
        self.assertIn("<svg", (self.folder / "bench-results/speed.html").read_text())

    def test_the_regression_check_gives_both_verdicts(self):
        self.call(*BENCH, "--record")
        (file,) = self.folder.glob("bench-results/baseline-*.json")
        baseline = json.loads(file.read_text())
        for ratio, status in ((1e-3, 0), (1e9, 1)):
            baseline["rows"][0].update(posterior=ratio, journal=ratio, update=ratio)
            file.write_text(json.dumps(baseline))
            self.assertIn("verdict", self.call(AIXI, "bench", "--env", "kuhn-poker", "--compare", status=status).stdout)
