"""A real standalone cluster on 127.0.0.1, from the Maven jars."""

import contextlib
import os
import shutil
import signal
import socket

from product import AIXI, ROOT, ProductTest

TARGET = ROOT / "bench/spark/target"
SPARK = ["java", "-cp", f"{TARGET}/spark/jars/*"]
ENVIRONMENT = {**os.environ, "SPARK_HOME": str(TARGET / "spark"), "SPARK_SCALA_VERSION": "2.13", "SPARK_LOCAL_IP": "127.0.0.1"}
GRID = ["experiment", "--env", "tiger,machine.pomdp,maze.conf", "--seeds", 6, "--at", "500,2000", "--eval-cycles", 3000]
ROWS = 3 * 6 * 2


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

    def test_every_row_arrives_though_a_worker_dies_and_equals_the_local_one(self):
        for name in ("machine.pomdp", "maze.conf"):
            shutil.copy(ROOT / "examples" / name, self.folder)
        self.call(AIXI, *GRID, "--out", "local")

        port = free_port()
        master = f"spark://127.0.0.1:{port}"
        self.daemon("master", "-Dspark.master.rest.enabled=false", "org.apache.spark.deploy.master.Master", "--port", port)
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
