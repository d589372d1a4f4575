"""Puts the engine's jar in the package: Maven builds it in a checkout, and a source archive already has it."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root).resolve()
        packaged = project / "src" / "mcaixi" / "aixi.jar"
        if (project.parent / "cli" / "pom.xml").exists():
            shutil.copyfile(build_jar(project.parent), packaged)
        elif not packaged.exists():
            raise RuntimeError("mcaixi is built from the whole repository, but its python folder stands alone here")


def build_jar(checkout: Path) -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "building mcaixi needs JDK 17 or later and Maven 3.8 or later, but mvn is not on the PATH;"
            " a wheel of mcaixi needs neither"
        )
    options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "--projects", "cli", "--also-make"]
    # The build is over before the optimising compiler would pay for itself.
    environment = {"MAVEN_OPTS": "-XX:TieredStopAtLevel=1", **os.environ}
    subprocess.run([maven, *options, "package"], cwd=checkout, env=environment, stdin=subprocess.DEVNULL, check=True)
    return checkout / "cli" / "target" / "aixi.jar"
