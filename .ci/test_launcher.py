"""The `aixi` script: its class-data archive, the user's JVM flags, and the size of the heap."""
# ruff: noqa: PT009

import json
import os
import shutil
import socket
import subprocess
from pathlib import Path

from product import AIXI, JAR, ProductTest

VARIABLES = ("AIXI_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
SHORT_RUN = ["run", "coin-flip", "--cycles", "10", "--eval-cycles", "0", "--json"]
SERVE = ["serve", "--actions", "2", "--observation-bits", "1", "--min-reward", "0", "--max-reward", "1"]


def environment(**variables: str) -> dict[str, str]:
    return {**{name: value for name, value in os.environ.items() if name not in VARIABLES}, **variables}


class Archive(ProductTest):
    """On a copy of the script and its jar, so that the checkout's own archive is left alone."""

    def setUp(self) -> None:
        super().setUp()
        self.target = self.folder / "checkout/cli/target"
        self.target.mkdir(parents=True)
        self.jar = Path(shutil.copy(JAR, self.target))
        self.aixi = shutil.copy(AIXI, self.folder / "checkout")

    def archives(self) -> list[Path]:
        return list(self.target.glob("class-data/*.jsa"))

    def starts_from_archive(self, **variables: str) -> bool:
        options = environment(AIXI_JAVA_OPTS="-Xlog:class+load:file=loaded.log::filecount=0", **variables)
        self.assertEqual(json.loads(self.call(self.aixi, *SHORT_RUN, env=options).stdout)["learn"]["cycles"], 10)
        return any("org.mcaixi.Agent source: shared" in line for line in self.lines("loaded.log"))

    def java_home(self, script: str) -> str:
        """Another JDK, which runs a line of shell before it becomes this one."""
        java = self.folder / "jdk/bin/java"
        java.parent.mkdir(parents=True)
        java.write_text(f'#!/bin/sh\n{script}\nexec "{shutil.which("java")}" "$@"\n')
        java.chmod(0o755)
        return str(java.parents[1])

    def test_a_shim_has_one_for_each_jdk_that_it_runs(self) -> None:
        javas = {java.resolve() for java in Path("/usr/lib/jvm").glob("*/bin/java")}
        if len(javas) < 2:
            self.skipTest("there is no second JDK")
        home = self.java_home('exec "$CHOSEN" "$@"')
        for java in sorted(javas)[:2]:
            done = self.call(self.aixi, "--version", env=environment(JAVA_HOME=home, CHOSEN=str(java)))
            self.assertEqual(done.stderr, "")
        self.assertEqual(len(self.archives()), 2)

    def test_commands_take_turns_where_there_is_no_flock(self) -> None:
        tools = self.folder / "tools"
        tools.mkdir()
        for tool in Path("/usr/bin").iterdir():
            if tool.name != "flock":
                (tools / tool.name).symlink_to(tool)
        home = self.java_home(f'case "$*" in *-Xshare:dump*) echo asked >>"{self.folder}/dumps";; esac')
        options = environment(PATH=str(tools), JAVA_HOME=home)
        self.assertEqual([each.wait() for each in [self.start(self.aixi, "-V", env=options) for _ in "ab"]], [0, 0])
        self.assertEqual(self.lines("dumps"), ["asked"])

    def test_commands_started_together_share_one_and_print_only_their_own(self) -> None:
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        for command in [self.start(self.aixi, "--version", env=environment(), **pipes) for _ in range(3)]:
            out, err = command.communicate()
            self.assertRegex(out, rb"\Aaixi [\d.]+\n\Z")
            self.assertEqual(err, b"")
        (archive,) = self.archives()
        made = archive.stat().st_mtime_ns
        self.assertTrue(self.starts_from_archive())
        self.assertEqual(archive.stat().st_mtime_ns, made)

    def test_another_jar_replaces_it_and_another_jdk_gets_its_own(self) -> None:
        self.assertTrue(self.starts_from_archive())
        os.utime(self.jar, (1e9, 1e9))
        self.assertTrue(self.starts_from_archive())
        self.assertEqual(len(self.archives()), 1)
        self.assertTrue(self.starts_from_archive(JAVA_HOME=self.java_home("")))
        self.assertEqual(len(self.archives()), 2)

    def test_a_truncated_one_is_replaced_and_a_rotten_one_passed_over(self) -> None:
        self.call(self.aixi, "--version", env=environment())
        (archive,) = self.archives()
        archive.chmod(0o644)
        os.truncate(archive, archive.stat().st_size // 2)
        self.assertTrue(self.starts_from_archive())

        made = archive.stat()
        archive.chmod(0o644)
        archive.write_bytes(archive.read_bytes()[:8192].ljust(made.st_size, b"\xa5"))
        archive.chmod(made.st_mode)
        os.utime(archive, ns=(made.st_atime_ns, made.st_mtime_ns))
        self.assertFalse(self.starts_from_archive())

    def test_a_folder_that_cannot_be_written_goes_without(self) -> None:
        (self.target / "class-data").touch()  # Which stops even root.
        self.assertFalse(self.starts_from_archive())

    def test_a_jvm_that_cannot_make_one_is_asked_once(self) -> None:
        home = self.java_home(f'case "$*" in *-Xshare:dump*) echo asked >>"{self.folder}/dumps"; exit 1;; esac')
        for _ in range(2):
            self.assertFalse(self.starts_from_archive(JAVA_HOME=home))
        self.assertEqual(self.lines("dumps"), ["asked"])


class Flags(ProductTest):
    def flags_under(self, **variables: str) -> str:
        variables["AIXI_JAVA_OPTS"] = variables.get("AIXI_JAVA_OPTS", "") + " -XX:+PrintCommandLineFlags"
        done = self.call(AIXI, "--version", env=environment(**variables))
        return str(done.stdout + done.stderr).rsplit("-XX:InitialHeapSize", 1)[1]

    def test_a_collector_or_a_heap_is_heeded_wherever_it_is_named(self) -> None:
        for name in VARIABLES:
            with self.subTest(name):
                self.assertIn("+UseParallelGC", self.flags_under(**{name: "-Da=b\n-XX:+UseParallelGC"}))
                small = self.flags_under(**{name: "-XX:MaxHeapSize=24m"})
                self.assertIn(f"MaxHeapSize={24 << 20} ", small)
                self.assertNotIn("warning", small)
        share = self.flags_under(JAVA_TOOL_OPTIONS="-XX:MaxRAM=1g -XX:MaxRAMPercentage=50")
        self.assertIn(f"MaxHeapSize={512 << 20} ", share)

    def test_a_collector_may_be_named_in_a_file(self) -> None:
        (self.folder / "flags").write_text("-XX:+UseParallelGC\n")
        self.assertIn("+UseParallelGC", self.flags_under(JDK_JAVA_OPTIONS="@flags"))
        self.assertIn("+UseParallelGC", self.flags_under(_JAVA_OPTIONS="-XX:VMOptionsFile=flags"))

    def test_other_flags_leave_the_serial_collector(self) -> None:
        others = "-XX:+UseGCOverheadLimit -XX:ParallelGCThreads=1"
        self.assertIn("+UseSerialGC", self.flags_under(_JAVA_OPTIONS=others))

    def test_any_file_can_be_named_without_a_locale(self) -> None:
        bare = {name: value for name, value in environment().items() if not name.startswith(("LC_", "LANG"))}
        for number, locale in enumerate([{}, {"LC_ALL": "C"}, {"LANG": "xx_XX.UTF-8"}]):
            self.call(AIXI, *SHORT_RUN, "--save", f"é{number}", env={**bare, **locale})
            self.assertTrue((self.folder / f"é{number}").exists())

    def test_a_warning_stays_out_of_the_results(self) -> None:
        done = self.call(AIXI, *SHORT_RUN, env=environment(_JAVA_OPTIONS="-XX:+UseSerialGC -Xmx64m -Xmn64m"))
        self.assertEqual(json.loads(done.stdout)["learn"]["cycles"], 10)
        self.assertIn("[warning]", done.stderr)

    def test_the_peer_of_serve_reads_only_actions(self) -> None:
        for name in VARIABLES:
            with self.subTest(name):
                noisy = environment(**{name: "-XX:+PrintGCDetails -Xlog:gc"})
                done = self.call(AIXI, *SERVE, input="0 0\n1 1\n", env=noisy)
                self.assertRegex(done.stdout, r"\A[01]\n[01]\n\Z")
                self.assertIn("[warning]", done.stderr)

    def test_the_peer_may_be_on_a_socket(self) -> None:
        ours, theirs = socket.socketpair()
        with ours, theirs, ours.makefile() as answers:
            self.start(AIXI, *SERVE, stdin=theirs, stdout=theirs)
            ours.settimeout(120)
            ours.sendall(b"0 0\n")
            self.assertIn(answers.readline(), ("0\n", "1\n"))


class Heap(ProductTest):
    """A JVM takes -XX:MaxRAM as it does a container's limit."""

    def on_machine(self, size: str, *words: str, status: int = 0) -> "subprocess.CompletedProcess[str]":
        options = environment(JAVA_TOOL_OPTIONS=f"-XX:MaxRAM={size}")
        done: subprocess.CompletedProcess[str] = self.call(AIXI, *words, env=options, input="0 0\n", status=status)
        return done

    def test_a_budget_is_measured_against_the_container(self) -> None:
        self.on_machine("1g", *SHORT_RUN, "--memory", "800m")
        self.assertIn("memory must fit", self.on_machine("1g", *SHORT_RUN, "--memory=1100m", status=2).stderr)

    def test_a_log_is_learnt_in_the_budget_that_it_is_given(self) -> None:
        (self.folder / "log.csv").write_text("action,reward\n0,1\n1,0\n")
        self.on_machine("1g", "learn", "log.csv", "--save", "agent", "--memory", "800m")
        self.assertEqual(self.json_of(AIXI, "inspect", "agent")["settings"]["memory"], 800 << 20)

    def test_a_snapshot_brings_its_own_budget(self) -> None:
        self.on_machine("24g", *SHORT_RUN, "--memory", "15g", "--save", "a run")
        resumed = self.on_machine("24g", "run", "--resume", "a run", "--cycles", "20", "--json")
        self.assertEqual(json.loads(resumed.stdout)["settings"]["memory"], 15 << 30)
        self.assertRegex(self.on_machine("24g", "serve", "--load=a run", "--save", "agent").stdout, r"\A[01]\n\Z")
        for file in ("a run", "agent"):
            for machine in ("24g", "1g"):
                shown = json.loads(self.on_machine(machine, "inspect", "--json", file).stdout)
                self.assertEqual(shown["settings"]["memory"], 15 << 30)
