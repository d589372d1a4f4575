"""Writes what happens in an agent's spaces as the steps of the JSON protocol."""

import math
from typing import Any

import numpy as np
from gymnasium import Space

from mcaixi._actions import actions_of
from mcaixi._engine import Message
from mcaixi._errors import BadValueError
from mcaixi._masks import key_in
from mcaixi._observations import Observations

_GREATEST_REWARD = 1e30


class Steps:
    """A step is built up in parts: a percept, the start of an episode, and the request for an action."""

    def __init__(self, observation_space: Space[Any], action_space: Space[Any], bins: int | None) -> None:
        self.observation_space = observation_space
        self.action_space = action_space
        self.bins = bins
        self.observations = Observations(observation_space, bins)
        self.actions = actions_of(action_space)
        self._mask_key = key_in(observation_space, self.actions)
        self.longest = 256 + 6 * self.actions.count + 2 * self.observations.longest
        """No step has more bytes."""

    def start(self, observation: Any) -> Message:
        return {"reset": self.observations.encode(observation)}

    def percept(self, observation: Any, reward: Any, terminated: Any, truncated: Any) -> Message:
        step = {"observation": self.observations.encode(observation), "reward": reward_of(reward)}
        if terminated or truncated:
            step["terminated" if terminated else "truncated"] = True
        return step

    def acting(self, step: Message, mask: Any) -> Message:
        step["act"] = True
        if mask is not None:
            step["mask"] = self.actions.encode_mask(mask)
        return step

    def mask_in(self, observation: Any) -> Any:
        return None if self._mask_key is None else np.array(observation[self._mask_key])


def reward_of(given: Any) -> float:
    """Takes an array of one number too."""
    try:
        number = given.item() if isinstance(given, np.ndarray) else given
        if math.fabs(number) <= _GREATEST_REWARD:
            return float(number)
    except (TypeError, ValueError, OverflowError):
        pass
    raise BadValueError(f"a reward must be one finite number, at most 1e30 in magnitude, but was {given!r}")
