"""Writes what happens in an agent's spaces as the steps of the JSON protocol."""

import math
from typing import Any

import numpy as np
from gymnasium import Space

from mcaixi._actions import actions_of
from mcaixi._engine import Step
from mcaixi._errors import BadValueError
from mcaixi._masks import key_in
from mcaixi._observations import Observations

_GREATEST_REWARD = 1e30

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
        self.actions = actions_of(action_space)
        self._encode = self.observations.encode
        self._mask_key = key_in(observation_space, self.actions)

    def start(self, observation: Any) -> Step:
        return f',"reset":[{self._encode(observation)}]'

    def percept(self, observation: Any, reward: float | None, terminated: Any = False, truncated: Any = False) -> Step:
        """The reward has been through `reward_of`. Only a policy does without one."""
        ending = ',"terminated":true' if terminated else ',"truncated":true' if truncated else ""
        return f',"observation":[{self._encode(observation)}],"reward":{"null" if reward is None else reward}{ending}'

    def acting(self, mask: Any) -> Step:
        return ',"act":true' if mask is None else f',"act":true,"mask":{self.actions.encode_mask(mask)}'

    def taken(self, action: Any) -> Step:
        return f',"action":{self.actions.encode(action)}'

    def suggesting(self, action: Any) -> Step:
        return f',"suggest":{self.actions.encode(action)}'

    def mask_in(self, observation: Any) -> Any:
        return None if self._mask_key is None else np.array(observation[self._mask_key])


def actor(kind: str, number: int) -> Step:
    return f',"actor":"{kind} {number}"'


def reward_of(given: Any) -> float:
    """Takes an array of one number too."""
    try:
        number = given.item() if isinstance(given, np.ndarray) else given
        if math.fabs(number) <= _GREATEST_REWARD:
            return float(number)
    except (TypeError, ValueError, OverflowError):
        pass
    raise BadValueError(f"a reward must be one finite number, at most 1e30 in magnitude, but was {given!r}")
