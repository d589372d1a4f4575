"""Finds the action mask of an environment, in any of the three usual places."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from gymnasium import ObservationWrapper, Space
from gymnasium.spaces import Dict, flatdim, unflatten
from gymnasium.vector import VectorEnv
from gymnasium.wrappers import FlattenObservation

from mcaixi import _environments
from mcaixi._actions import Actions
from mcaixi._errors import warn

_KEY = "action_mask"
_METHOD = "action_masks"

Finder = Callable[[Any], Any]
"""From the latest observation to its mask."""


def key_in(space: Space[Any] | None, actions: Actions) -> str | None:
    """Of the part of an observation that has a flag for each action, if there is one."""
    for key in (_KEY, _METHOD):
        if isinstance(space, Dict) and key in space.spaces:
            shape = space[key].shape
            if (flatdim(space[key]) if shape is None else math.prod(shape)) == actions.mask_size:
                return key
    return None


def finder(env: Any, actions: Actions, in_observation: Finder | None) -> Finder | None:
    """For a mask that is not in `info`: from `action_masks()`, or else from the observation, if it has one."""
    layers = _environments.layers(env)
    for layer in layers:
        if hasattr(layer, _METHOD):
            if _environments.alike(getattr(layer, "action_space", None), getattr(env, "action_space", None)):
                return lambda _: _called(getattr(layer, _METHOD))
            _ignore(f"{_METHOD}() is for actions that a wrapper has changed")
            return in_observation
    if key_in(getattr(env, "observation_space", None), actions) is None:
        for depth, layer in enumerate(layers[1:], 1):
            if key := key_in(layer.observation_space, actions):
                return _through(layers[:depth], layer.observation_space, key) or in_observation
    return in_observation


def _through(wrappers: list[Any], space: Space[Any], key: str) -> Finder | None:
    """Finds a mask in an observation that these wrappers have changed."""
    if [type(each) for each in wrappers if isinstance(each, ObservationWrapper)] == [FlattenObservation]:
        return lambda observation: unflatten(space, observation)[key]
    _ignore("a wrapper has taken it out of the observation")
    return None


def _ignore(reason: str) -> None:
    warn(f'the environment has an action mask, but {reason}; put it in info["{_KEY}"] to have it obeyed')


def _called(method: Any) -> Any:
    return method() if callable(method) else method


class VectorMasks:
    """The mask of each environment of a vector."""

    def __init__(self, env: VectorEnv, actions: Actions, in_observation: Finder | None) -> None:
        self._env = env
        self._actions = actions
        self._in_observation = in_observation
        self._by_method = all(_environments.each_has(env, _METHOD))

    def of(self, observations: list[Any], info: dict[str, Any]) -> Any:
        if _KEY not in info:
            return self._elsewhere(observations)
        given = info.get(f"_{_KEY}")
        if given is None or np.count_nonzero(given) == len(given):
            return info[_KEY]
        masks = zip(given, info[_KEY], self._elsewhere(observations), strict=True)
        return [mask if is_given else other for is_given, mask, other in masks]

    def _elsewhere(self, observations: list[Any]) -> list[Any]:
        if self._by_method:
            return self._from_method()
        return list(map(self._in_observation, observations)) if self._in_observation else [None] * len(observations)

    def _from_method(self) -> list[Any]:
        masks = list(_environments.call_each(self._env, _METHOD))
        if np.size(np.hstack(masks[0])) == self._actions.mask_size:
            return masks
        self._by_method = False
        _ignore(f"{_METHOD}() is for actions that a wrapper has changed")
        return [None] * len(masks)
