"""Agents that travel: by pickling, to other processes, and with new seeds."""

import copy
import multiprocessing
import pickle
from pathlib import Path

import gymnasium
import pytest
from gymnasium.spaces import Discrete

from mcaixi import Agent


class Tagged(Agent):
    tag = "none"


def live_on(agent: Agent) -> list[float]:
    return agent.learn(gymnasium.make("Taxi-v4"), 1000, seed=5)


def trained(agent: Agent) -> Agent:
    live_on(agent)
    return agent


def test_an_unpickled_agent_goes_on_as_the_original_does() -> None:
    agent = Tagged(gymnasium.make("Taxi-v4"))
    agent.tag = "mine"
    with agent:
        live_on(agent)
        with pickle.loads(pickle.dumps(agent)) as twin:
            assert (type(twin), twin.tag, twin.action_space) == (Tagged, "mine", agent.action_space)
            assert twin.pid != agent.pid
            assert live_on(twin) == live_on(agent)


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_an_agent_goes_to_a_worker_and_comes_back(method: str) -> None:
    with (
        Agent(gymnasium.make("Taxi-v4")) as agent,
        multiprocessing.get_context(method).Pool(1) as pool,
        pool.apply(trained, (agent,)) as returned,
    ):
        assert (agent.age, returned.age) == (0, 1000)
        assert returned.inspect() == trained(agent).inspect()


def actions(agent: Agent) -> list[int]:
    chosen = []
    agent.reset(0)
    for _ in range(200):
        chosen.append(agent.act())
        agent.observe(0, 0)
    return chosen


@pytest.mark.parametrize("preset", ["auto", "paper"])
def test_a_new_seed_gives_a_new_future(preset: str, tmp_path: Path) -> None:
    def future(seed: int) -> list[int]:
        with Agent.load(tmp_path / "a", seed=seed) as loaded:
            assert (loaded.age, loaded.settings["seed"]) == (200, seed)
            return actions(loaded)

    with Agent(Discrete(1), Discrete(4), preset=preset, rewards=(0, 1), simulations=8, seed=1) as agent:
        actions(agent)
        agent.save(tmp_path / "a")
        with copy.deepcopy(agent) as twin:
            twin.set_random_seed(2)
            assert actions(twin) == future(2) != future(1) == actions(agent)
