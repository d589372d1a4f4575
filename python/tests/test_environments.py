"""What `learn` and `evaluate` find out about an environment: its masks, spaces, seed, limit and episode."""

import warnings
from collections.abc import Callable
from contextlib import closing
from typing import Any

import gymnasium
import numpy as np
import pytest
from gymnasium.spaces import Box, Dict, Discrete, MultiDiscrete, Tuple
from gymnasium.vector import AsyncVectorEnv, AutoresetMode, SyncVectorEnv
from gymnasium.wrappers import FilterObservation, FlattenObservation, TimeLimit, TransformAction, TransformReward

from mcaixi import Agent, BadValueError, Progress, _environments
from tasks import Env, TMaze


class Doors(gymnasium.Env[Any, Any]):
    """One of four is locked, and trying it earns the only reward. `where` says how its mask is given."""

    action_space = Discrete(4)

    def __init__(self, where: str) -> None:
        self._where = where
        self._locked = int(self.np_random.integers(4))
        parts: dict[str, Any] = {"action_mask": Box(0, 1, (4,), np.int8)} if where == "observation" else {}
        self.observation_space = Dict(noise=Discrete(2), **parts)
        if where == "method":
            self.action_masks = lambda: np.arange(4) != self._locked

    def _look(self) -> tuple[Any, dict[str, Any]]:
        self._locked = int(self.np_random.integers(4))
        mask = {"action_mask": (np.arange(4) != self._locked).astype(np.int8)}
        return {"noise": 0} | (mask if self._where == "observation" else {}), mask if self._where == "info" else {}

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        super().reset(seed=seed)
        return self._look()

    def step(self, action: Any) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        reward = float(action == self._locked)
        observation, info = self._look()
        return observation, reward, self.np_random.random() < 0.2, False, info


