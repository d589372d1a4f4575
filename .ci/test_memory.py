"""Budgets, small heaps, long lives, and files past their limits."""

import os
import random

from product import AIXI, JAR, ProductTest

AT_RANDOM = ["--epsilon", 1, "--decay", 1, "--eval-cycles", 0]


class Memory(ProductTest):
    def test_a_full_model_still_plays_well(self):
        run = self.json_of(AIXI, "run", "cheese-maze", "--cycles", 40_000, "--memory", "2m")
        self.assertTrue(run["model"]["full"])
        self.assertLessEqual(run["model"]["bytes"], 2 << 20)
        self.assertGreaterEqual(run["eval"]["mean_reward"], 1.2)

    def test_a_small_heap_fills_and_the_run_goes_on(self):
        for collector in ["Serial", "G1", "Parallel"]:
            java = ["java", "-Xmx64m", f"-XX:+Use{collector}GC", "-jar", JAR]
            done = self.call(*java, "run", "pacman", "--cycles", 100_000, *AT_RANDOM, "--save", "full.aixi")
            self.assertEqual(done.stderr.count("the model is full"), 1)

    def test_a_job_that_spends_the_heap_fails_no_other(self):
        grid = ["experiment", "--env", "pacman,tiger", "--seeds", 1, "--at", 100_000, "--epsilon", 1, "--decay", 1, "--simulations", 1, "--eval-cycles", 5, "--jobs", 1]
        done = self.call("java", "-Xmx128m", "-XX:+UseSerialGC", "-jar", JAR, *grid, status=1)
        self.assertIn("1 of 2 jobs failed", done.stderr)

    def test_a_million_cycles_of_pacman(self):
        run = self.start(AIXI, "run", "pacman", "--cycles", "1e6", *AT_RANDOM, "--save", "old.aixi")
        _, status, usage = os.wait4(run.pid, 0)
        self.assertEqual(status, 0)
        self.assertLessEqual(usage.ru_maxrss * 1024, 2500 * 10**6)
        model = self.json_of(AIXI, "run", "--resume", "old.aixi")["model"]
        self.assertFalse(model["full"])
        self.assertLessEqual(model["bytes"], 1500 * 10**6)

    def test_a_million_rows_of_a_log_from_a_pipe_fit_a_small_heap(self):
        draw = random.Random(0)

        def row(number):
            load, action = draw.random(), draw.randrange(2)
            return f"{number},req-{number:x},user-{number // 3},{load:.4f},{action},{int(action == (load > 0.5))}\n"

        log = "time,request,client,load,action,reward\n" + "".join(map(row, range(10**6)))
        java = ["java", "-Xmx48m", "-XX:+UseSerialGC", "-jar", JAR]
        done = self.call(*java, "learn", "/dev/stdin", "--memory", "16m", "--save", "log.aixi", input=log)
        self.assertIn("1,000,000 rows", done.stdout)
        for note in ("rows/s", "forgets its oldest", "clients at once"):
            self.assertIn(note, done.stderr)
        self.assertEqual(self.json_of(AIXI, "inspect", "log.aixi")["age"], 10**6)

    def test_a_million_cycles_without_a_collector(self):
        java = ["java", "-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC", "-Xlog:disable", "-Xmx128m", "-jar", JAR]
        run = self.json_of(*java, "run", "tiger", "--cycles", "1e6", "--simulations", 5, "--memory", "64m", "--reserve")
        self.assertEqual(run["learn"]["cycles"], 10**6)

    def test_models_at_and_past_the_limits_fit_a_small_heap(self):
        def ring(states, actions, spread):
            yield f"states: {states}\nactions: {actions}\nobservations: 2\nO: * uniform\n"
            for state in range(states):
                for step in range(1, spread + 1):
                    yield f"T: * : {state} : {(state + step) % states} {1 / spread:.7f}\n"
                for action in range(actions):
                    yield f"R: {action} : {state} : * : * {state % 50}\n"

        def run(lines, status):
            with open(self.folder / "model.pomdp", "w") as file:
                file.writelines(lines)
            return self.call("java", "-Xmx256m", "-jar", JAR, "run", "model.pomdp", "--cycles", 10, *AT_RANDOM, "--save", "m.aixi", status=status)

        run(ring(100_000, 4, 3), 0)
        self.assertIn("limit of 1500000 probabilities", run(ring(100_000, 4, 4), 2).stderr)
        self.assertIn("limit of 24000000 characters", run(("T: 0 : 0 : 0 1\n" * 10**6 for _ in range(20)), 2).stderr)
        self.assertIn("limit of 24000000 characters", run(("\u20ac" * 10**6 for _ in range(30)), 2).stderr)
