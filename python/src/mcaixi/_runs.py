"""An agent at play in an environment, or in a vector of them, for `learn` and `evaluate`."""

import abc
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from gymnasium.vector import VectorEnv
from gymnasium.vector.utils import iterate

from mcaixi import _masks
from mcaixi._engine import Engine, Message, Step
from mcaixi._steps import Steps, actor, reward_of


class Episode(NamedTuple):
    env_index: int
    earned: float
    length: int


class Run(abc.ABC):
    """Each percept travels with the request for the next action, so that a step is one round trip.

    An episode that has ended is followed by the next only when that is needed, so a callback may use the environment.
    """

    def __init__(self, env: Any, width: int) -> None:
        self.env = env
        self.steps = 0
        """Of all its environments."""
        self.lengths = [0] * width
        self.earned = [0.0] * width
        self.spoilt = False
        """Whether someone else has since used its environment or its history."""

    @abc.abstractmethod
    def restart(self, seed: int | None) -> None:
        """Resets every environment."""

    @abc.abstractmethod
    def advance(self) -> Sequence[Episode]:
        """Takes a step in every environment, and returns the episodes that it ended."""

    @abc.abstractmethod
    def flush(self) -> None:
        """Tells the engine all that has happened."""

    def pause(self) -> None:
        self.flush()

    def _clear(self) -> None:
        self.flush()
        self.lengths = [0] * len(self.lengths)
        self.earned = [0.0] * len(self.earned)
        self.spoilt = False

    def _end(self, index: int) -> Episode:
        episode = Episode(index, self.earned[index], self.lengths[index])
        self.earned[index], self.lengths[index] = 0.0, 0
        return episode


class SingleRun(Run):
    """Goes on with the agent's own history, so it suits every preset."""

    def __init__(self, env: Any, engine: Engine, codec: Steps, address: Step) -> None:
        super().__init__(env, 1)
        self._engine = engine
        self._codec = codec
        self._address = address
        self._find_mask = _masks.finder(env, codec.actions, codec.mask_in)
        self._unsent: Step = ""
        self._mask: Any = None
        self._ended = False

    def restart(self, seed: int | None) -> None:
        self._clear()
        self._begin(*self.env.reset(seed=seed))

    def join(self, observation: Any) -> None:
        """Takes over an episode that the host's own loop has brought this far."""
        self._look(observation, {})

    def _begin(self, observation: Any, info: dict[str, Any]) -> None:
        self._unsent += self._codec.start(observation)
        self._look(observation, info)
        self._ended = False

    def _look(self, observation: Any, info: dict[str, Any]) -> None:
        mask = info.get("action_mask")
        self._mask = self._find_mask(observation) if mask is None else mask

    def advance(self) -> Sequence[Episode]:
        if self._ended:
            self._begin(*self.env.reset())
        codec = self._codec
        action = self._engine.step(self._address + self._unsent + codec.acting(self._mask))["action"]
        observation, reward, terminated, truncated, info = self.env.step(codec.actions.decode(action))
        reward = reward_of(reward)
        self._unsent = codec.percept(observation, reward, terminated, truncated)
        self.steps += 1
        self.lengths[0] += 1
        self.earned[0] += reward
        if terminated or truncated:
            self._ended = True
            return (self._end(0),)
        self._look(observation, info)
        return ()

    def flush(self) -> None:
        if self._unsent:
            self._engine.step(self._address + self._unsent)
            self._unsent = ""

    def pause(self) -> None:
        """Leaves an episode under way, which the host's own loop may take over."""
        if self._ended:
            self._begin(*self.env.reset())
        self.flush()


