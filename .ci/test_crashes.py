"""Kills, signals and full disks lose nothing."""

import os
import random
import resource
import shutil
import signal
import subprocess
import time
import unittest

from product import AIXI, JAR, ROOT, ProductTest

KILLS = 50
RUN = ["run", "tiger", "--cycles", 30_000, "--eval-cycles", 100, "--simulations", 20]


def outcome(run):
    return run["model"], [{**run[phase], "search_seconds": None} for phase in ("learn", "eval")]


class Crashes(ProductTest):
    def changed(self, name):
        """A condition that holds once the file has been replaced."""
        file = self.folder / name
        stamp = lambda: file.stat().st_mtime_ns if file.exists() else None
        before = stamp()
        return lambda: stamp() != before

    def test_a_run_killed_at_random_moments_ends_as_one_left_alone(self):
        whole = self.json_of(AIXI, *RUN, "--log", "whole.csv")
        moments = random.Random(1)
        words = RUN + ["--save", "run.aixi", "--checkpoint-every", 5]  # So most of the time goes on saving.
        for _ in range(KILLS):
            saved = self.changed("run.aixi")
            run = self.start("java", "-jar", JAR, *words, "--log", "log.csv")
            self.wait_until(lambda: saved() or run.poll() is not None)
            time.sleep(moments.uniform(0, 0.03))
            run.kill()
            self.assertEqual(run.wait(), -signal.SIGKILL)
            words = ["run", "--resume", "run.aixi"]
        resumed = self.json_of(AIXI, *words, "--log", "log.csv", "--checkpoint-every", 10_000)
        self.assertEqual(outcome(resumed), outcome(whole))
        self.assertEqual(self.lines("log.csv"), self.lines("whole.csv"))

    def test_signals_save_first(self):
        for stop in (signal.SIGINT, signal.SIGTERM):
            log = f"{stop.name}.csv"
            run = self.start(AIXI, "run", "pacman", "--cycles", "1e9", "--save", "run.aixi", "--log", log,
                             preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            self.wait_until(lambda: len(self.lines(log)) > 1)
            run.send_signal(stop)
            run.wait()
            self.assertEqual(self.json_of(AIXI, "inspect", "run.aixi")["age"], len(self.lines(log)) - 1)

    def test_signals_end_a_search_that_would_take_hours(self):
        endless = ["--horizon", 2000, "--simulations", "1e9", "--search-memory", "1m", "--epsilon", 0]
        for stop, threads in ((signal.SIGINT, 1), (signal.SIGTERM, 2)):
            log, snapshot = f"{stop.name}.csv", f"{stop.name}.aixi"
            run = self.start(AIXI, "run", "tiger", *endless, "--threads", threads, "--save", snapshot, "--log", log,
                             preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            self.wait_until((self.folder / log).exists)
            time.sleep(1)
            run.send_signal(stop)
            run.wait(timeout=60)
            self.assertEqual(self.json_of(AIXI, "inspect", snapshot)["age"], 0)

        agent = self.start(AIXI, "serve", "--protocol", "bits", *endless, "--save", "agent.aixi", stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        with agent:
            print(":age\n01", file=agent.stdin, flush=True)
            agent.stdout.readline()
            time.sleep(1)
            agent.terminate()
            agent.wait(timeout=60)
        self.assertEqual(self.json_of(AIXI, "inspect", "agent.aixi")["age"], 0)

    def test_a_second_writer_is_refused_until_the_first_is_killed(self):
        first = self.start(AIXI, "run", "tiger", "--cycles", "1e9", "--save", "run.aixi", "--log", "log.csv", "--checkpoint-every", 50)
        self.wait_until((self.folder / "run.aixi").exists)
        for files in (["--save", "run.aixi"], ["--log", "log.csv"], ["--resume", "run.aixi"]):
            self.assertIn("another aixi is writing it", self.call(AIXI, "run", "tiger", *files, status=2).stderr)
        first.kill()
        first.wait()
        cycles = self.json_of(AIXI, "inspect", "run.aixi")["age"] + 10
        self.call(AIXI, "run", "--resume", "run.aixi", "--log", "log.csv", "--cycles", cycles, "--eval-cycles", 0)
        self.assertEqual(len(self.lines("log.csv")), cycles + 1)
        self.assertEqual(sorted(file.name for file in self.folder.iterdir()), ["log.csv", "run.aixi"])

    def test_a_served_agent_saves_on_sigterm(self):
        agent = self.start(AIXI, "serve", "--protocol", "bits", "--save", "agent.aixi", stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        with agent:
            for _ in range(4):
                print("01", file=agent.stdin, flush=True)
                agent.stdout.readline()
            agent.terminate()
            agent.wait()
        self.assertEqual(self.json_of(AIXI, "inspect", "agent.aixi")["age"], 3)

    def test_a_write_that_runs_out_of_room_leaves_the_last_snapshot(self):
        self.call(AIXI, "run", "tiger", "--cycles", 100, "--eval-cycles", 0, "--save", "run.aixi")
        good = (self.folder / "run.aixi").read_bytes()
        limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (len(good), len(good)))
        failed = self.call("java", "-XX:-UsePerfData", "-jar", JAR, "run", "--resume", "run.aixi", "--cycles", 5000, "--save", "run.aixi", status=1, preexec_fn=limit)
        self.assertIn("cannot save run.aixi", failed.stderr)
        self.assertEqual([file.read_bytes() for file in self.folder.iterdir()], [good])

    def test_a_log_that_runs_out_of_room_does_not_cost_the_run(self):
        limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))
        run = ["run", "coin-flip", "--agent", "random", "--cycles", 50_000, "--save", "run.aixi", "--log", "log.csv"]
        failed = self.call("java", "-XX:-UsePerfData", "-jar", JAR, *run, status=1, preexec_fn=limit)
        self.assertRegex(failed.stderr, "cannot write log.csv.*the run is saved after cycle")
        self.assertGreater(self.json_of(AIXI, "inspect", "run.aixi")["age"], 5000)
        self.assertEqual(self.json_of(AIXI, "run", "--resume", "run.aixi", "--log", "more.csv")["learn"]["cycles"], 50_000)

    @unittest.skipUnless(shutil.which("cc"), "the mock needs a C compiler")
    def test_a_folder_with_no_locks_and_no_sync_is_used_all_the_same(self):
        self.call("cc", "-shared", "-fPIC", "-o", "mock.so", ROOT / ".ci/network_folder.c", "-ldl")
        mocked = {**os.environ, "LD_PRELOAD": str(self.folder / "mock.so")}
        short = ["--cycles", 10, "--eval-cycles", 10]
        self.call("java", "-jar", JAR, "run", "coin-flip", *short, "--save", "run.aixi", env=mocked)
        self.call("java", "-jar", JAR, "experiment", "--env", "coin-flip", "--seeds", 1, *short, env=mocked)
        self.assertEqual(sorted(file.name for file in self.folder.iterdir()), ["mock.so", "run.aixi", "study"])
        self.assertEqual(len(self.lines("study/results.csv")), 2)

    def test_a_killed_study_does_only_what_is_missing(self):
        study = ["experiment", "--env", "tiger,1d-maze", "--seeds", 2, "--at", "100,1000,3000", "--eval-cycles", 1000]
        self.call(AIXI, *study, "--out", "whole")
        killed = self.start(AIXI, *study)
        self.wait_until(lambda: len(self.lines("study/results.csv")) > 3)
        killed.kill()
        killed.wait()
        kept = self.lines("study/results.csv")
        self.assertLess(len(kept), 13)
        self.call(AIXI, *study)
        self.assertLessEqual(set(kept), set(self.lines("study/results.csv")))
        rewards = lambda name: [line.split(",")[:7] for line in self.lines(f"{name}/results.csv")]
        self.assertEqual(rewards("study"), rewards("whole"))
