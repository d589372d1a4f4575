"""The agent, as Python sees it."""

import contextlib
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, SupportsFloat

import numpy as np
from gymnasium import Env, Space
from gymnasium.vector import VectorEnv

from mcaixi import _environments, _labels, _learning, _options, _runs
from mcaixi._engine import Engine, Message, Step
from mcaixi._errors import BadValueError, EngineStoppedError, OutOfOrderError, UnsupportedSpaceError, warn
from mcaixi._logs import Log
from mcaixi._player import Player
from mcaixi._predictions import Predictor, State
from mcaixi._steps import ASIDE, WITH_VALUES, Steps, reward_of

_AnyEnv = Env[Any, Any] | VectorEnv

_MOST_AUTO_ACTIONS = 1024
_ENDLESS_EPISODE = 10_000
_TOLERABLE_LOSS = 0.05
"""The share of a log that may be left out without a word."""
_SUSPECT_CALLS = 2
"""After this many calls of `learn` in a row in which no episode ended, a reset is probably a mistake."""


class Agent:
    """An MC-AIXI agent, in a JVM of its own. One thread at a time may make it play; any may save it or look at it.

    Args:
        observation_space: `Discrete`, `MultiDiscrete`, `MultiBinary`, `Box`, or a `Tuple` or `Dict` of them. An
            environment, or a vector of them, stands for both its spaces.
        action_space: `Discrete` or `MultiDiscrete`.
        bins: How many equal bins each real number of a `Box` falls into, under `tuned` and `paper`.
        preset: `auto`, `tuned` or `paper`.
        rewards: `(min, max)` or `(min, max, bins)`, which only `tuned` and `paper` need.
        options: Any setting of the engine, such as `seed=3`, `discount=0.9` or `memory="256m"`.
    """

    def __init__(
        self,
        observation_space: Space[Any] | _AnyEnv,
        action_space: Space[Any] | None = None,
        *,
        bins: int = 8,
        preset: str = "auto",
        rewards: Sequence[float] | None = None,
        **options: Any,
    ) -> None:
        bins = _options.count("bins", bins, least=1)
        codec = Steps(*_spaces(observation_space, action_space), None if preset == "auto" else bins)
        if preset == "auto" and codec.actions.count > _MOST_AUTO_ACTIONS:
            raise UnsupportedSpaceError(
                f"{codec.action_space} has {codec.actions.count:,} actions, but the agent takes {_MOST_AUTO_ACTIONS:,},"
                " and does best with a few. Offer it fewer with gymnasium.wrappers.TransformAction."
            )
        request = {
            "op": "create",
            "actions": codec.actions.count,
            "fields": codec.observations.fields,
            "preset": preset,
            "rewards": _options.reward_range(rewards),
            "settings": _options.settings(options),
            "label": _labels.write(codec.observation_space, codec.action_space, codec.bins),
        }
        self._start(request, codec)

    @classmethod
    def load(cls, file: str | os.PathLike[str], **options: Any) -> "Agent":
        """The agent that `save` wrote, with its spaces. Options may change its seed, search and exploration."""
        agent = cls.__new__(cls)
        agent._start({"op": "load", "file": _options.absolute(file), "settings": _options.settings(options)})
        return agent

    def _start(self, request: Message, codec: Steps | None = None) -> None:
        self._engine = Engine(request)
        try:
            status = self._engine.ask(request)
            self._codec = codec or Steps(*_labels.read(status))
        except BaseException:
            self.close()
            raise
        self.observation_space = self._codec.observation_space
        self.action_space = self._codec.action_space
        self._is_auto = status["remembered_steps"] is not None
        self._predictor = Predictor(self._engine, self._codec)
        self._player = Player()
        self._run: _runs.Run | None = None
        """That of the latest `learn`."""
        self._fruitless_calls = 0
        self._shown: Any = None
        """The observation on which the host's own loop will next act."""

    def learn(
        self,
        env: _AnyEnv,
        steps: float,
        *,
        seed: int | None = None,
        progress: bool | None = None,
        reset: bool = True,
        callback: _learning.Callback | None = None,
    ) -> list[float]:
        """Learns from that many steps, heeding any action mask, and returns the returns of the episodes that ended.

        Ctrl-C keeps what was learnt.

        Args:
            env: An environment or a vector of them, in which case the steps of all count, and the last batch is whole.
            steps: How many.
            seed: For the first reset.
            progress: Whether to show a bar, as it does by default in a terminal or a notebook.
            reset: If false, it goes on with the episode that is under way in `env`, if there is one.
            callback: Is given a `Progress` after each episode, and may return `False` to stop.
        """
        steps = _options.count("steps", steps, least=0)
        if callback is not None and not callable(callback):
            raise BadValueError(f"callback must be a function of one argument, but was {callback!r}")
        with self._player:
            run = self._run = self._run_for(env, seed, reset)
            self._shown = None

            def report(now: _learning.Progress) -> object:
                self._predictor.stale = True
                return callback and callback(now)

            try:
                returns = _learning.learn(run, steps, self.age, callback and report, progress)
            except BaseException:
                self._run = None
                raise
            finally:
                self._predictor.stale = True
        self._fruitless_calls = 0 if returns or not steps else self._fruitless_calls + 1
        return returns

    def _run_for(self, env: _AnyEnv, seed: int | None, reset: bool) -> _runs.Run:
        self._check(env)
        last = self._run if self._run is not None and self._run.env is env else None
        if last is None:
            self._fruitless_calls = 0
        elif not reset and not last.spoilt:
            return last
        elif reset and self._fruitless_calls == _SUSPECT_CALLS:
            warn("no episode ends within these calls of learn, and each starts a new one; to go on, pass reset=False")
        self._run = None
        run = _runs.run_in(env, self._engine, self._codec, "")
        if not reset and self._shown is not None and isinstance(run, _runs.SingleRun):
            run.join(self._shown)
        else:
            run.restart(self._seed_for(env, seed))
        return run

    def learn_from(
        self,
        observations: Any,
        actions: Any,
        rewards: Any,
        terminated: Any = None,
        truncated: Any = None,
        *,
        next_observations: Any = None,
    ) -> None:
        """Learns from a log, whose columns have a row for each step, in order. A bad value teaches it nothing.

        `observations[t]` is what was seen before `actions[t]`, and the other columns say what followed. Each episode's
        final observation may come after its others, or in `next_observations`. Without it, the last step of an episode
        that did not terminate is left out. Any episode of the agent's own is cut short.
        """
        log = Log(observations, actions, rewards, terminated, truncated, next_observations)
        lost = log.check(self._codec)
        if lost > max(1, _TOLERABLE_LOSS * log.size):
            warn(f"{lost:,} of {log.size:,} steps lack the observation that followed them; pass next_observations=")
        with self._player:
            self._take_over(None)
            for _ in self._engine.steps(log.steps(self._codec)):
                pass
            if self._is_auto:
                self._engine.ask({"op": "settle"})
            self._predictor.stale = True

    def evaluate(
        self,
        env: _AnyEnv,
        episodes: float,
        *,
        seed: int | None = None,
        max_steps: int | None = None,
        deterministic: bool = True,
    ) -> list[float]:
        """The returns of that many episodes, played by a frozen copy; the agent itself is untouched.

        The copy is greedy, or explores as the agent does if `deterministic` is false. `seed` goes to the first reset.
        An episode is cut after `max_steps`. If neither that nor the environment sets a limit, it is cut with a warning
        after 10,000 steps, since a frozen policy may never finish.
        """
        episodes = _options.count("episodes", episodes, least=0)
        if max_steps is not None:
            max_steps = _options.count("max_steps", max_steps, least=1)
        with self._player:
            self._check(env)
            limit = max_steps or _environments.time_limit(env) or _ENDLESS_EPISODE
            seed = self._seed_for(env, seed)
            if self._run is not None and _environments.core(self._run.env) is _environments.core(env):
                self._run.spoilt = True
            # Only steps that say so reach the copy. So if this is never ended, nothing is lost but memory.
            try:
                self._engine.ask({"op": "begin_evaluation", "aside": True, "greedy": bool(deterministic)})
                run = _runs.run_in(env, self._engine, self._codec, ASIDE)
                returns, cut = _runs.play(run, episodes, seed, limit)
            finally:
                with contextlib.suppress(OutOfOrderError, EngineStoppedError):
                    self._engine.ask({"op": "end_evaluation"})
        if max_steps is None and cut:
            warn(f"{cut} of {episodes} episodes were cut after {limit:,} steps; set max_steps")
        return returns

    def predict(
        self,
        observation: Any,
        state: Any = None,
        episode_start: Any = None,
        deterministic: bool = True,
        *,
        action_masks: Any = None,
        reward: Any = None,
    ) -> tuple[Any, State]:
        """The frozen agent's action and the state to pass next time, as for Stable-Baselines3's recurrent policies.

        Args:
            observation: One, or a batch. Each other argument, and the action, is then a batch too.
            state: What the last call returned, or None to start an episode.
            episode_start: Whether this observation starts one. It is played by the agent as it stands then.
            deterministic: If false, one action in twenty is drawn at random.
            action_masks: As for `act`.
            reward: That followed the last action, for an agent that remembers rewards. The usual one by default.
        """
        return self._predictor.predict(observation, state, episode_start, deterministic, action_masks, reward)

    def reset(self, observation: Any) -> None:
        """Begins an episode with its first observation, and cuts short any that is under way."""
        self._step(self._codec.start(observation), observation)

    def act(self, mask: Any = None, *, suggest: Any = None) -> Any:
        """Chooses an action of the action space. `mask` has a 1 for each action on offer, as in `Space.sample`.

        `suggest` is what your own rule would do. The agent follows it at first, and `max_deviation` keeps it near.
        """
        if mask is None and self._shown is not None:
            mask = self._codec.mask_in(self._shown)
        step = self._codec.acting(mask) + ("" if suggest is None else self._codec.suggesting(suggest))
        return self._codec.actions.decode(self._step(step, None)["action"])

    def observe(
        self,
        observation: Any,
        reward: SupportsFloat,
        terminated: bool = False,
        truncated: bool = False,
        *,
        action: Any = None,
    ) -> None:
        """Tells what followed the last action. After the end of an episode, call `reset`.

        `action` is the one that was really taken, whether or not `act` was asked for one.
        """
        step = self._codec.percept(observation, reward_of(reward), terminated, truncated)
        if action is not None:
            step += self._codec.taken(action)
        self._step(step, None if terminated or truncated else observation)

    def action_values(self) -> np.ndarray[Any, Any]:
        """Each action's return, as estimated for the latest `act`; NaN for one that was masked or not tried."""
        return np.array(self._engine.step(WITH_VALUES)["values"], float)

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes a snapshot atomically, for `Agent.load` or `aixi inspect`. A signal's handler may call it."""
        self._engine.ask({"op": "save", "file": _options.absolute(file)})

    def inspect(self) -> str:
        """What the agent has learnt, in words."""
        return str(self._engine.ask({"op": "inspect"})["text"])

    def insight(self, states: int = 6) -> dict[str, Any]:
        """What an `auto` agent has learnt, as plain data: the memories that matter, and its states, seen or hidden."""
        answer = self._engine.ask({"op": "inspect", "states": _options.count("states", states, least=0)})
        if answer["insight"] is None:
            raise OutOfOrderError("insight needs the auto preset, but this agent has another; use inspect")
        return dict(answer["insight"], hidden_states=answer["hidden_states"])

    def stats(self) -> dict[str, Any]:
        """Which of an `auto` agent's policies got the turns, and what each earned, as plain data."""
        return {key: value for key, value in self._engine.ask({"op": "stats"}).items() if key != "id"}

    def set_random_seed(self, seed: int) -> None:
        """Gives it a new seed, so that copies of one agent go different ways. It keeps all that it has learnt."""
        self._engine.ask({"op": "set", "settings": _options.settings({"seed": seed})})
        self._predictor.reseed()

    @property
    def age(self) -> int:
        """The steps that it has lived, not counting those of `evaluate` and `predict`."""
        return int(self._status()["age"])

    @property
    def settings(self) -> dict[str, Any]:
        """Every setting of the engine, as resolved. `inspect` shows only those that its preset uses."""
        return dict(self._status()["settings"])

    @property
    def frozen(self) -> bool:
        """While true, it learns nothing."""
        return bool(self._status()["frozen"])

    @frozen.setter
    def frozen(self, frozen: bool) -> None:
        self._engine.ask({"op": "set", "frozen": frozen})

    @property
    def greedy(self) -> bool:
        """While true, it does not explore."""
        return bool(self._status()["greedy"])

    @greedy.setter
    def greedy(self, greedy: bool) -> None:
        self._engine.ask({"op": "set", "greedy": greedy})

    @property
    def max_deviation(self) -> float:
        """The greatest share of suggestions that it may overrule. At 0 it only watches and learns."""
        return float(self.settings["max_deviation"])

    @max_deviation.setter
    def max_deviation(self, share: float) -> None:
        self._engine.ask({"op": "set", "settings": _options.settings({"max_deviation": share})})

    @property
    def pid(self) -> int:
        """The process id of its JVM, for measuring or profiling."""
        return self._engine.pid

    def close(self) -> None:
        """Ends the JVM. It may be called again."""
        self._engine.close()

    def __enter__(self) -> "Agent":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __getstate__(self) -> dict[str, Any]:
        """A snapshot, and whatever attributes a user has added."""
        with tempfile.TemporaryDirectory() as folder:
            self.save(file := Path(folder, "agent.aixi"))
            snapshot = file.read_bytes()
        return {key: value for key, value in vars(self).items() if key not in _LIVE} | {"_snapshot": snapshot}

    def __setstate__(self, state: dict[str, Any]) -> None:
        with tempfile.TemporaryDirectory() as folder:
            (file := Path(folder, "agent.aixi")).write_bytes(state["_snapshot"])
            self._start({"op": "load", "file": _options.absolute(file), "settings": {}})
        vars(self).update((key, value) for key, value in state.items() if key != "_snapshot")

    def _status(self) -> Message:
        return self._engine.ask({"op": "status"})

    def _step(self, step: Step, shown: Any) -> Message:
        """One of the host's own loop."""
        with self._player:
            try:
                answer = self._engine.step(step)
            except OutOfOrderError as error:
                raise self._player.explain(error) from None
            self._take_over(shown)
        return answer

    def _take_over(self, shown: Any) -> None:
        self._shown = shown
        self._predictor.stale = True
        if isinstance(self._run, _runs.SingleRun):
            self._run.spoilt = True

    def _check(self, env: _AnyEnv) -> None:
        if isinstance(env, VectorEnv) and not self._is_auto:
            raise BadValueError("only the auto preset lives several lives at once; pass one environment")
        _environments.check(env, self.observation_space, self.action_space, binned=self._codec.bins is not None)

    def _seed_for(self, env: _AnyEnv, seed: int | None) -> int | None:
        """An environment that was never reset is seeded from the agent, so that one seed fixes a whole script."""
        if seed is not None:
            return _options.count("seed", seed, least=0)
        if not _environments.needs_seed(env):
            return None
        status = self._status()
        return (int(status["settings"]["seed"]) + int(status["age"])) % 2**32


_LIVE = ("_engine", "_codec", "_is_auto", "_predictor", "_player", "_run", "_fruitless_calls")
"""The attributes that belong to one JVM, and are made anew for another."""


def _spaces(first: Any, second: Any) -> tuple[Space[Any], Space[Any]]:
    observations, actions = _environments.spaces_of(first) if second is None else (first, second)
    if observations is None or actions is None or isinstance(first, str):
        raise BadValueError(
            "an Agent needs an environment, as in Agent(gymnasium.make(name)), or an observation space and an action"
            f" space, but was given {first!r}"
        )
    return observations, actions
