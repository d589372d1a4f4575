"""`Agent.predict`: the agent's policy, behind Stable-Baselines3's convention for recurrent ones."""

import itertools
import weakref
from typing import Any, NoReturn

import numpy as np
from gymnasium import Space
from gymnasium.spaces import Dict, Tuple

from mcaixi._engine import Engine, Message, Step
from mcaixi._errors import BadValueError, OutOfOrderError, warn
from mcaixi._steps import CLOSING, OF_POLICY, WITH_VALUES, Steps, actor, reward_of

_RANDOM_SHARE = 0.05
"""Of the actions of a prediction that is not deterministic, as for a trained DQN of Stable-Baselines3."""
_GOING_BY_REWARDS = {"recent": "what has paid of late", "hidden": "a belief that rewards may inform"}


class _Histories:
    """An actor of the policy for each row of a batch. They live as long as a state refers to them."""

    def __init__(self, owner: "Predictor", actors: list[Step]) -> None:
        self.owner = owner
        self.actors = actors
        self.actions: list[Any] = [None] * len(actors)
        self.calls = 0


class State:
    """What `Agent.predict` remembers of each episode. The JVM holds it, so each state can be passed back only once."""

    def __init__(self, histories: _Histories, action_values: np.ndarray[Any, Any]) -> None:
        self._histories = histories
        self._calls = histories.calls
        self.action_values = action_values
        """The discounted return of each action just now, with a row for each observation of a batch."""

    def __reduce__(self) -> NoReturn:
        raise TypeError("a state of predict cannot be pickled or copied; start again from state=None")


class Predictor:
    def __init__(self, engine: Engine, codec: Steps) -> None:
        self.stale = True
        """Whether the agent may have changed since its policy was taken."""
        self._engine = engine
        self._codec = codec
        self._numbers = itertools.count()
        self._abandoned: list[list[Step]] = []
        self._random: np.random.Generator | None = None
        self._may_warn = True

    def reseed(self) -> None:
        self._random = None
        self.stale = True

    def predict(
        self, observation: Any, state: State | None, starts: Any, deterministic: bool, masks: Any, rewards: Any
    ) -> tuple[np.ndarray[Any, Any], State]:
        codec = self._codec
        size = _batch_size(codec.observation_space, observation)
        rows = [observation] if size is None else [_row(codec.observation_space, observation, at) for at in range(size)]
        begins = _each("episode_start", state is None or (starts if starts is not None else False), len(rows))
        earned = _each("reward", rewards, len(rows))
        offers = list(map(codec.mask_in, rows)) if masks is None else _masks(masks, size)
        if any(mask is not None and not any(codec.actions.encode_mask(mask)) for mask in offers):
            raise BadValueError("a mask must offer an action, but one offered none")
        histories = self._histories(state, len(rows))
        news = [
            codec.start(row) if begin else self._percept(row, reward, action)
            for row, begin, reward, action in zip(rows, begins, earned, histories.actions, strict=True)
        ]
        steps = [
            address + OF_POLICY + told + codec.acting(mask) + WITH_VALUES
            for address, told, mask in zip(histories.actors, news, offers, strict=True)
        ]
        if rewards is None and not all(begins):
            self._warn_if_rewards_matter()
        answers = self._ask(steps, any(begins))
        histories.calls += 1
        histories.actions = [
            codec.actions.decode(answer["action"] if deterministic else self._perturbed(answer["action"], mask))
            for mask, answer in zip(offers, answers, strict=True)
        ]
        actions = np.array(histories.actions, codec.action_space.dtype)
        values = np.array([answer["values"] for answer in answers], float)
        if size is None:
            return actions[0], State(histories, values[0])
        return actions, State(histories, values)

    def _histories(self, state: State | None, size: int) -> _Histories:
        if state is None:
            histories = _Histories(self, [actor("policy", next(self._numbers)) for _ in range(size)])
            weakref.finalize(histories, self._abandoned.append, histories.actors)
            return histories
        if not isinstance(state, State) or state._histories.owner is not self:
            raise BadValueError(f"state must be None, or what this agent's predict returned, but was {state!r}")
        if len(state._histories.actors) != size:
            raise BadValueError(f"the state is for {len(state._histories.actors)} observations, but there were {size}")
        if state._calls != state._histories.calls:
            raise OutOfOrderError("this state has been used; pass predict the one that it returned last")
        return state._histories

    def _percept(self, observation: Any, reward: Any, action: Any) -> Step:
        return self._codec.taken(action) + self._codec.percept(
            observation, None if reward is None else reward_of(reward)
        )

    def _ask(self, steps: list[Step], any_begins: bool) -> list[Message]:
        if self.stale and any_begins:
            self._engine.ask({"op": "policy"})
            self.stale = False
        closings: list[Step] = []
        while self._abandoned:
            closings += [address + CLOSING for address in self._abandoned.pop()]
        return list(self._engine.steps(closings + steps))[len(closings) :]

    def _perturbed(self, action: int, mask: Any) -> int:
        if self._random is None:
            self._random = np.random.default_rng(int(self._engine.ask({"op": "status"})["settings"]["seed"]) % 2**64)
        if self._random.random() >= _RANDOM_SHARE:
            return action
        actions = self._codec.actions
        return int(self._random.choice(actions.count if mask is None else np.flatnonzero(actions.encode_mask(mask))))

    def _warn_if_rewards_matter(self) -> None:
        if self._may_warn:
            self._may_warn = False
            if reason := self._use_of_rewards():
                warn(
                    f"the agent goes by {reason}, but predict was given no reward, so it assumes the usual one;"
                    " pass reward=, or use evaluate"
                )

    def _use_of_rewards(self) -> str | None:
        champion = self._engine.ask({"op": "stats"})["champion"]
        if champion in _GOING_BY_REWARDS:
            return _GOING_BY_REWARDS[champion]
        memories = self._engine.ask({"op": "inspect", "states": 0})["insight"]["memories"]
        return memories[0]["name"] if memories and "reward" in memories[0]["name"] else None


def _batch_size(space: Space[Any], observation: Any) -> int | None:
    """None if it is one observation, or none at all, which encoding it will say."""
    try:
        if isinstance(space, Dict | Tuple):
            key: Any = next(iter(space.keys())) if isinstance(space, Dict) else 0
            return _batch_size(space[key], observation[key])
        shape = np.shape(observation)
    except (LookupError, TypeError, ValueError):
        return None
    return shape[0] if shape and shape[0] > 0 and shape[1:] == space.shape else None


def _row(space: Space[Any], batch: Any, at: int) -> Any:
    try:
        if isinstance(space, Dict):
            return {key: _row(part, batch[key], at) for key, part in space.items()}
        if isinstance(space, Tuple):
            return [_row(part, batch[key], at) for key, part in enumerate(space)]
        return batch[at]
    except (LookupError, TypeError):
        raise BadValueError(f"every part of a batch of {space} must have a row for each observation") from None


def _each(name: str, value: Any, size: int) -> list[Any]:
    values: list[Any] = np.ravel(value).tolist()
    if len(values) not in (1, size):
        raise BadValueError(f"{name} must have a value for each of {size} observations, but was {value!r}")
    return values * (size // len(values))


def _masks(masks: Any, size: int | None) -> list[Any]:
    if size is None or (size == 1 and len(masks) != 1):
        return [masks]
    if len(masks) != size:
        raise BadValueError(f"action_masks must have a row for each of {size} observations, but had {len(masks)}")
    return list(masks)
