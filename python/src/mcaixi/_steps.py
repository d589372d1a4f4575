"""Writes what happens in an agent's spaces as the steps of the JSON protocol."""

import functools
import itertools
import math
from typing import Any

import numpy as np
from gymnasium import Space

from mcaixi._actions import Actions, actions_of
from mcaixi._engine import Step
from mcaixi._errors import BadValueError
from mcaixi._masks import key_in
from mcaixi._observations import Observations

_GREATEST_REWARD = 1e30
_PLAIN_NUMBERS = (int, float)
_REMEMBERED = 256
"""Rewards and masks recur, and to look up their text is several times as quick as to write it."""

ACTING: Step = ',"act":true'
ASIDE: Step = ',"aside":true'
CLOSING: Step = ',"close":true'
OF_POLICY: Step = ',"policy":true'
WITH_VALUES: Step = ',"values":true'


class Steps:
    """Each method gives a part of a step, and parts are joined with `+`."""

    def __init__(self, observation_space: Space[Any], action_space: Space[Any], bins: int | None) -> None:
        self.observation_space = observation_space
        self.action_space = action_space
        self.bins = bins
        self.observations = Observations(observation_space, bins)
        self.actions = actions = actions_of(action_space)
        self._encode = self.observations.encode
        self.mask_key = key_in(observation_space, actions)
        self._acting_on = functools.lru_cache(_REMEMBERED)(lambda *flags: _acting(actions, list(flags)))

    def start(self, observation: Any) -> Step:
        return f',"reset":[{self._encode(observation)}]'

    def percept(self, observation: Any, reward: float | None, terminated: Any = False, truncated: Any = False) -> Step:
        """The reward has been through `reward_of`. Only a policy does without one."""
        ending = ',"terminated":true' if terminated else ',"truncated":true' if truncated else ""
        return f',"observation":[{self._encode(observation)}],"reward":{_written(reward)}{ending}'

    def percept_each(self, observations: list[Any], rewards: list[float]) -> list[Step]:
        """Of steps that end no episode."""
        rows = zip(self.observations.encode_each(observations), map(_written, rewards), strict=True)
        return [f',"observation":[{observation}],"reward":{reward}' for observation, reward in rows]

    def acting(self, mask: Any) -> Step:
        if mask is None:
            return ACTING
        return self._acting_on(*mask.tolist()) if _is_numbers(mask, 1) else _acting(self.actions, mask)

    def acting_each(self, masks: Any) -> list[Step]:
        if _is_numbers(masks, 2):
            return list(itertools.starmap(self._acting_on, masks.tolist()))
        return [ACTING if mask is None else self.acting(mask) for mask in masks]

    def taken(self, action: Any) -> Step:
        return f',"action":{self.actions.encode(action)}'

    def suggesting(self, action: Any) -> Step:
        return f',"suggest":{self.actions.encode(action)}'

    def mask_in(self, observation: Any) -> Any:
        return None if self.mask_key is None else np.array(observation[self.mask_key])


def _is_numbers(array: Any, dimensions: int) -> bool:
    return type(array) is np.ndarray and array.ndim == dimensions and array.dtype.kind in "biuf"


def _acting(actions: Actions, mask: Any) -> Step:
    return f'{ACTING},"mask":{actions.encode_mask(mask)}'.replace(" ", "")


@functools.lru_cache(_REMEMBERED)
def _written(reward: float | None) -> str:
    return "null" if reward is None else repr(reward + 0.0)  # The cache cannot tell -0.0 from 0.0.


def actor(kind: str, number: int) -> Step:
    return f',"actor":"{kind} {number}"'


def rewards_of(given: Any) -> list[float]:
    if _is_numbers(given, 1):
        rewards: list[float] = given.astype(float).tolist()
        if sum(map(abs, rewards)) <= _GREATEST_REWARD:
            return rewards
    return list(map(reward_of, given))


def reward_of(given: Any) -> float:
    """Takes an array of one number too."""
    if type(given) in _PLAIN_NUMBERS and -_GREATEST_REWARD <= given <= _GREATEST_REWARD:
        return float(given)
    try:
        number = given.item() if isinstance(given, np.ndarray) else given
        if math.fabs(number) <= _GREATEST_REWARD:
            return float(number)
    except (TypeError, ValueError, OverflowError):
        pass
    raise BadValueError(f"a reward must be one finite number, at most 1e30 in magnitude, but was {given!r}")
