"""sb3-contrib's RecurrentPPO with its default settings, as a player of the race."""

import time
from collections.abc import Iterator, Sequence

import torch
from gymnasium.spaces import Tuple
from gymnasium.wrappers import FlattenObservation
from sb3_contrib import RecurrentPPO
from stable_baselines3.common.env_util import make_vec_env
from stable_baselines3.common.evaluation import evaluate_policy

from points import EVALUATION_SEED, Score
from tasks import Env, Task

_EVALUATED_AT_ONCE = 50


def play(task: Task, seed: int, stops: Sequence[int]) -> Iterator[Score]:
    """Learns up to each stop in turn, and scores the greedy policy there."""

    def make() -> Env:
        env = task.make()
        # Stable Baselines3 takes no Tuple; flattening gives the one-hot input that it makes of a Discrete.
        return FlattenObservation(env) if isinstance(env.observation_space, Tuple) else env

    # More threads would only add processor time on a network this small.
    torch.set_num_threads(1)
    # PyTorch's own LSTM takes about half the time of oneDNN's on sequences this short.
    torch.backends.mkldnn.enabled = False
    model = RecurrentPPO("MlpLstmPolicy", make(), seed=seed, device="cpu")
    arena = make_vec_env(make, _EVALUATED_AT_ONCE)
    seconds = 0.0
    for stop in stops:
        began = time.process_time()
        # Finishes its last rollout, so it takes up to 127 steps more.
        model.learn(stop - model.num_timesteps, reset_num_timesteps=False)
        seconds += time.process_time() - began
        arena.seed(EVALUATION_SEED + seed * _EVALUATED_AT_ONCE)
        returns, _ = evaluate_policy(model, arena, task.episodes, deterministic=True, return_episode_rewards=True)
        yield Score(model.num_timesteps, seconds, returns)
