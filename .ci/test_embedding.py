"""Other people's programs use what `mvn install` gives, with no JVM flags."""

import os
import shutil
import sys
from pathlib import Path

from product import JAR, ROOT, ProductTest

MAVEN = ["mvn", "--batch-mode", "--quiet"]
JAVAS = ["java", *Path("/usr/lib/jvm").glob("*25*/bin/java")]


class Embedding(ProductTest):
    def test_a_separate_project_uses_an_installed_clone(self):
        self.call("git", "clone", "--quiet", ROOT.as_uri(), "clone")
        self.call(*MAVEN, "--file", "clone", "-Dquick", "-Dmaven.test.skip", "install")
        for module in ("engine", "envs"):
            for extra in ("sources", "javadoc"):
                self.assertTrue(list((self.folder / "clone" / module / "target").glob(f"*-{extra}.jar")), extra)

        shutil.copytree(ROOT / "examples/host", self.folder / "host", ignore=shutil.ignore_patterns("target"))
        self.call(*MAVEN, "--file", "host", "package")
        jars = os.pathsep.join(map(str, [self.folder / "host/target/host-1.jar", *self.folder.glob("host/target/dependency/*")]))
        for java in JAVAS:
            for way in (["-cp", jars, "example.ControlLoop"], ["-p", jars, "-m", "example.host/example.ControlLoop"]):
                done = self.call(java, *way)
                self.assertRegex(done.stdout, r"comfortable for [6-9]\d% of 5000 cycles")
                self.assertEqual(done.stderr, "")

    def test_the_packaged_command_runs_anywhere_without_warnings(self):
        shutil.copy(JAR, self.folder)
        for java in JAVAS:
            done = self.call(java, "-jar", "aixi.jar", "run", "coin-flip", "--cycles", 100, "--eval-cycles", 10, "--threads", 2, "--report", "run.html")
            self.assertIn("optimum 0.700", done.stdout)
            self.assertNotIn("warning", done.stderr.lower())

    def test_the_python_example_learns(self):
        last_line = self.call(sys.executable, ROOT / "examples/python/drive.py").stdout.splitlines()[-1]
        self.assertGreater(float(last_line.split()[-1]), 2.5)