class VectorRun(Run):
    """Has an actor for each environment, and sends one message for each batch."""

    def __init__(self, env: VectorEnv, engine: Engine, codec: Steps, address: Step) -> None:
        super().__init__(env, env.num_envs)
        self._engine = engine
        self._codec = codec
        self._addresses = [actor("env", index) + address for index in range(env.num_envs)]
        self._finder = _masks.VectorMasks(env, codec.actions, codec.mask_in)
        mode = getattr(env.unwrapped, "autoreset_mode", None) or env.metadata.get("autoreset_mode", "NextStep")
        self._mode = getattr(mode, "value", mode)
        self._unsent: list[Step] = [""] * env.num_envs
        self._masks: list[Any] = []
        self._actions = [codec.actions.decode(0)] * env.num_envs
        self._ended = [False] * env.num_envs
        """Which environments have yet to show the start of their next episode."""

    def restart(self, seed: int | None) -> None:
        self._clear()
        self._ended = [True] * len(self._ended)
        self._begin_ended(*self.env.reset(seed=seed))

    def _begin_ended(self, batch: Any, info: dict[str, Any]) -> None:
        observations = list(iterate(self.env.observation_space, batch))
        masks = self._finder.of(observations, info)
        for index, ended in enumerate(self._ended):
            if ended:
                self._unsent[index] += self._codec.start(observations[index])
            else:
                masks[index] = self._masks[index]
        self._masks = masks
        self._ended = [False] * len(self._ended)

    def advance(self) -> Sequence[Episode]:
        if self._mode == "Disabled" and any(self._ended):
            self._begin_ended(*self.env.reset(options={"reset_mask": np.array(self._ended)}))
        batch, rewards, terminated, truncated, info = self.env.step(self._choose())
        observations = list(iterate(self.env.observation_space, batch))
        episodes = []
        for index, observation in enumerate(observations):
            if self._ended[index]:  # It spent this step on resetting, and ignored its action.
                self._unsent[index] += self._codec.start(observation)
                self._ended[index] = False
                continue
            ends = bool(terminated[index] or truncated[index])
            begins = ends and self._mode == "SameStep"
            last = info["final_obs"][index] if begins else observation
            reward = reward_of(rewards[index])
            self._unsent[index] = self._codec.percept(last, reward, terminated[index], truncated[index])
            if begins:
                self._unsent[index] += self._codec.start(observation)
            self._ended[index] = ends and not begins
            self.steps += 1
            self.lengths[index] += 1
            self.earned[index] += reward
            if ends:
                episodes.append(self._end(index))
        self._masks = self._finder.of(observations, info)
        return episodes

    def _choose(self) -> Any:
        for index, mask in enumerate(self._masks):
            if not self._ended[index]:
                self._unsent[index] += self._codec.acting(mask)
        for index, answer in self._send():
            if "action" in answer:
                self._actions[index] = self._codec.actions.decode(answer["action"])
        return np.array(self._actions, self.env.single_action_space.dtype)

    def flush(self) -> None:
        self._send()

    def _send(self) -> list[tuple[int, Message]]:
        due = [index for index, step in enumerate(self._unsent) if step]
        steps = [self._addresses[index] + self._unsent[index] for index in due]
        self._unsent = [""] * len(self._unsent)
        return list(zip(due, self._engine.steps(steps), strict=True))


def run_in(env: Any, engine: Engine, codec: Steps, address: Step) -> Run:
    """`address` has the keys that every step needs to reach its agent."""
    return (VectorRun if isinstance(env, VectorEnv) else SingleRun)(env, engine, codec, address)


def play(run: Run, episodes: int, seed: int | None, limit: int) -> tuple[list[float], int]:
    """The returns of that many episodes, and how many of them were cut at the limit.

    Each environment plays an equal share, since taking the first to end would favour short episodes. Not every vector
    can reset one environment alone, so one that is cut plays on unheeded until all have ended or been cut.
    """
    width = len(run.lengths)
    owed = [len(range(index, episodes, width)) for index in range(width)]
    returns: list[float] = []
    cut = 0
    while any(owed):
        run.restart(None if returns else seed)
        heeded = {index for index in range(width) if owed[index]}
        while heeded:
            for index, earned, _ in run.advance():
                if index in heeded:
                    returns.append(earned)
                    owed[index] -= 1
            for index in [index for index in heeded if not owed[index] or run.lengths[index] >= limit]:
                heeded.remove(index)
                if owed[index]:
                    returns.append(run.earned[index])
                    owed[index] -= 1
                    cut += 1
    return returns, cut
