#!/usr/bin/env python3
"""Writes small snapshots of the present format, and what they hold, into a folder for CompatibilityTest.

    python3 cli/src/test/resources/snapshots/generate.py cli/src/test/resources/snapshots/v3

Run it again whenever an unreleased format changes. A released version's files are never written again.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

AIXI = str(Path(__file__).resolve().parents[5] / "aixi")
SHORT = "--cycles 60 --eval-cycles 5 --simulations 10"
RUNS = {
    "tiger": f"tiger {SHORT}",
    "episodes": f"frozen-lake --preset paper {SHORT}",
    "extensions": f"blackjack --preset paper {SHORT} --mixture depth=4+symbols=reward --rollout learnt --reuse",
    "cts": f"tiger --model cts {SHORT}",
    "tuned": f"frozen-lake --preset tuned {SHORT}",
    "auto": f"taxi --preset auto {SHORT}",
    "solved": "t-maze --cycles 3000 --eval-cycles 5 --eval-frozen",
    "host": "limiter --cycles 300 --eval-cycles 5",
    "rule": "router --agent rule --cycles 60 --eval-cycles 5",
    **{agent: f"frozen-lake --agent {agent} {SHORT}" for agent in ("q-learning", "u-tree", "active-lz", "random")},
}
SERVE = "serve --episodes --actions 2 --observation-bits 2 --rewards 0,0.5 --depth 8 --simulations 10"
FIELDS = [{"name": "light", "values": 3}, {"name": "speed", "min": 0, "max": 9.5, "bins": 4}]
REQUESTS = [
    {"op": "create", "actions": 2, "fields": FIELDS, "label": "car"},
    {"op": "step", "reset": [2, 0.4], "act": True},
    {"op": "step", "observation": [0, 3.1], "reward": -0.25, "act": True, "mask": [0, 1]},
]


def aixi(*words, **options):
    return subprocess.run([AIXI, *map(str, words)], check=True, text=True, stdout=subprocess.PIPE, **options).stdout


def main(folder):
    rows = ["file\tage\tmean_reward\tlog_probability"]
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        runs = {name: words.split() for name, words in RUNS.items()}
        runs["grown-again"] = ["--resume", folder.parent / "v1/full.aixi", "--memory", "8m", "--eval-cycles", 8]
        for name, words in runs.items():
            run = json.loads(aixi("run", *words, "--save", scratch / f"{name}.aixi", "--json"))
            age = run["learn"]["cycles"] + run["eval"]["cycles"]
            log_probability = run["model"]["log_probability"] if run["model"] else 0
            rows.append(f"{name}.aixi\t{age}\t{run['learn']['mean_reward']}\t{log_probability}")
        aixi(*SERVE.split(), "--save", scratch / "agent.aixi", input="1\n2 0\n3 0.5 terminated\n0\n1 0 truncated\n")
        requests = "\n".join(map(json.dumps, REQUESTS))
        aixi("serve", "--protocol", "json", "--save", scratch / "fields.aixi", input=requests)
        for file in scratch.glob("*.aixi"):
            shutil.copy(file, folder)
    (folder / "expected.tsv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
