"""The demonstrations of docs/extensions.md."""

import csv
import re
import statistics

from product import AIXI, JAR, ROOT, ProductTest


class Extensions(ProductTest):
    def test_predicates_beat_suffixes_on_tiger(self):
        printed = self.call("java", "-cp", JAR, ROOT / "examples/predicates/src/main/java/example/CountingTiger.java").stdout
        rewards = {name: float(mean) for name, mean in re.findall(r"(.+): (\S+) \+-", printed)}
        self.assertGreater(rewards["predicates"], 0.7)
        self.assertLess(rewards["suffixes"], 0)

    def test_auto_solves_taxi_with_nothing_set(self):
        self.assertGreaterEqual(self.json_of(AIXI, "run", "taxi")["eval"]["mean_return"], 7.8)

    def test_auto_recovers_when_the_rule_changes(self):
        # The rule has changed by then in all but one life of 20,000; the old policy would earn a half.
        run = self.json_of(AIXI, "run", ROOT / "examples/fickle.pomdp", "--preset", "auto", "--cycles", 20_000,
                           "--eval-cycles", 2000, "--eval-frozen")
        self.assertGreater(run["eval"]["mean_reward"], 0.95)

    def test_switching_earns_more_when_the_rule_changes(self):
        self.call(AIXI, "experiment", "--env", ROOT / "examples/fickle.pomdp", "--model", "fac-ctw,cts", "--depth", 3,
                  "--horizon", 1, "--simulations", 100, "--epsilon", 0.05, "--decay", 1, "--at", 5000, "--seeds", 20,
                  "--eval-cycles", 10)
        rows = list(csv.DictReader(self.lines("study/results.csv")))
        online = {model: statistics.mean(float(row["online_reward"]) for row in rows if row["variant"] == f"model={model}")
                  for model in ("fac-ctw", "cts")}
        self.assertGreater(online["cts"], online["fac-ctw"] + 0.03)
