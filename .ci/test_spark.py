"""A real standalone cluster on 127.0.0.1, from the Maven jars."""

import contextlib
import json
import os
import re
import shutil
import signal
import socket
import zipfile

from product import AIXI, JAR, ROOT, ProductTest

TARGET = ROOT / "bench/spark/target"
SPARK = ["java", "-cp", f"{TARGET}/spark/jars/*"]
ENVIRONMENT = {**os.environ, "SPARK_HOME": str(TARGET / "spark"), "SPARK_SCALA_VERSION": "2.13", "SPARK_LOCAL_IP": "127.0.0.1"}
GRID = ["experiment", "--env", "tiger,machine.pomdp,maze.conf", "--seeds", 6, "--at", "500,2000", "--eval-cycles", 3000]
ROWS = 3 * 6 * 2
BRIEFLY = ["--simulations", 1, "--eval-cycles", 5]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def kill_group(process):
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)


class Spark(ProductTest):
    def daemon(self, name, *words):
        """Starts a master or a worker in a group of its own, which its executors join."""
        with open(self.folder / f"{name}.log", "w") as log:
            process = self.start(*SPARK, *words, "--host", "127.0.0.1", "--webui-port", 0, env=ENVIRONMENT, stdout=log, stderr=log, start_new_session=True)
        self.addCleanup(kill_group, process)
        return process

    def rewards(self, study):
        return [line.split(",")[:7] for line in self.lines(f"{study}/results.csv")]

    def workers_registered(self):
        return sum("Registering worker" in line for line in self.lines("master.log"))

    def tasks_started(self, worker):
        return sum(log.read_text().count("Running task") for log in (self.folder / worker).glob("*/*/stderr"))

    def master(self):
        port = free_port()
        self.daemon("master", "-Dspark.master.rest.enabled=false", "org.apache.spark.deploy.master.Master", "--port", port)
        self.wait_until(lambda: any("ALIVE" in line for line in self.lines("master.log")))
        return f"spark://127.0.0.1:{port}"

    def worker(self, master, cores):
        self.daemon("worker", "org.apache.spark.deploy.worker.Worker", master, "--cores", cores, "--memory", "1g", "--work-dir", "worker")

    def test_jobs_in_one_executor_wait_for_room_and_the_advice_is_sparks(self):
        master = self.master()
        self.worker(master, cores=4)
        small = {**ENVIRONMENT, "AIXI_JAVA_OPTS": "-Dspark.executor.memory=512m"}
        pacman = ["experiment", "--env", "pacman", "--seeds", 4, "--at", 130_000, "--epsilon", 1, "--decay", 1, *BRIEFLY]
        done = self.call(AIXI, *pacman, "--memory", "0,600m", "--spark", master, env=small, status=1)
        failures = [line for line in done.stderr.splitlines() if "failed: " in line]
        self.assertEqual(len(failures), 4, failures)
        for failure in failures:
            self.assertRegex(failure, f"memory={600 << 20} .*raise spark.executor.memory")
        self.assertNotIn("-Xmx", done.stderr)
        self.assertEqual(len(self.rewards("study")), 1 + 4)

    def test_many_seeds_of_a_large_file_fit_a_default_driver(self):
        states = 60_000
        with open(self.folder / "ring.pomdp", "w") as file:
            file.write(f"states: {states}\nactions: 2\nobservations: 2\nO: * uniform\nR: 0 : * : * : * 1\n")
            file.writelines(f"T: * : {state} : {(state + step) % states} 0.5\n" for state in range(states) for step in (1, 2))
        self.assertGreater((self.folder / "ring.pomdp").stat().st_size, 2_900_000)
        master = self.master()
        self.worker(master, cores=2)
        # Many clusters choose Kryo for everyone.
        submit = ["org.apache.spark.deploy.SparkSubmit", "--master", master, "--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer"]
        grid = ["experiment", "--env", "ring.pomdp", "--seeds", 400, "--at", 5, *BRIEFLY]
        self.call(SPARK[0], "-Xmx1g", *SPARK[1:], *submit, TARGET / "aixi-spark.jar", *grid, env=ENVIRONMENT)
        self.assertEqual(len(self.rewards("study")), 1 + 400)
        self.call("java", "-Xmx128m", "-jar", JAR, *grid, "--out", "local")
        self.assertEqual(self.rewards("study"), self.rewards("local"))

    def test_without_a_worker_the_command_says_what_it_waits_for_and_stops_quietly(self):
        master = self.master()
        needs = {1: "a free core", 2: "2 free cores (spark.executor.cores)"}
        drivers = {}
        for threads in needs:
            study = ["experiment", "--env", "tiger", "--threads", threads, "--out", threads]
            with open(self.folder / f"{threads}.log", "w") as log:
                drivers[threads] = self.start(AIXI, *study, "--spark", master, env=ENVIRONMENT, stderr=log)
        for threads, driver in drivers.items():
            notice = f"aixi: waiting for a worker of {master} with {needs[threads]} and 1g of memory (spark.executor.memory)"
            self.wait_until(lambda: notice in self.lines(f"{threads}.log"), seconds=120)
            driver.terminate()
            driver.wait()
            self.assertNotIn("failed", "".join(self.lines(f"{threads}.log")))

    def test_a_task_takes_a_core_for_each_thread_as_far_as_there_are_cores(self):
        (self.folder / "events").mkdir()
        logging = "-Dspark.eventLog.enabled=true -Dspark.eventLog.compress=false -Dspark.eventLog.dir=events"
        study = ["experiment", "--env", "tiger", "--seeds", 1, "--at", 5, "--threads", "1,3", *BRIEFLY]
        self.call(AIXI, *study, "--spark", "local[2]", env={**ENVIRONMENT, "AIXI_JAVA_OPTS": logging})
        (log,) = self.folder.glob("events/*/events_*")
        (settings,) = [event["Spark Properties"] for event in map(json.loads, self.lines(log)) if "Spark Properties" in event]
        self.assertEqual(settings["spark.task.cpus"], "2")
        self.assertEqual(len(self.rewards("study")), 1 + 2)

    def test_the_launcher_opens_what_sparks_own_opens(self):
        (launcher,) = TARGET.glob("spark/jars/spark-launcher_*.jar")
        with zipfile.ZipFile(launcher) as jar:
            constants = jar.read("org/apache/spark/launcher/JavaModuleOptions.class").decode("latin-1")
        java = self.folder / "bin/java"
        java.parent.mkdir()
        java.write_text('#!/bin/sh\necho "$@"\n')
        java.chmod(0o755)
        ours = self.call(AIXI, "experiment", "--spark", "local", env={**ENVIRONMENT, "JAVA_HOME": str(self.folder)}).stdout
        opens = re.compile(r"--add-opens=[\w./]+=ALL-UNNAMED")
        self.assertEqual(set(opens.findall(ours)), set(opens.findall(constants)))
        self.assertIn("--add-opens=java.base/sun.nio.ch=ALL-UNNAMED", ours)

    def test_the_manual_names_the_version_that_a_cluster_needs(self):
        (core,) = TARGET.glob("spark/jars/spark-core_*.jar")
        scala, spark = re.match(r"spark-core_([\d.]+)-(\d+\.\d+)", core.name).groups()
        manual = " ".join((ROOT / "docs/experiments.md").read_text().split())
        self.assertIn(f"needs Spark {spark}, built for Scala {scala}", manual)

    def test_every_row_arrives_though_a_worker_dies_and_equals_the_local_one(self):
        for name in ("machine.pomdp", "maze.conf"):
            shutil.copy(ROOT / "examples" / name, self.folder)
        self.call(AIXI, *GRID, "--out", "local")

        master = self.master()
        workers = [
            self.daemon(name, "org.apache.spark.deploy.worker.Worker", master, "--cores", 1, "--memory", "1g", "--work-dir", name)
            for name in ("doomed", "spared")
        ]
        self.wait_until(lambda: self.workers_registered() == 2 or any(worker.poll() is not None for worker in workers))
        self.assertEqual(self.workers_registered(), 2, self.lines("doomed.log") + self.lines("spared.log"))

        with open(self.folder / "driver.log", "w") as log:
            driver = self.start(AIXI, *GRID, "--out", "cluster", "--spark", master, env=ENVIRONMENT, stderr=log)
        self.wait_until(lambda: self.tasks_started("doomed") >= 2 or driver.poll() is not None)
        kill_group(workers[0])
        self.assertLess(len(self.rewards("cluster")), ROWS)
        self.assertEqual(driver.wait(timeout=900), 0, self.lines("driver.log"))
        self.assertEqual(len(self.rewards("cluster")), 1 + ROWS)
        self.assertEqual(self.rewards("cluster"), self.rewards("local"))

        submit = ["org.apache.spark.deploy.SparkSubmit", "--master", master, TARGET / "aixi-spark.jar"]
        self.call(*SPARK, *submit, *GRID[:2], "tiger", *GRID[3:], "--out", "submitted", env=ENVIRONMENT)
        self.assertEqual(sum("Registered app" in line for line in self.lines("master.log")), 2)
        self.assertEqual(self.rewards("submitted"), self.rewards("local")[: 1 + ROWS // 3])
