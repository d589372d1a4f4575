"""Learning from what someone else did: logs, replaced actions and suggestions."""

import json
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import gymnasium
import numpy as np
import pytest
from gymnasium.spaces import Dict, Discrete, MultiDiscrete

from mcaixi import Agent, BadValueError, OutOfOrderError
from mcaixi._logs import Log
from mcaixi._steps import Steps

CODEC = Steps(Discrete(100), Discrete(2), None)


def told(observations: list[int], following: list[int] | None = None) -> list[str]:
    """Of an episode of two steps that terminates, one of two that is truncated, and one of one that is unfinished."""
    log = Log(observations, [0, 1, 0, 1, 0], range(5), [0, 1, 0, 0, 0], [False, False, False, True, False], following)
    endings = {"terminated": ".", "truncated": "/"}
    return [
        f"start {step['reset'][0]}"
        if "reset" in step
        else f"{step['action']} {step['reward']:g} {step['observation'][0]}"
        + "".join(mark for ending, mark in endings.items() if ending in step)
        for step in (json.loads(f"{{{step[1:]}}}") for step in log.steps(CODEC))
    ]


def test_the_final_observations_may_be_given_in_either_way_or_not_at_all() -> None:
    whole = ["start 10", "0 0 11", "1 1 12.", "start 20", "0 2 21", "1 3 22/", "start 30", "0 4 31"]
    assert told([10, 11, 12, 20, 21, 22, 30, 31]) == whole
    assert told([10, 11, 20, 21, 30], following=[11, 12, 21, 22, 31]) == whole
    without = ["start 10", "0 0 11", "1 1 11.", "start 20", "0 2 21", "start 30"]
    assert told([10, 11, 20, 21, 30]) == without
    assert told([10, 11, 20, 21, 30, 31]) == [*without, "0 4 31"]
    with pytest.raises(BadValueError, match="each of the 3 episodes, but there were 7"):
        told([10, 11, 12, 20, 21, 30, 31])


def test_a_log_of_random_play_teaches_the_shortest_path() -> None:
    env = gymnasium.make("FrozenLake-v1", is_slippery=False)
    env.action_space.seed(0)
    observation, _ = env.reset(seed=0)
    rows = []
    for _ in range(4000):
        action = env.action_space.sample()
        following, reward, terminated, truncated, _ = env.step(action)
        rows.append((observation, action, reward, terminated, truncated))
        observation = env.reset()[0] if terminated or truncated else following
    with Agent(env) as agent:
        agent.learn_from(*map(np.array, zip(*rows, strict=True)))
        assert agent.age >= 3999
        assert agent.evaluate(env, 3, max_steps=6) == [1, 1, 1]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"observations": [0, 1, 3]}, "at step 1 of the log, observation must be a whole number from 0 to 2"),
        ({"actions": [0, 1, 2]}, "at step 2 of the log, an action must be"),
        ({"rewards": [0, 1, 1e31]}, "at step 2 of the log, a reward"),
        ({"rewards": [0, 1]}, "rewards must have a row for each of the 3 actions"),
        ({"rewards": 1}, "rewards must have a row for each step"),
        ({"terminated": ["no", "no", "yes"]}, "terminated must have True or False"),
    ],
)
def test_a_bad_log_is_named_and_teaches_nothing(
    change: dict[str, Any], message: str, shared_agent: Callable[[Any], Agent]
) -> None:
    agent = shared_agent(SimpleNamespace(observation_space=Discrete(3), action_space=Discrete(2)))
    log = {"observations": [0, 1, 2], "actions": [0, 1, 0], "rewards": [0, 0, 1], "terminated": [0, 0, 1]}
    with pytest.raises(BadValueError, match=message):
        agent.learn_from(**log | change)
    assert agent.age == 0


def test_a_log_that_is_mostly_of_no_use_gets_a_warning(agent: Agent) -> None:
    with pytest.warns(UserWarning, match="10 of 10 steps.*next_observations"):
        agent.learn_from([0] * 10, [1] * 10, [1] * 10, truncated=[True] * 10)


@pytest.mark.parametrize("preset", ["auto", "tuned"])
def test_observations_may_be_a_dict_of_columns(preset: str) -> None:
    with Agent(Dict(a=Discrete(2)), MultiDiscrete([2, 2], start=[3, 0]), preset=preset, rewards=(0, 1)) as agent:
        agent.learn_from({"a": np.array([0, 1, 0])}, np.array([[3, 1], [4, 0]]), np.ones((2, 1)))
        assert agent.age == 2


def test_it_learns_from_the_action_that_was_really_taken(agent: Agent) -> None:
    for step in range(400):
        agent.reset(0)
        if step % 4 < 2:
            agent.act()
        agent.observe(1, 5 * (step % 2), terminated=True, action=step % 2)
    agent.greedy = agent.frozen = True
    agent.reset(0)
    assert agent.act() == 1
    assert agent.action_values() == pytest.approx([0, 5], abs=0.2)
    with pytest.raises(BadValueError, match="an action must be a whole number from 0 to 1"):
        agent.observe(1, 0, action=2)


def test_it_shadows_a_rule_until_it_may_do_better() -> None:
    def share_of_elevens(steps: int) -> float:
        actions = []
        for _ in range(steps):
            actions.append(agent.act(suggest=10))
            agent.observe(0, actions[-1] - 10)
        return actions.count(11) / steps

    with Agent(Discrete(1), Discrete(2, start=10), max_deviation=0) as agent:
        agent.reset(0)
        assert share_of_elevens(500) == agent.stats()["deviation_share"] == agent.max_deviation == 0
        agent.max_deviation = 1
        share_of_elevens(3000)
        assert share_of_elevens(1000) > 0.8
        stats = agent.stats()
        assert json.loads(json.dumps(stats)) == stats
        earned = {policy["name"]: policy["reward"] for policy in stats["policies"]}
        assert earned["suggestion"] == 0
        assert earned[stats["champion"]] > 0.8
        with pytest.raises(BadValueError, match="is masked"):
            agent.act([0, 1], suggest=10)


def test_other_presets_refuse_a_suggestion() -> None:
    with Agent(Discrete(1), Discrete(2), preset="paper", rewards=(0, 1)) as agent:
        agent.reset(0)
        with pytest.raises(OutOfOrderError, match="auto"):
            agent.act(suggest=1)