WAYS: dict[str, Callable[[Callable[[], Env]], Any]] = {
    "wrapped": lambda make: TimeLimit(make(), 50),
    "flattened": lambda make: TimeLimit(FlattenObservation(make()), 50),
    "async": lambda make: AsyncVectorEnv([lambda: TimeLimit(make(), 50)] * 2),
    "same step": lambda make: SyncVectorEnv([make] * 3, autoreset_mode=AutoresetMode.SAME_STEP),
    "no autoreset": lambda make: SyncVectorEnv([make] * 3, autoreset_mode=AutoresetMode.DISABLED),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("where", ["info", "method", "observation"])
def test_a_mask_is_obeyed_wherever_it_is(where: str, way: str, shared_agent: Callable[[Any], Agent]) -> None:
    with closing(WAYS[way](lambda: Doors(where))) as env:
        agent = shared_agent(env)
        returns = agent.learn(env, 200) + agent.evaluate(env, 10, deterministic=False)
    assert len(returns) > 20
    assert not any(returns)


def test_a_mask_in_the_observation_is_obeyed_by_act_and_predict() -> None:
    env = Doors("observation")
    with Agent(env) as agent:
        for seed in range(30):
            observation, _ = env.reset(seed=seed)
            agent.reset(observation)
            assert observation["action_mask"][[agent.act(), agent.predict(observation)[0]]].all()


@pytest.mark.parametrize(
    "env",
    [FilterObservation(Doors("observation"), ["noise"]), TransformAction(Doors("method"), int, Discrete(2))],
    ids=["filtered out", "other actions"],
)
def test_a_mask_that_cannot_be_used_is_not_dropped_silently(env: Env, shared_agent: Callable[[Any], Agent]) -> None:
    agent = shared_agent(env)
    with pytest.warns(UserWarning, match=r'put it in info\["action_mask"\]') as said:
        agent.learn(env, 10)
    assert said[0].filename == __file__


def test_one_seed_fixes_an_environment_that_draws_as_it_is_made() -> None:
    def returns(seed: int) -> list[float]:
        env = Doors("nowhere")
        with Agent(env, seed=seed) as agent:
            return agent.learn(env, 100)

    assert returns(3) == returns(3) != returns(4)


def test_an_environment_that_its_owner_has_seeded_is_left_alone() -> None:
    env, vector = Doors("info"), SyncVectorEnv([lambda: Doors("info")] * 2)
    assert _environments.needs_seed(env)
    assert _environments.needs_seed(vector)
    env.reset(seed=5)
    vector.reset(seed=5)
    assert not _environments.needs_seed(env)
    assert not _environments.needs_seed(vector)


def test_another_observation_space_gets_a_warning() -> None:
    with Agent(gymnasium.make("FrozenLake8x8-v1")) as agent, pytest.warns(UserWarning, match=r"64\).*Discrete\(16\)"):
        agent.evaluate(gymnasium.make("FrozenLake-v1"), 1)


@pytest.mark.parametrize(
    ("ours", "theirs", "alike"),
    [
        (Discrete(3), Discrete(3, dtype=np.int32), True),
        (MultiDiscrete([2, 3]), MultiDiscrete([2, 3], np.int8), True),
        (Tuple([Dict(a=Box(0, 0.1, (2,)))]), Tuple([Dict(a=Box(0, 0.1, (2,), np.float64))]), True),
        (Box(-3, 3, (2,)), Box(-np.inf, np.inf, (2,)), True),
        (Discrete(3), Discrete(3, start=1), False),
        (Box(0, 1, (2,)), Box(0, 2, (2,)), False),
        (Box(0, 1, (2,)), Box(0, 1, (3,)), False),
        (Dict(a=Discrete(2)), Dict(b=Discrete(2)), False),
    ],
    ids=str,
)
def test_spaces_that_differ_only_in_dtype_are_alike(ours: Any, theirs: Any, alike: bool) -> None:
    assert _environments.alike(ours, theirs) == alike


def test_a_time_limit_of_its_own_is_kept_and_a_reward_may_be_an_array() -> None:
    stuck = TransformAction(TimeLimit(TMaze(3), 10_050), lambda _: TMaze.LEFT, Discrete(4))
    env: Any = TransformReward(stuck, lambda _: np.ones(1))
    with Agent(env) as agent:
        assert agent.evaluate(env, 1, seed=np.int64(3)) == [10_050]  # type: ignore[arg-type]


def test_short_calls_that_go_on_are_one_long_call() -> None:
    env = gymnasium.make("Taxi-v4")
    with Agent(env) as whole, Agent(env) as pieces, warnings.catch_warnings():
        warnings.simplefilter("error")
        expected = whole.learn(env, 1000, seed=2)
        assert [each for _ in range(100) for each in pieces.learn(env, 10, seed=2, reset=False)] == expected
        assert pieces.inspect() == whole.inspect()


def test_short_calls_that_reset_get_one_warning() -> None:
    env = gymnasium.make("CliffWalking-v1")
    with Agent(env) as agent, pytest.warns(UserWarning, match="reset=False") as said:  # noqa: PT031
        for _ in range(9):
            agent.learn(env, 10)
    assert len(said) == 1


def test_it_goes_on_only_with_an_episode_that_is_still_there() -> None:
    env: Env = TransformReward(TimeLimit(TransformAction(TMaze(3), lambda _: 3, Discrete(4)), 10), lambda _: 1)
    with Agent(env) as agent:
        agent.learn(env, 4)
        agent.evaluate(env, 1, max_steps=3)
        assert agent.learn(env, 10, reset=False) == [10]

        agent.reset(env.reset()[0])
        for _ in range(4):
            agent.observe(*env.step(agent.act())[:4])
        assert agent.learn(env, 6, reset=False) == [6]


def test_the_callback_gives_a_learning_curve_and_may_stop_it() -> None:
    env = gymnasium.make("FrozenLake-v1")
    heard: list[Progress] = []
    with Agent(env) as agent:
        agent.learn(env, 50)

        def watch(progress: Progress) -> Any:
            assert progress.age == agent.age == 50 + progress.steps
            agent.evaluate(env, 1)
            heard.append(progress)
            return None if progress.episodes < 5 else np.False_

        returns = agent.learn(env, 10_000, callback=watch)
        assert agent.age == 50 + heard[-1].steps
        with pytest.raises(BadValueError, match="callback must be a function"):
            agent.learn(env, 1, callback=[watch])  # type: ignore[arg-type]
    assert [progress.episode_return for progress in heard] == returns
    assert [progress.episodes for progress in heard] == [1, 2, 3, 4, 5]
    assert np.cumsum([progress.episode_length for progress in heard]).tolist() == [each.steps for each in heard]
