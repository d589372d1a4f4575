"""What can be found out about an environment, or a vector of them, through its wrappers."""

from typing import Any

import numpy as np
from gymnasium import Space, Wrapper
from gymnasium.spaces import Box, Dict, Discrete, MultiDiscrete, Tuple
from gymnasium.vector import VectorEnv
from gymnasium.wrappers import TimeLimit

from mcaixi._errors import BadValueError, warn
from mcaixi._observations import UNBOUNDED

_SYSTEM_ENTROPY = 2**64
"""A seed that the system drew has 128 bits, and one that a person chose has far fewer."""


def spaces_of(env: Any) -> tuple[Any, Any]:
    """The observations and actions of one environment; None where it does not say."""
    prefix = "single_" if isinstance(env, VectorEnv) else ""
    return getattr(env, f"{prefix}observation_space", None), getattr(env, f"{prefix}action_space", None)


def check(env: Any, observation_space: Space[Any], action_space: Space[Any], binned: bool) -> None:
    if hasattr(env, "env_is_wrapped") and not isinstance(env, VectorEnv):
        raise BadValueError("this is a VecEnv of Stable-Baselines3; pass one of Gymnasium's, from gymnasium.make_vec")
    observations, actions = spaces_of(env)
    if isinstance(actions, Space) and not alike(action_space, actions):
        raise BadValueError(f"the agent's actions are {action_space}, but the environment's are {actions}")
    if isinstance(observations, Space) and not alike(observation_space, observations, any_bounds=binned):
        warn(f"the agent's observations are {observation_space}, but the environment's are {observations}")


def alike(ours: Any, theirs: Any, any_bounds: bool = False) -> bool:
    """Whatever their dtypes. An agent may have been given bounds of its own, where it needs them or there are none."""
    match ours, theirs:
        case Discrete(), Discrete():
            return bool(ours.n == theirs.n and ours.start == theirs.start)
        case MultiDiscrete(), MultiDiscrete():
            return np.array_equal(ours.nvec, theirs.nvec) and np.array_equal(ours.start, theirs.start)
        case Box(), Box() if ours.shape == theirs.shape:
            own, given = (np.array([box.low, box.high], float) for box in (ours, theirs))
            return any_bounds or bool((np.abs(given) >= UNBOUNDED).any()) or np.allclose(own, given, rtol=1e-3)
        case Tuple(), Tuple() if len(ours) == len(theirs):
            return all(alike(ours[at], theirs[at], any_bounds) for at in range(len(ours)))
        case Dict(), Dict() if ours.keys() == theirs.keys():
            return all(alike(ours[key], theirs[key], any_bounds) for key in ours)
    return bool(ours == theirs)


def layers(env: Any) -> list[Any]:
    """The outermost first."""
    return [env, *layers(env.env)] if isinstance(env, Wrapper) else [env]


def core(env: Any) -> Any:
    return getattr(env, "unwrapped", env)


def each_has(env: VectorEnv, name: str) -> tuple[bool, ...]:
    """Asking a worker process for what it lacks would end it."""
    return call_each(env, "has_wrapper_attr", name) if hasattr(core(env), "call") else (False,)


def call_each(env: VectorEnv, name: str, *arguments: Any) -> tuple[Any, ...]:
    return tuple(core(env).call(name, *arguments))


def time_limit(env: Any) -> int | None:
    """The steps after which the environment itself cuts an episode."""
    if not isinstance(env, VectorEnv):
        limits = [layer._max_episode_steps for layer in layers(env) if isinstance(layer, TimeLimit)]
        return min(limits, default=getattr(getattr(env, "spec", None), "max_episode_steps", None))
    if all(each_has(env, "_max_episode_steps")):
        return int(max(call_each(env, "_max_episode_steps")))
    return getattr(core(env), "max_episode_steps", None)


def needs_seed(env: Any) -> bool:
    """Whether nobody has seeded or used it, though its constructor may have drawn numbers."""
    if isinstance(env, VectorEnv) and hasattr(core(env), "call"):
        if all(each_has(env, "has_reset")):
            return not any(call_each(env, "has_reset"))
        return all(map(_is_from_system, call_each(env, "_np_random")))
    if any(getattr(layer, "has_reset", False) is True for layer in layers(env)):
        return False
    # The public np_random would seed it from the system by being read.
    return hasattr(core(env), "_np_random") and _is_from_system(core(env)._np_random)


def _is_from_system(generator: Any) -> bool:
    entropy = getattr(getattr(getattr(generator, "bit_generator", None), "seed_seq", None), "entropy", None)
    return generator is None or (isinstance(entropy, int) and entropy >= _SYSTEM_ENTROPY)
