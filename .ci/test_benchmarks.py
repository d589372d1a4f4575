"""Only that the benchmarks run: a shared machine cannot judge their figures."""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess

from product import AIXI, JAR, ROOT, ProductTest

BENCH = [AIXI, "bench", "--quick", "--env", "kuhn-poker"]
RELEASE = "296f5d4"
BENCH_JAR = ROOT / "bench/jmh/target/aixi-bench.jar"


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
        scaling = self.rows("scaling.json")[0]
        self.assertGreater(scaling["ns_per_bit"], 0)
        if len(os.sched_getaffinity(0)) > 1:
            self.assertGreater(scaling["thread_share"], 0)
        self.assertEqual([row["long_slowdown"] > 0 for row in self.rows("horizons.json")], [True] * 4)
        graphs = self.call(*BENCH, "--profile").stdout.split()
        self.assertIn("PosteriorSimulator.step", list(frames((self.folder / graphs[0]).read_text())))

    def test_a_pass_of_fitting(self):
        self.call(*BENCH, "--fitting")
        (row,) = self.rows("fitting-*.json")
        self.assertEqual(row["states"], 64)
        self.assertAlmostEqual(row["speedup"], row["scalar_ms"] / row["ms"], delta=0.05)

    def test_parts_of_the_latency_benchmark(self):
        self.call(*BENCH, "--latency", "--only", "calls,cold,pauses-auto")
        written = {file.name for file in self.folder.glob("bench-results/*")}
        self.assertEqual(written, {"calls.json", "cold.json", "pauses-auto.json", "speed.html"})
        self.assertEqual({row["preset"] for row in self.rows("pauses-auto.json")}, {"auto"})
        of_full = {row["call"] for row in self.rows("calls.json") if row["agent"].startswith("full") and row["worst"] > 0}
        self.assertLess({"suggest", "newActor", "policy", "a policy's act", "saveAsync", "observe after saveAsync", "stats"}, of_full)
        self.assertEqual([row["total"] > row["worst"] > 0 for row in self.rows("cold.json")], [True] * 2)

    def test_a_race_against_our_own_reference(self):
        serve = shlex.join([AIXI, "serve", "--protocol", "bits", "--simulator"])
        self.call(*BENCH, "--race", serve + " reference", "--race", serve + " journal")
        rows = self.rows("race.json")
        self.assertEqual([row["peer"] for row in rows], ["aixi", "aixi", "aixi 2", "aixi 2"])
        self.assertGreater(rows[0]["peer_us"], 0)
        self.assertIn("as fast as aixi 2", (self.folder / "bench-results/race-2.svg").read_text())
        self.assertIn("<svg", (self.folder / "bench-results/speed.html").read_text())

    def test_the_regression_check_gives_both_verdicts(self):
        self.call(*BENCH, "--record")
        (file,) = self.folder.glob("bench-results/baseline-*.json")
        baseline = json.loads(file.read_text())
        (row,) = baseline["rows"]
        self.assertTrue(row["posterior"] > row["journal"] > 1 < row["update"], row)
        for ratio, status in ((1e-3, 0), (1e9, 1)):
            row.update(update=ratio)
            file.write_text(json.dumps(baseline))
            self.assertIn("verdict", self.call(*BENCH, "--compare", "--measure", "update", status=status).stdout)

    def test_a_baseline_saved_by_the_release_is_checked(self):
        baseline = json.loads((ROOT / "bench/jmh/src/test/resources/release/baseline-jdk17.json").read_text())
        for row in baseline["rows"]:
            row["journal"] *= 1e6
        (self.folder / "old.json").write_text(json.dumps(baseline))
        table = self.call(*BENCH, "--compare", "--baseline", "old.json", status=1).stdout
        self.assertRegex(table, r"journal +kuhn-poker .* SLOWER")


