#!/usr/bin/env python3
"""Wrote the mature auto agents in v2-auto, which VeteranRecorder describes. It needs Gymnasium.

    python3 cli/src/test/resources/snapshots/generate_auto.py RELEASE

RELEASE is a checkout of commit 8f1cc05 in which `./aixi` has been run. Committed files are never written again.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

CLI = Path(__file__).resolve().parents[4]
FOLDER = CLI / "src/test/resources/snapshots/v2-auto"
RECORDER = "org.mcaixi.cli.version2.VeteranRecorder"


def save_from_python(release, jar, scratch):
    shutil.copytree(release / "python/src/mcaixi", scratch / "mcaixi")
    shutil.copy(jar, scratch / "mcaixi")
    sys.path.insert(0, str(scratch))
    import gymnasium

    import mcaixi

    env = gymnasium.make("FrozenLake-v1")
    with mcaixi.Agent(env.observation_space, env.action_space, seed=1) as agent:
        agent.learn(env, 4_000, seed=1)
        agent.save(FOLDER / "python.aixi")


def main(release):
    jar = release / "cli/target/aixi.jar"
    sources = CLI / "src/test/java"
    FOLDER.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        save_from_python(release, jar, Path(scratch))
        recorder = sources / f"{RECORDER.replace('.', '/')}.java"
        subprocess.run(["javac", "-cp", jar, "-sourcepath", sources, "-d", scratch, recorder], check=True)
        subprocess.run(["java", "-cp", f"{jar}{os.pathsep}{scratch}", RECORDER], cwd=CLI, check=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
