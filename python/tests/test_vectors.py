"""Vectors of environments, sync and async, in each of Gymnasium's autoreset modes."""

import json
import statistics
from collections.abc import Callable
from contextlib import closing
from typing import Any

import gymnasium
import numpy as np
import pytest
from gymnasium.spaces import Box, Dict, Discrete, MultiDiscrete
from gymnasium.vector import AsyncVectorEnv, AutoresetMode, SyncVectorEnv
from gymnasium.wrappers import TimeLimit, TransformAction, TransformObservation, TransformReward

from mcaixi import Agent, BadValueError, Progress
from tasks import TMaze


class Countdown(gymnasium.Env[Any, Any]):
    """Shows the steps that are left, and pays 1 for each. The even lengths are truncated."""

    observation_space = Dict(left=Discrete(9))
    action_space = MultiDiscrete([2, 2], start=[5, 0])

    def __init__(self, length: int) -> None:
        self._length = self._left = length

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        super().reset(seed=seed)
        self._left = self._length
        return {"left": self._left}, {}

    def step(self, action: Any) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        assert action in self.action_space
        self._left -= 1
        ends, odd = self._left == 0, self._length % 2 == 1
        return {"left": self._left}, 1.0, ends and odd, ends and not odd, {}


def countdowns(kind: Any = SyncVectorEnv, mode: AutoresetMode = AutoresetMode.NEXT_STEP) -> Any:
    return kind([lambda length=length: Countdown(length) for length in (1, 2, 5)], autoreset_mode=mode)


def steps_sent(agent: Agent, monkeypatch: pytest.MonkeyPatch) -> list[list[dict[str, Any]]]:
    batches = []
    send = agent._engine._send

    def spy(members: str) -> bytes:
        if batch := json.loads(f"{{{members[1:]}}}").get("steps"):
            batches.append(batch)
        return send(members)

    monkeypatch.setattr(agent._engine, "_send", spy)
    return batches


@pytest.mark.parametrize("kind", [SyncVectorEnv, AsyncVectorEnv])
@pytest.mark.parametrize("mode", AutoresetMode)
def test_each_actor_is_told_just_what_its_environment_did(
    kind: Any, mode: AutoresetMode, shared_agent: Callable[[Any], Agent], monkeypatch: pytest.MonkeyPatch
) -> None:
    with closing(countdowns(kind, mode)) as env:
        agent = shared_agent(env)
        age = agent.age
        batches = steps_sent(agent, monkeypatch)
        returns = agent.learn(env, 31) + agent.learn(env, 31, reset=False)
        assert 62 <= agent.age - age <= 66
        assert set(returns) == {1, 2, 5}
        assert {len(batch) for batch in batches} == {3}
        for index, length in enumerate((1, 2, 5)):
            told = []
            for step in (step for batch in batches for step in batch if step["actor"] == f"env {index}"):
                if "observation" in step:
                    told.append((*step["observation"], step["reward"], "terminated" in step, "truncated" in step))
                told += step.get("reset", [])
            episode: list[Any] = [length, *((left, 1, False, False) for left in range(length - 1, 0, -1))]
            episode.append((0, 1, length != 2, length == 2))
            assert len(told) > 20
            assert told == (episode * 50)[: len(told)]
        assert sorted(agent.evaluate(env, 7)) == [1, 1, 1, 2, 2, 5, 5]
        assert sorted(agent.evaluate(env, 6, max_steps=3)) == [1, 1, 2, 2, 3, 3]


def test_the_callback_hears_of_every_environment_and_may_evaluate_in_them() -> None:
    env = countdowns()
    heard: list[Progress] = []
    with Agent(env) as agent:

        def watch(progress: Progress) -> bool:
            assert progress.age == progress.steps == agent.age
            heard.append(progress)
            if progress.episodes == 9:
                agent.evaluate(env, 2)
            return progress.episodes < 20

        agent.learn(env, 1000, callback=watch)
    assert [progress.episodes for progress in heard] == list(range(1, 21))
    assert {(each.env_index, each.episode_length, each.episode_return) for each in heard} == {
        (0, 1, 1),
        (1, 2, 2),
        (2, 5, 5),
    }


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda env: TransformReward(env, lambda _: np.nan), "a reward must be one finite number"),
        (lambda env: TransformReward(env, lambda _: 1e31), "a reward must be one finite number"),
        (lambda env: TransformObservation(env, lambda seen: 4 * (seen > 1), env.observation_space), "from 0 to 3"),
    ],
)
def test_a_bad_value_in_one_row_is_named(change: Any, message: str, shared_agent: Callable[[Any], Agent]) -> None:
    env = SyncVectorEnv([lambda: TMaze(1), lambda: change(TMaze(1))])
    with pytest.raises(BadValueError, match=message):
        shared_agent(env).learn(env, 1000)


def test_one_seed_fixes_a_script() -> None:
    def returns(seed: int) -> list[float]:
        env = gymnasium.make_vec("CartPole-v1", 3)  # Gymnasium's own vector, which has no environments inside.
        lake = gymnasium.make_vec("Blackjack-v1", 3)
        with Agent(env, seed=seed) as pole, Agent(lake, seed=seed) as cards:
            return pole.learn(env, 200) + cards.learn(lake, 100)

    assert returns(1) == returns(1) != returns(2)


def test_a_vector_keeps_its_own_time_limit() -> None:
    def walled() -> Any:
        return TransformAction(TimeLimit(TMaze(3), 10_050), lambda _: TMaze.LEFT, Discrete(4))

    env = gymnasium.wrappers.vector.TransformReward(SyncVectorEnv([walled]), lambda rewards: rewards + 1)
    with Agent(env) as agent:
        assert agent.evaluate(env, 1) == [10_050]


def test_a_batch_too_long_for_a_line_is_split() -> None:
    wide = Box(0, 1, (4096,), np.float64, seed=0)
    env = SyncVectorEnv(
        [lambda: gymnasium.wrappers.TransformObservation(Countdown(1), lambda _: wide.sample(), wide)] * 16,
        autoreset_mode=AutoresetMode.SAME_STEP,
    )
    with Agent(env) as agent:
        assert len(agent.learn(env, 32)) == agent.age == 32


def test_other_presets_refuse_a_vector() -> None:
    env = countdowns()
    with Agent(env, preset="tuned", rewards=(0, 1)) as agent, pytest.raises(BadValueError, match="one environment"):
        agent.learn(env, 1)


def test_sixteen_taxis_reach_the_optimum() -> None:
    env = gymnasium.make_vec("Taxi-v4", 16)
    with Agent(env, seed=0) as agent:
        agent.learn(env, 20_000)
        assert statistics.fmean(agent.evaluate(env, 1000, seed=0)) > 7.7
