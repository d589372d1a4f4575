"""The least rewards of the paper's agent that take too long for `mvn verify`."""

import csv
import statistics

from product import AIXI, ProductTest


class Rewards(ProductTest):
    def mean_of_three_seeds(self, domain, cycles, simulations):
        self.call(AIXI, "experiment", "--env", domain, "--at", cycles, "--eval-simulations", simulations, "--seeds", 3,
                  "--eval-cycles", 2000)
        rewards = [float(row["mean_reward"]) for row in csv.DictReader(self.lines("study/results.csv"))]
        self.assertEqual(len(rewards), 3)
        return statistics.mean(rewards)

    def test_grid(self):
        self.assertGreaterEqual(self.mean_of_three_seeds("4x4-grid", 25_000, 500), 0.23)

    def test_tiger(self):
        self.assertGreaterEqual(self.mean_of_three_seeds("tiger", 25_000, 25_000), 0.6)

    def test_extended_tiger(self):
        self.assertGreaterEqual(self.mean_of_three_seeds("extended-tiger", 50_000, 25_000), 4.0)
