import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from typing import Any

import pytest
from gymnasium.spaces import Discrete

from mcaixi import Agent, _environments


@pytest.fixture(scope="session", autouse=True)
def brief_jvms(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    """Most of a brief JVM's time goes on loading classes and on the optimising compiler, which change no result."""
    archive = tmp_path_factory.mktemp("classes") / "serve.jsa"
    requests = [
        {"op": "create", "actions": 2, "fields": [{"name": "light", "values": 2}]},
        {"op": "step", "reset": [0], "act": True},
        *[{"op": "step", "observation": [step % 2], "reward": step % 3, "act": True} for step in range(300)],
        *[{"op": op, "file": str(archive.with_name("agent.aixi"))} for op in ("save", "load")],
        *[{"op": op} for op in ("inspect", "policy", "begin_evaluation")],
    ]
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("AIXI_JAVA_OPTS", f"-XX:TieredStopAtLevel=1 -XX:ArchiveClassesAtExit={archive}")
        serve = [sys.executable, "-m", "mcaixi", "serve", "--protocol", "json"]
        subprocess.run(serve, input="\n".join(map(json.dumps, requests)), text=True, capture_output=True)
        # A JVM that could write no archive does without one.
        patch.setenv("AIXI_JAVA_OPTS", f"-XX:TieredStopAtLevel=1 -XX:SharedArchiveFile={archive}")
        yield


@pytest.fixture
def agent() -> Iterator[Agent]:
    """Newborn, with three observations and two actions."""
    with Agent(Discrete(3), Discrete(2), seed=0) as newborn:
        yield newborn


@pytest.fixture(scope="module")
def shared_agent() -> Iterator[Callable[[Any], Agent]]:
    """Gives one agent for all environments with the same spaces, to tests that do not mind what it has learnt."""
    agents: dict[str, Agent] = {}
    with ExitStack() as stack:

        def agent_for(env: Any) -> Agent:
            spaces = str(_environments.spaces_of(env))
            if spaces not in agents:
                agents[spaces] = stack.enter_context(Agent(env))
            return agents[spaces]

        yield agent_for
