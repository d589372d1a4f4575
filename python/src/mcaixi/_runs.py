"""An agent at play in an environment, or in a vector of them, for `learn` and `evaluate`."""

import abc
import itertools
import operator
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from gymnasium.spaces import Discrete
from gymnasium.vector import VectorEnv
from gymnasium.vector.utils import iterate

from mcaixi import _masks
from mcaixi._engine import Engine, Step
from mcaixi._steps import ACTING, Steps, actor, reward_of, rewards_of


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
    def advance(self, most: int) -> Sequence[Episode]:
        """Takes from 1 to `most` steps in every environment, and returns the episodes that the last of them ended."""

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
        self._find_mask = _masks.finder(env, codec.actions, codec.mask_in if codec.mask_key else None)
        self._unsent: Step = ""
        self._acting = ACTING
        """The request for the next action, with its mask."""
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
        if mask is None and self._find_mask:
            mask = self._find_mask(observation)
        self._acting = self._codec.acting(mask)

    def advance(self, most: int) -> Sequence[Episode]:
        """Python wakes from each wait with cold caches, so every call that this loop saves is half a microsecond."""
        if self._ended:
            self._begin(*self.env.reset())
        ask, move, decode, percept = self._engine.step, self.env.step, self._codec.actions.decode, self._codec.percept
        taken, earned = 0, self.earned[0]
        while taken < most and not self._ended:
            action = ask(f"{self._address}{self._unsent}{self._acting}")["action"]
            observation, reward, terminated, truncated, info = move(decode(action))
            reward = reward_of(reward)
            self._unsent = percept(observation, reward, terminated, truncated)
            taken += 1
            earned += reward
            if terminated or truncated:
                self._ended = True
            elif self._find_mask or self._acting is not ACTING or "action_mask" in info:
                self._look(observation, info)
        self.steps += taken
        self.lengths[0] += taken
        self.earned[0] = earned
        return (self._end(0),) if self._ended else ()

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
    """Has an actor for each environment, and sends one message for each batch.

    It works on whole columns, and then mends the few rows in which an episode ends or begins.
    """

    def __init__(self, env: VectorEnv, engine: Engine, codec: Steps, address: Step) -> None:
        super().__init__(env, env.num_envs)
        self._engine = engine
        self._codec = codec
        self._addresses = [actor("env", index) + address for index in range(env.num_envs)]
        self._finder = _masks.VectorMasks(env, codec.actions, codec.mask_in if codec.mask_key else None)
        mode = getattr(env.unwrapped, "autoreset_mode", None) or env.metadata.get("autoreset_mode", "NextStep")
        self._mode = getattr(mode, "value", mode)
        self._unsent: list[Step] = [""] * env.num_envs
        self._acting: list[Step] = [""] * env.num_envs
        """The requests for the next actions, with their masks."""
        self._ended: list[int] = []
        """The environments that have yet to show the start of their next episode."""
        dtype = env.single_action_space.dtype
        self._actions = np.array(list(map(codec.actions.decode, range(codec.actions.count))), dtype)
        self._is_discrete = isinstance(codec.observation_space, Discrete)

    def restart(self, seed: int | None) -> None:
        self._clear()
        self._ended = list(range(len(self.lengths)))
        self._begin_ended(*self.env.reset(seed=seed))

    def _begin_ended(self, batch: Any, info: dict[str, Any]) -> None:
        observations = self._rows(batch)
        masks = self._finder.of(observations, info)
        for index in self._ended:
            self._unsent[index] += self._codec.start(observations[index])
            self._acting[index] = self._codec.acting(masks[index])
        self._ended = []

    def _rows(self, batch: Any) -> list[Any]:
        if self._is_discrete and type(batch) is np.ndarray:
            return list(batch.tolist())
        return list(iterate(self.env.observation_space, batch))

    def advance(self, most: int) -> Sequence[Episode]:
        codec, indices = self._codec, range(len(self.lengths))
        if self._mode == "Disabled" and self._ended:
            self._begin_ended(*self.env.reset(options={"reset_mask": np.isin(indices, self._ended)}))
        actions = self._send(list(map(operator.add, self._unsent, self._acting)))
        batch, rewards, terminated, truncated, info = self.env.step(self._actions.take(actions, 0))
        observations, rewards = self._rows(batch), rewards_of(rewards)
        unsent = codec.percept_each(observations, rewards)
        ends = np.logical_or(terminated, truncated).tolist()
        self.steps += len(indices) - len(self._ended)
        self.lengths = [length + 1 for length in self.lengths]
        self.earned = list(map(operator.add, self.earned, rewards))
        for index in self._ended:  # It spent this step on resetting, and ignored its action.
            unsent[index] = codec.start(observations[index])
            ends[index], self.lengths[index], self.earned[index] = False, 0, 0.0
        ended = list(itertools.compress(indices, ends))
        begins = self._mode == "SameStep"
        for index in ended:
            last = info["final_obs"][index] if begins else observations[index]
            unsent[index] = codec.percept(last, rewards[index], terminated[index], truncated[index])
            if begins:
                unsent[index] += codec.start(observations[index])
        self._unsent, self._ended = unsent, [] if begins else ended
        self._acting = codec.acting_each(self._finder.of(observations, info))
        for index in self._ended:
            self._acting[index] = ""
        return list(map(self._end, ended))

    def flush(self) -> None:
        if any(self._unsent):
            self._send(self._unsent)

    def _send(self, steps: list[Step]) -> list[int]:
        self._unsent = [""] * len(steps)
        return self._engine.actions(list(map(operator.add, self._addresses, steps)))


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
            for index, earned, _ in run.advance(limit - max(run.lengths[index] for index in heeded)):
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
