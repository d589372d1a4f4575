"""The agent's methods and errors, against the engine."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import gymnasium
import numpy as np
import pytest
from gymnasium.spaces import Box, Dict, Discrete, MultiBinary, MultiDiscrete, Tuple

from mcaixi import Agent, BadValueError, EngineStoppedError, OutOfOrderError, SnapshotError
from tasks import Env


class Dial(gymnasium.Env[Any, Any]):
    """Episodes of one step, which pay for copying the gear and the sign of the speed."""

    def __init__(self) -> None:
        sensors = Tuple([Box(-1, 1, (1,)), MultiBinary(1)])
        self.observation_space = Dict(gear=Discrete(3, start=-1), sensors=sensors, idle=MultiDiscrete([1, 2]), seed=0)
        self.action_space = MultiDiscrete([3, 2], start=[-1, 0])

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        self._shown = self.observation_space.sample()
        return self._shown, {}

    def step(self, action: Any) -> tuple[Any, Any, Any, Any, dict[str, Any]]:
        assert action in self.action_space
        right = [self._shown["gear"], self._shown["sensors"][0][0] >= 0]
        return self._shown, np.float32(0.5) * (action == right).sum(), np.True_, np.False_, {}


class StrictTaxi(gymnasium.Wrapper[Any, Any, Any, Any]):
    def __init__(self) -> None:
        super().__init__(gymnasium.make("Taxi-v4"))

    def step(self, action: Any) -> Any:
        taxi: Any = self.unwrapped
        assert taxi.action_mask(taxi.s)[action], "a masked action was played"
        return super().step(action)


def agent_for(env: Env, **options: Any) -> Agent:
    return Agent(env.observation_space, env.action_space, **options)


def test_it_learns_nested_spaces_and_keeps_them_in_a_snapshot(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    env = Dial()
    with agent_for(env, bins=2, seed=np.int64(1)) as agent:
        assert len(agent.learn(env, 2e3)) == agent.age == 2000
        assert "gear" in agent.inspect()
        monkeypatch.chdir(tmp_path)
        agent.save("a dial.aixi")
    with Agent.load(tmp_path / "a dial.aixi") as loaded:
        assert (loaded.observation_space, loaded.action_space) == (env.observation_space, env.action_space)
        assert np.mean(loaded.evaluate(env, 200)) > 0.98


def test_learn_is_the_loop_that_a_host_would_write() -> None:
    env = StrictTaxi()
    with agent_for(env, seed=0) as learner, agent_for(env, seed=0) as driven:
        returns = learner.learn(env, 1000, seed=7)
        own = [0.0]
        observation, info = env.reset(seed=7)
        driven.reset(observation)
        for _ in range(1000):
            observation, reward, terminated, truncated, info = env.step(driven.act(mask=info["action_mask"]))
            driven.observe(observation, reward, terminated, truncated)
            own[-1] += reward
            if terminated or truncated:
                own.append(0)
                observation, info = env.reset()
                driven.reset(observation)
        assert len(returns) >= 5
        assert returns == own[:-1]
        assert learner.inspect() == driven.inspect()


def test_one_seed_fixes_a_script_and_evaluation_leaves_no_trace(tmp_path: Path) -> None:
    def life(seed: int, episodes: int) -> bytes:
        env = gymnasium.make("FrozenLake-v1")
        with agent_for(env, seed=seed) as agent:
            agent.learn(env, 300)
            assert len(agent.evaluate(gymnasium.make("FrozenLake-v1"), episodes)) == episodes
            agent.learn(env, 300)
            agent.save(tmp_path / "life.aixi")
        return (tmp_path / "life.aixi").read_bytes()

    assert life(3, episodes=0) == life(3, episodes=5) != life(4, episodes=0)


def test_an_endless_episode_is_cut_with_a_warning() -> None:
    env = gymnasium.make("CliffWalking-v1")
    with agent_for(env) as agent:
        walled = gymnasium.wrappers.TransformAction(env, lambda _: 3, env.action_space)
        assert agent.evaluate(walled, 2, max_steps=7) == [-7, -7]
        with pytest.warns(UserWarning, match="1 of 1 episodes were cut after 10,000 steps"):
            assert agent.evaluate(walled, 1) == [-10_000]


def test_a_failed_evaluation_gives_the_learner_back(agent: Agent) -> None:
    with pytest.raises(BadValueError, match="observation must be a whole number"), pytest.warns(match="observations"):
        agent.evaluate(gymnasium.make("Blackjack-v1"), 1)
    assert not agent.frozen


def test_the_progress_bar_shows_when_asked(capsys: pytest.CaptureFixture[str]) -> None:
    env = Dial()
    with agent_for(env) as agent:
        agent.learn(env, 20)
        assert capsys.readouterr().err == ""
        agent.learn(env, 20, progress=True)
    shown = capsys.readouterr().err
    assert "20/20" in shown
    assert "recent return" in shown


def test_the_largest_spaces_are_taken() -> None:
    observations = Tuple([Discrete(2**31 - 1), MultiBinary(4095)])
    with Agent(observations, MultiDiscrete([32, 32])) as agent:
        agent.reset((2**31 - 2, np.ones(4095)))
        assert agent.act(mask=(np.arange(32) == 31, np.arange(32) == 30)).tolist() == [31, 30]


@pytest.mark.parametrize(("shape", "dtype"), [((16, 16, 3), np.uint8), ((64, 64), np.uint8), ((4096,), np.float32)])
def test_it_finds_the_pixel_that_matters_in_a_wide_observation(shape: tuple[int, ...], dtype: Any) -> None:
    images = np.zeros((2, *shape), dtype)
    images[0].flat[0] = images[1].flat[-1] = 255
    cues = np.random.default_rng(0).integers(2, size=200)
    actions = np.arange(200) % 2
    with Agent(Box(0, 255, shape, dtype), Discrete(2)) as agent:
        agent.learn_from(images[cues], actions, 1.0 * (actions == cues), np.ones(200, bool))
        assert agent.predict(images)[0].tolist() == [0, 1]


def test_a_path_may_start_with_a_tilde(agent: Agent, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    agent.save("~/home.aixi")
    assert (tmp_path / "home.aixi").exists()
    Agent.load("~/home.aixi").close()


def test_the_insight_is_plain_data_and_an_evaluation_may_explore() -> None:
    env = Dial()
    with agent_for(env) as agent:
        agent.learn(env, 1000)
        insight = agent.insight(states=2)
        assert json.loads(json.dumps(insight)) == insight
        assert [len(state["values"]) for state in insight["states"]] == [6, 6]
        assert sum(agent.evaluate(env, 3000, deterministic=False)) < sum(agent.evaluate(env, 3000))
        assert agent.age == 1000


def test_options_reach_the_engine() -> None:
    options: dict[str, Any] = {"preset": "tuned", "rewards": (0, 1, 2), "simulations": 1e1, "memory": "64m"}
    with Agent(Discrete(1), Discrete(2, start=10), **options) as agent:
        assert (agent.settings["simulations"], agent.settings["memory"]) == (10, 64 << 20)
        agent.frozen = agent.greedy = True
        assert (agent.frozen, agent.greedy) == (True, True)
        agent.reset(0)
        assert agent.act(mask=[0, 1]) == 11


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sede": 1}, "'sede'; did you mean seed"),
        ({"gamma": 0.9}, "write discount="),
        ({"seed": [[[[[[[[1]]]]]]]]}, "nested"),
        ({"discount": 2}, "discount"),
        ({"discount": float("nan")}, "discount must be finite"),
        ({"preset": "best"}, "auto, tuned or paper"),
        ({"preset": "paper"}, "reward"),
        ({"rewards": 1}, r"\(min, max\)"),
        ({"bins": 0}, "bins must be a whole number, at least 1"),
    ],
)
def test_a_bad_option_is_named(options: dict[str, Any], message: str) -> None:
    with pytest.raises(BadValueError, match=message):
        Agent(Discrete(2), Discrete(2), **options)


def test_a_refused_call_loses_nothing(agent: Agent) -> None:
    with pytest.raises(OutOfOrderError, match="act must wait for reset"):
        agent.act()
    agent.reset(0)
    with pytest.raises(BadValueError, match="offered none"):
        agent.act(mask=[0, 0])
    assert agent.act(mask=np.array([False, True])) == 1
    with pytest.raises(OutOfOrderError, match="act must wait for observe"):
        agent.act()
    rewards: list[Any] = [np.nan, 1e300, None, "1", [1, 2]]
    for reward in rewards:
        with pytest.raises(BadValueError, match="reward"):
            agent.observe(1, reward)
    agent.observe(np.int64(1), np.float32(0.1))
    assert agent.age == 1


def test_the_wrong_environment_is_refused(agent: Agent) -> None:
    with pytest.raises(BadValueError, match=r"the environment's are Discrete\(4\)"):
        agent.learn(gymnasium.make("FrozenLake-v1"), 1)
    with pytest.raises(BadValueError, match=r"the environment's are Discrete\(4\)"):
        agent.learn(gymnasium.make_vec("FrozenLake-v1", 2), 1)
    with pytest.raises(BadValueError, match=r"Agent\(gymnasium.make"):
        Agent("FrozenLake-v1")  # type: ignore[arg-type]


def test_a_bad_file_is_named(agent: Agent, tmp_path: Path) -> None:
    with pytest.raises(SnapshotError, match="nowhere"):
        agent.save(tmp_path / "nowhere" / "a.aixi")
    cut = tmp_path / "cut.aixi"
    agent.save(cut)
    cut.write_bytes(cut.read_bytes()[:-9])
    for file in (cut, tmp_path / "missing.aixi"):
        with pytest.raises(SnapshotError, match=file.name):
            Agent.load(file)


def test_it_loads_an_agent_from_another_language(tmp_path: Path) -> None:
    fields = [{"name": "light", "values": 3}, {"name": "speed", "min": 0, "max": 9, "bins": 4}]
    fields.append({"name": "heat", "real": True})
    serve = [sys.executable, "-m", "mcaixi", "serve", "--protocol", "json", "--save", str(tmp_path / "car.aixi")]
    subprocess.run(serve, input=json.dumps({"op": "create", "actions": 2, "fields": fields}), text=True, check=True)
    with Agent.load(tmp_path / "car.aixi") as agent:
        assert agent.observation_space == Tuple(
            [Discrete(3), Box(0, 9, (), np.float64), Box(-np.inf, np.inf, (), np.float64)]
        )
        agent.reset((2, 4.5, -1e9))
        assert agent.act(mask=[1, 0]) == 0


def test_it_takes_cart_pole_as_it_is(tmp_path: Path) -> None:
    env = gymnasium.make("CartPole-v1")
    with agent_for(env) as agent:
        agent.learn(env, 200)
        assert "observation[3] (any number)" in " ".join(agent.inspect().split())
        agent.save(tmp_path / "pole.aixi")
        played = agent.evaluate(env, 3, seed=1)
    with Agent.load(tmp_path / "pole.aixi") as loaded:
        assert loaded.observation_space == env.observation_space
        assert loaded.evaluate(env, 3, seed=1) == played


def test_it_warns_once_when_it_begins_to_forget() -> None:
    noise = Box(0, 255, (200,), np.uint8, seed=0)
    env = gymnasium.wrappers.TransformObservation(gymnasium.make("FrozenLake-v1"), lambda _: noise.sample(), noise)
    with agent_for(env, memory="4m") as agent, pytest.warns(UserWarning, match=r"keeps [\d,]+ steps.*memory=") as said:
        agent.learn(env, 22_000)
    assert len(said) == 1


def test_it_cannot_be_used_once_closed(agent: Agent) -> None:
    agent.close()
    with pytest.raises(EngineStoppedError, match="closed"):
        agent.reset(0)


class Tiger(gymnasium.Env[Any, Any]):
    """Listening costs 1, and is right 85 times in 100. The tiger's door costs 100, and the other pays 10."""

    observation_space, action_space = Discrete(3), Discrete(3)

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[int, dict[str, Any]]:
        super().reset(seed=seed)
        self._door = int(self.np_random.integers(2))
        return 2, {}

    def step(self, action: int) -> tuple[int, float, bool, bool, dict[str, Any]]:
        if action == 2:
            return self._door ^ (self.np_random.random() > 0.85), -1, False, False, {}
        reward = -100 if action == self._door else 10
        return self.reset()[0], reward, False, False, {}


def test_the_insight_has_the_hidden_states() -> None:
    with Agent(Tiger()) as agent:
        assert agent.insight()["hidden_states"] == []
        agent.learn(Tiger(), 5000)
        assert len(agent.insight()["hidden_states"]) >= 2
