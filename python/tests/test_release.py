"""What the released package offered, which programs rely on. Lines are only ever added to its list."""

import builtins
import inspect
import operator
import statistics
from pathlib import Path
from typing import Any

import gymnasium
import pytest

import mcaixi

RELEASED = Path(__file__).with_name("release.tsv")
VETERAN = Path(__file__).resolve().parents[2] / "cli/src/test/resources/snapshots/v2-auto/python.aixi"


def released(kind: str) -> list[list[str]]:
    rows = (line.split("\t") for line in RELEASED.read_text().splitlines())
    return [row[1:] for row in rows if row[0] == kind]


def member(name: str) -> Any:
    assert name.partition(".")[0] in mcaixi.__all__
    return operator.attrgetter(name)(mcaixi)


def parameters(function: Any) -> list[inspect.Parameter]:
    return [each.replace(annotation=each.empty) for each in inspect.signature(function).parameters.values()]


@pytest.mark.parametrize(("name", "signature"), released("call"))
def test_a_call_takes_what_it_took(name: str, signature: str) -> None:
    before = parameters(eval(f"lambda {signature}: None"))
    now = parameters(member(name))
    positional = [each for each in before if each.kind is each.POSITIONAL_OR_KEYWORD]
    # An argument that had to be given may have gained a default, which no released call can notice.
    required = {each.name for each in positional if each.default is each.empty}
    now_as_before = [each.replace(default=each.empty) if each.name in required else each for each in now]
    assert now_as_before[: len(positional)] == positional
    assert [each for each in before if each not in now_as_before] == []
    inspect.Signature(now).bind(*(each for each in positional if each.default is each.empty))  # No more is required.


@pytest.mark.parametrize(("name", "access"), released("property"))
def test_a_property_is_still_there(name: str, access: str) -> None:
    assert isinstance(member(name), property)
    assert access == "get" or member(name).fset is not None


@pytest.mark.parametrize(("name", "bases"), released("error"))
def test_an_error_is_caught_as_it_was(name: str, bases: str) -> None:
    for base in bases.split():
        assert issubclass(member(name), getattr(builtins, base, None) or member(base))


def test_an_agent_that_the_release_saved_opens_with_its_spaces_and_its_skill() -> None:
    env = gymnasium.make("FrozenLake-v1")
    with mcaixi.Agent.load(VETERAN) as agent:
        assert (agent.observation_space, agent.action_space) == (env.observation_space, env.action_space)
        assert agent.age == 4_000
        assert statistics.fmean(agent.evaluate(env, 300, seed=0)) > 0.58  # It earns 0.67, and random play 0.01.