class TwoBuilds(ProductTest):
    def setUp(self):
        super().setUp()
        self.env = {**os.environ, "XDG_CACHE_HOME": str(self.folder / "cache")}

    def test_a_race_against_the_release(self):
        changes = self.call("git", "-C", ROOT, "status", "--porcelain").stdout
        race = [*BENCH, "--against", RELEASE, "--threshold", "1000"]
        report = json.loads(self.call(*race, "--measure", "all", "--json", env=self.env).stdout)
        measures = {row["measure"] for row in report["rows"]} - {"threads", "threads-before"}
        self.assertEqual(measures, {"posterior", "journal", "update", "sparse", "startup"})
        self.assertTrue(all(row["low"] <= row["speedup"] <= row["high"] for row in report["rows"]))
        self.assertIn("Left out auto", report["method"])
        self.assertEqual(json.loads((self.folder / "bench-results/against.json").read_text()), report)
        self.assertIn("This build against " + RELEASE, (self.folder / "bench-results/speed.html").read_text())

        again = self.call(*race, "--measure", "update", "--markdown", env=self.env)
        self.assertNotIn("building " + RELEASE, again.stderr)
        self.assertIn("| update | kuhn-poker |", again.stdout)
        self.assertEqual(self.call("git", "-C", ROOT, "status", "--porcelain").stdout, changes)

    def test_compare_races_head_and_catches_uncommitted_faults(self):
        copy = self.folder / "a checkout"
        for name in self.call("git", "-C", ROOT, "ls-files", "-z").stdout.split("\0")[:-1]:
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
        git = ["git", "-C", copy, "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--no-verify", "-m", "clean"]):
            self.call(*git, *words)
        # Building a revision is tested above, so the cache is given this one.
        self.call(AIXI, "--help")
        built = self.folder / "cache/aixi/builds" / self.call(*git, "rev-parse", "HEAD").stdout.strip() / "cli/target"
        built.mkdir(parents=True)
        shutil.copy(JAR, built)
        agent = copy / "engine/src/main/java/org/mcaixi/Agent.java"
        act = "public int act() {"
        record = "public void record(int action, long observation, double reward) {"
        spin = "for (long start = System.nanoTime(); System.nanoTime() - start < 30_000; ) {}"
        source = agent.read_text().replace(act, "static Object litter; " + act + "litter = new Object();")
        observe = "public void observe(long observation, double reward, Ending ending) {"
        source = source.replace(observe, observe + "if (spec().hasEpisodes()) reward = -reward;")
        agent.write_text(source.replace(record, record + spin))

        compare = [copy / "aixi", "bench", "--compare", "--env", "kuhn-poker,catch", "--forks", "5", "--json"]
        verdicts = {}
        for choice in (["--measure", "update,auto", "--quick"], ["--measure", "reward"]):
            rows = json.loads(self.call(*compare, *choice, env=self.env, status=1).stdout)["rows"]
            verdicts |= {row["measure"]: row["verdict"] for row in rows}
        self.assertEqual(verdicts, {"update": "SLOWER", "auto": "ALLOCATES", "reward": "EARNS LESS"})

    def test_the_measures_of_auto_against_the_same_build(self):
        measures = ["young", "mature", "frozen", "policy", "policy-threads", "reward"]
        race = ["--against", BENCH_JAR, "--threshold", "1000", "--measure", ",".join([*measures, "python"])]
        report = self.json_of(AIXI, "bench", "--quick", "--env", "catch", *race)
        self.assertEqual([row["measure"] for row in report["rows"]], measures)
        self.assertEqual(report["rows"][-1]["before"], report["rows"][-1]["now"])
        self.assertIn("Left out python", report["method"])

    def test_a_collector_and_a_log_from_the_environment_do_no_harm(self):
        self.call(*BENCH, "--help")
        race = [*BENCH, "--against", BENCH_JAR, "--measure", "update", "--threshold", "1000"]
        done = self.call(*race, env={**os.environ, "JAVA_TOOL_OPTIONS": "-XX:+UseParallelGC -Xlog:gc"})
        self.assertIn("Passed", done.stdout)

    def test_a_revision_needs_git(self):
        self.call(*BENCH, "--help")
        java = shutil.which("java")
        done = self.call(java, "-jar", BENCH_JAR, "--against", "HEAD", env={"PATH": str(self.folder)}, status=2)
        self.assertIn("git could not be run", done.stderr)

    def test_a_signal_leaves_no_children_and_no_files(self):
        self.call(*BENCH, "--help")
        scratch = self.folder / "scratch"
        scratch.mkdir()
        java = ["java", f"-Djava.io.tmpdir={scratch}", "-jar", BENCH_JAR]
        race = self.start(*java, "--against", BENCH_JAR, start_new_session=True)

        def session():
            return subprocess.run(["pgrep", "-s", str(race.pid)], capture_output=True).stdout.split()

        self.wait_until(lambda: len(session()) == 3)
        race.send_signal(signal.SIGTERM)
        self.assertEqual(race.wait(), 128 + signal.SIGTERM)
        self.wait_until(lambda: not session(), seconds=10)
        self.assertEqual(list(scratch.iterdir()), [])
