"""The agent, as Python sees it."""

import math
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn, SupportsFloat

from gymnasium import Env, Space
from gymnasium.vector import VectorEnv
from tqdm import tqdm

from mcaixi import _labels, _options
from mcaixi._actions import actions_of
from mcaixi._engine import Engine, Message
from mcaixi._errors import BadValueError, UnsupportedSpaceError
from mcaixi._observations import Observations

_MOST_AUTO_ACTIONS = 1024
_ENDLESS_EPISODE = 10_000
_RECENT_EPISODES = 100


class Agent:
    """An MC-AIXI agent, in a JVM of its own. Use it from one thread at a time.

    Args:
        observation_space: `Discrete`, `MultiDiscrete`, `MultiBinary`, `Box`, or a `Tuple` or `Dict` of them.
        action_space: `Discrete` or `MultiDiscrete`.
        bins: How many equal bins each real number of a `Box` falls into, under `tuned` and `paper`.
        preset: `auto`, `tuned` or `paper`.
        rewards: `(min, max)` or `(min, max, bins)`, which only `tuned` and `paper` need.
        options: Any setting of the engine, such as `seed=3`, `discount=0.9` or `memory="256m"`.
    """

    def __init__(
        self,
        observation_space: Space[Any],
        action_space: Space[Any],
        *,
        bins: int = 8,
        preset: str = "auto",
        rewards: Sequence[float] | None = None,
        **options: Any,
    ) -> None:
        bins = _count("bins", bins, least=1)
        bins_in_use = None if preset == "auto" else bins
        self._adopt(observation_space, action_space, bins_in_use)
        if preset == "auto" and self._actions.count > _MOST_AUTO_ACTIONS:
            raise UnsupportedSpaceError(
                f"{action_space} has {self._actions.count:,} actions, but the agent takes {_MOST_AUTO_ACTIONS:,}, and"
                " does best with a few. Offer it fewer with gymnasium.wrappers.TransformAction."
            )
        request = {
            "op": "create",
            "actions": self._actions.count,
            "fields": self._observations.fields,
            "preset": preset,
            "rewards": _options.reward_range(rewards),
            "settings": _options.settings(options),
            "label": _labels.write(observation_space, action_space, bins_in_use),
        }
        self._engine = Engine(request)
        try:
            self._engine.ask(request)
        except BaseException:
            self.close()
            raise

    @classmethod
    def load(cls, file: str | os.PathLike[str], **options: Any) -> "Agent":
        """The agent that `save` wrote, with its spaces. Options may change how it searches and explores."""
        request = {"op": "load", "file": _absolute(file), "settings": _options.settings(options)}
        agent = cls.__new__(cls)
        agent._engine = Engine(request)
        try:
            agent._adopt(*_labels.read(agent._engine.ask(request)))
        except BaseException:
            agent.close()
            raise
        return agent

    def _adopt(self, observation_space: Space[Any], action_space: Space[Any], bins: int | None) -> None:
        self.observation_space = observation_space
        self.action_space = action_space
        self._observations = Observations(observation_space, bins)
        self._actions = actions_of(action_space)

    def learn(
        self, env: Env[Any, Any], steps: float, *, seed: int | None = None, progress: bool | None = None
    ) -> list[float]:
        """Resets `env` and learns from that many steps in it, heeding `info["action_mask"]`.

        `seed` goes to the first reset. The progress bar shows by default in a terminal or a notebook. Ctrl-C keeps
        what was learnt. Returns the returns of the episodes that were finished.
        """
        steps = _count("steps", steps, least=0)
        self._check(env)
        returns: list[float] = []
        earned = 0.0
        observation, info = env.reset(seed=self._seed_for(env, seed))
        request: Message = {"op": "step", "reset": self._observations.encode(observation)}
        with tqdm(range(steps), "learning", unit="step", disable=not _shown(progress)) as bar:
            # Each percept travels with the request for the next action, so that a step is one round trip.
            for _ in bar:
                action = self._act(request, info.get("action_mask"))
                observation, reward, terminated, truncated, info = env.step(action)
                request = self._percept(observation, reward, terminated, truncated)
                earned += request["reward"]
                if terminated or truncated:
                    returns.append(earned)
                    earned = 0.0
                    _show_returns(bar, returns)
                    observation, info = env.reset()
                    request["reset"] = self._observations.encode(observation)
        self._engine.ask(request)
        return returns

    def evaluate(
        self, env: Env[Any, Any], episodes: float, *, seed: int | None = None, max_steps: int | None = None
    ) -> list[float]:
        """The returns of that many episodes, played by a greedy, frozen copy; the agent itself is untouched.

        `seed` goes to the first reset. An episode is cut after `max_steps`. If neither that nor Gymnasium's
        `max_episode_steps` is set, it is cut with a warning after 10,000 steps, since a frozen policy may never finish.
        """
        episodes = _count("episodes", episodes, least=0)
        own_limit = getattr(getattr(env, "spec", None), "max_episode_steps", None)
        limit = (own_limit or _ENDLESS_EPISODE) if max_steps is None else _count("max_steps", max_steps, least=1)
        self._check(env)
        seed = self._seed_for(env, seed)
        try:
            self._engine.ask({"op": "begin_evaluation"})
            played = [self._play_episode(env, seed if episode == 0 else None, limit) for episode in range(episodes)]
        finally:
            if self._status()["evaluating"]:
                self._engine.ask({"op": "end_evaluation"})
        if max_steps is None and (cut := sum(not ended for _, ended in played)):
            warnings.warn(f"{cut} of {episodes} episodes were cut after {limit:,} steps; set max_steps", stacklevel=2)
        return [earned for earned, _ in played]

    def _play_episode(self, env: Env[Any, Any], seed: int | None, limit: int) -> tuple[float, bool]:
        """Its return, and whether the environment ended it."""
        earned = 0.0
        observation, info = env.reset(seed=seed)
        request: Message = {"op": "step", "reset": self._observations.encode(observation)}
        for _ in range(limit):
            observation, reward, terminated, truncated, info = env.step(self._act(request, info.get("action_mask")))
            request = self._percept(observation, reward, terminated, truncated)
            earned += request["reward"]
            if terminated or truncated:
                return earned, True
        return earned, False

    def reset(self, observation: Any) -> None:
        """Begins an episode with its first observation, and cuts short any that is under way."""
        self._engine.ask({"op": "step", "reset": self._observations.encode(observation)})

    def act(self, mask: Any = None) -> Any:
        """Chooses an action of the action space. `mask` has a 1 for each action on offer, as in `Space.sample`."""
        return self._act({"op": "step"}, mask)

    def observe(
        self, observation: Any, reward: SupportsFloat, terminated: bool = False, truncated: bool = False
    ) -> None:
        """Tells what followed the last action. After the end of an episode, call `reset`."""
        self._engine.ask(self._percept(observation, reward, terminated, truncated))

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes a snapshot atomically, for `Agent.load` or `aixi inspect`."""
        self._engine.ask({"op": "save", "file": _absolute(file)})

    def inspect(self) -> str:
        """What the agent has learnt, in words."""
        return str(self._engine.ask({"op": "inspect"})["text"])

    @property
    def age(self) -> int:
        """The steps that it has lived, not counting those of `evaluate`."""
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

    def __reduce__(self) -> NoReturn:
        raise TypeError("an Agent cannot be pickled or copied; use save and Agent.load")

    def _status(self) -> Message:
        return self._engine.ask({"op": "status"})

    def _act(self, request: Message, mask: Any) -> Any:
        request["act"] = True
        if mask is not None:
            request["mask"] = self._actions.encode_mask(mask)
        return self._actions.decode(self._engine.ask(request)["action"])

    def _percept(self, observation: Any, reward: SupportsFloat, terminated: bool, truncated: bool) -> Message:
        request = {"op": "step", "observation": self._observations.encode(observation), "reward": _finite(reward)}
        if terminated or truncated:
            request["terminated" if terminated else "truncated"] = True
        return request

    def _check(self, env: Env[Any, Any]) -> None:
        if isinstance(env, VectorEnv):
            raise BadValueError("the agent lives one life at a time; pass one environment, from gymnasium.make")
        space = getattr(env, "action_space", None)
        if isinstance(space, Space) and space != self.action_space:
            raise BadValueError(f"the agent's actions are {self.action_space}, but the environment's are {space}")

    def _seed_for(self, env: Env[Any, Any], seed: int | None) -> int | None:
        """An environment that was never reset is seeded from the agent, so that one seed fixes a whole script."""
        # The public np_random would seed it from the system by being read.
        if seed is not None or getattr(getattr(env, "unwrapped", None), "_np_random", True) is not None:
            return seed
        status = self._status()
        return (int(status["settings"]["seed"]) + int(status["age"])) % 2**32


def _count(name: str, value: float, least: int) -> int:
    try:
        if value >= least and value == int(value):
            return int(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise BadValueError(f"{name} must be a whole number, at least {least}, but was {value!r}")


def _finite(reward: SupportsFloat) -> float:
    try:
        if math.isfinite(reward):
            return float(reward)
    except (TypeError, OverflowError):
        pass
    raise BadValueError(f"a reward must be one finite number, but was {reward!r}")


def _absolute(file: str | os.PathLike[str]) -> str:
    """The JVM does not follow this process's changes of directory."""
    return str(Path(file).absolute())


def _shown(progress: bool | None) -> bool:
    if progress is None:
        return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    return progress


def _show_returns(bar: "tqdm[int]", returns: list[float]) -> None:
    if not bar.disable:
        recent = returns[-_RECENT_EPISODES:]
        bar.set_postfix_str(f"recent return {sum(recent) / len(recent):.3g}", refresh=False)
