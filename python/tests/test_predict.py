"""`predict`, as code written for Stable-Baselines3 calls it."""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
import pytest
from gymnasium.spaces import Box, Dict, Discrete, MultiDiscrete, Tuple
from gymnasium.vector import AutoresetMode, SyncVectorEnv
from gymnasium.vector.utils import batch_space

from mcaixi import Agent, BadValueError, OutOfOrderError
from tasks import TASKS, TMaze


@pytest.fixture(scope="module")
def expert() -> Iterator[Agent]:
    """At the T-maze, which needs memory."""
    env = TASKS["t-maze"].make()
    with Agent(env, seed=0) as agent:
        agent.learn(env, 10_000)
        yield agent


def test_the_state_carries_the_memory_of_each_row(expert: Agent) -> None:
    env = SyncVectorEnv([lambda: TMaze(5)] * 3, autoreset_mode=AutoresetMode.SAME_STEP)
    observations: Any = env.reset(seed=0)[0]
    state, starts, earned = None, np.ones(3, bool), []
    for _ in range(100):
        actions, state = expert.predict(observations, state=state, episode_start=starts, deterministic=True)
        observations, rewards, starts, _, _ = env.step(actions)
        earned += rewards[starts].tolist()
    assert len(earned) > 30
    assert set(earned) == {4}
    assert expert.age == 10_000


def test_one_observation_gets_one_action_and_its_values(expert: Agent) -> None:
    for cue in (TMaze.UP, TMaze.DOWN):
        action, state = expert.predict(cue)
        for seen in [TMaze.IN_CORRIDOR] * 5 + [TMaze.AT_JUNCTION]:
            assert action == TMaze.RIGHT
            action, state = expert.predict(seen, state)
        assert (action, action.shape) == (cue, ())
        assert state.action_values.argmax() == cue
        assert state.action_values[cue] == pytest.approx(4, abs=0.2)


def test_a_prediction_that_is_not_deterministic_sometimes_strays_but_heeds_its_mask(expert: Agent) -> None:
    cues, masks = np.zeros(1000, int), np.tile([0, 1, 1, 1], (1000, 1))
    assert set(expert.predict(cues)[0]) == {TMaze.RIGHT}
    counts = np.bincount(expert.predict(cues, deterministic=False, action_masks=masks)[0], minlength=4)
    assert counts[0] == 0
    assert 10 < counts[1] + counts[3] < 70


def test_states_that_are_dropped_free_their_actors(expert: Agent) -> None:
    for _ in range(50):
        expert.predict(0)
    assert expert._status()["actors"] <= 2


def test_a_misused_state_is_refused_and_the_right_one_still_works(expert: Agent) -> None:
    _, first = expert.predict(0)
    _, second = expert.predict(2, first)
    with pytest.raises(OutOfOrderError, match="has been used"):
        expert.predict(2, first)
    calls: list[tuple[tuple[Any, ...], str]] = [
        (([2, 2], second), "is for 1 observations"),
        ((2, np.zeros(3)), "state must be None"),
        ((9, second), "from 0 to 3"),
        ((2, second, [True, False]), "episode_start"),
    ]
    for arguments, message in calls:
        with pytest.raises(BadValueError, match=message):
            expert.predict(*arguments)
    assert expert.predict(2, second)[0] == TMaze.RIGHT


@pytest.mark.parametrize(
    "space", [Box(0, 1, (1,)), Box(0, 9, (2, 2), np.uint8), Dict(a=Tuple([Discrete(2), Box(0, 1, (3,))]))], ids=str
)
def test_a_batch_is_told_from_one_observation_by_its_shape(space: Any) -> None:
    actions = MultiDiscrete([2, 3], start=[7, 0])
    with Agent(space, actions) as agent:
        assert agent.predict(space.sample())[0] in actions
        for size in (1, 2, 3):
            chosen, state = agent.predict(batch_space(space, size).sample())
            assert chosen in batch_space(actions, size)
            assert state.action_values.shape == (size, 6)


def test_a_new_episode_is_played_by_the_agent_as_it_stands(agent: Agent) -> None:
    state = None
    for paying, steps in ((1, 300), (0, 3000)):
        actions = np.arange(steps) % 2
        agent.learn_from(np.zeros(steps, int), actions, (actions == paying) * float(steps), np.ones(steps, bool))
        action, state = agent.predict(0, state, episode_start=True)
        assert action == paying


def test_an_agent_that_goes_by_rewards_asks_for_them(agent: Agent) -> None:
    # The action that pays is mostly 1 after a gain, and 0 after a loss.
    random = np.random.default_rng(0)
    rewards = random.integers(2, size=3000) * 2.0 - 1
    actions = random.integers(2, size=3000)
    for at in range(1, 3000):
        rewards[at] = (1 if actions[at] == (rewards[at - 1] > 0) else -1) * (1 if at % 4 else random.choice([-1, 1]))
    agent.learn_from(np.zeros(3001, int), actions, rewards)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert [agent.predict(0, agent.predict(0)[1], reward=reward)[0] for reward in (-1, 1)] == [0, 1]
    with pytest.warns(UserWarning, match="pass reward="):
        agent.predict(0, agent.predict(0)[1])


def test_other_presets_refuse() -> None:
    with Agent(Discrete(2), Discrete(2), preset="paper", rewards=(0, 1)) as agent:
        for call in (lambda: agent.predict(0), agent.stats, agent.insight):
            with pytest.raises(OutOfOrderError, match="auto"):
                call()
