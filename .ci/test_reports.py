"""The reports, as a browser lays them out."""

import json
import os
import re
import shutil

from product import AIXI, ROOT, ProductTest

HOSTILE_NAME = "=<img src=x onerror=document.title=1>&.pomdp"

# Frames give widths that a headless window cannot; the findings come back in the page's title.
PROBE = """<iframe src="%s" width=%d height=900 onload="
  const page = contentDocument, charts = [...page.querySelectorAll('svg')];
  const outside = (inner, outer) => inner.left < outer.left - 1 || inner.right > outer.right + 1;
  document.title = JSON.stringify({
    charts: charts.length,
    empty: charts.filter(chart => !chart.querySelector('polyline')).length,
    narrowest: Math.min(...charts.map(chart => chart.clientWidth)),
    clipped: charts.flatMap(chart => [...chart.querySelectorAll('text')]
        .filter(text => outside(text.getBoundingClientRect(), chart.getBoundingClientRect()))).length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    active: page.querySelectorAll('script, img, link, iframe, [src], [href]').length,
    named: page.body.innerText.includes('onerror')})"></iframe>"""

TABLE_PROBE = """<iframe src="%s" width=1200 height=900 onload="
  contentDocument.querySelectorAll('details').forEach(folded => folded.open = true);
  document.title = JSON.stringify(
    [...contentDocument.querySelectorAll('.table')].map(table => table.scrollWidth - table.clientWidth))"></iframe>"""


class Reports(ProductTest):
    def probe(self, page):
        (self.folder / "probe.html").write_text(page)
        dom = self.call(
            shutil.which("chromium") or "google-chrome", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--allow-file-access-from-files", f"--user-data-dir={self.folder / 'profile'}",
            *(["--no-sandbox"] if os.geteuid() == 0 else []), "--dump-dom", (self.folder / "probe.html").as_uri(),
        ).stdout
        return json.loads(re.search("<title>(.*?)</title>", dom).group(1))

    def look_at(self, report, charts, named, lineless=0):
        self.assertNotIn("NaN", (self.folder / report).read_text())
        for width in (1400, 360):
            found = self.probe(PROBE % (report, width))
            self.assertGreaterEqual(found.pop("narrowest"), 300)
            self.assertEqual(found, dict(charts=charts, empty=lineless, clipped=0, overflow=0, active=0, named=named))

    def look_at_run(self, *words, named=False):
        """A run has three curves, and a diagram if its agent has hidden states. Returns whether it has."""
        self.call(AIXI, "run", *words, "--eval-cycles", 100, "--report", "run.html", "--save", "run.aixi")
        diagrams = 1 if self.json_of(AIXI, "inspect", "run.aixi").get("hidden_states") else 0
        (self.folder / "run.aixi").unlink()
        self.look_at("run.html", charts=3 + diagrams, named=named, lineless=diagrams)
        return diagrams > 0

    def test_a_run_and_a_grid_with_a_hostile_file_name(self):
        shutil.copy(ROOT / "examples/machine.pomdp", self.folder / HOSTILE_NAME)
        self.look_at_run(HOSTILE_NAME, "--cycles", 1000, named=True)
        self.call(AIXI, "experiment", "--env", "tiger," + HOSTILE_NAME, "--agent", "mc-aixi,u-tree", "--at", "100,1000", "--eval-simulations", "10,100", "--eval-cycles", 100)
        self.look_at("study/report.html", charts=4, named=True)

    def test_a_run_on_a_host(self):
        self.look_at_run("limiter", "--cycles", 1000)
        self.look_at_run("router", "--suggest", "--cycles", 5000)
        self.assertIn("<td>suggestion</td>", (self.folder / "run.html").read_text())

    def test_a_run_that_finds_hidden_states_draws_them(self):
        self.assertTrue(self.look_at_run("tiger", "--preset", "auto", "--cycles", 5000))

    def test_the_quick_paper_study(self):
        self.call(AIXI, "experiment", "paper", "--quick")
        self.look_at("study/report.html", charts=18, named=False)

    def test_a_quick_suite_in_two_parts(self):
        suite = [AIXI, "experiment", "suite", "--quick", "--env", "tiger,catch,router"]
        self.call(*suite, "--only", "paper,q-learning")
        rivals = self.lines("study/results.csv")
        self.call(*suite)
        self.assertLess(set(rivals), set(self.lines("study/results.csv")))
        self.look_at("study/report.html", charts=8, named=False, lineless=2)
        self.assertEqual(set(self.probe(TABLE_PROBE % "study/report.html")), {0})
        self.assertIn("| geometric mean |", (self.folder / "study/report.md").read_text())
