"""Scores mcaixi, or sb3-contrib's RecurrentPPO, with default options and after each task's steps of learning.

A score is the mean return of the greedy, frozen policy. Seconds are the processor time of learning, with the
environment's, and with that of every thread of the JVM from its start.
"""

import argparse
import statistics
import time
from typing import NamedTuple

import psutil
from gymnasium.spaces import Tuple
from gymnasium.wrappers import FlattenObservation

import mcaixi
from tasks import EVALUATION_SEED, TASKS, Env, Task, standard_error

_EVALUATED_AT_ONCE = 50


class Score(NamedTuple):
    seconds: float
    returns: list[float]


def processor_seconds(agent: mcaixi.Agent) -> float:
    """Of this process and of the agent's JVM, since each began."""
    jvm = psutil.Process(agent.pid).cpu_times()
    return time.process_time() + jvm.user + jvm.system


def play_mcaixi(task: Task, seed: int) -> Score:
    env, began = task.make(), time.process_time()
    with mcaixi.Agent(env, seed=seed) as agent:
        agent.learn(env, task.steps, seed=seed, progress=False)
        seconds = processor_seconds(agent) - began
        return Score(seconds, agent.evaluate(env, task.episodes, seed=EVALUATION_SEED + seed))


def play_ppo(task: Task, seed: int) -> Score:
    import torch
    from sb3_contrib import RecurrentPPO
    from stable_baselines3.common.env_util import make_vec_env
    from stable_baselines3.common.evaluation import evaluate_policy

    def make() -> Env:
        env = task.make()
        # Stable-Baselines3 takes no Tuple; flattening gives the one-hot input that it makes of a Discrete.
        return FlattenObservation(env) if isinstance(env.observation_space, Tuple) else env

    # More threads would only add processor time on a network this small.
    torch.set_num_threads(1)
    # PyTorch's own LSTM takes about half the time of oneDNN's on sequences this short.
    torch.backends.mkldnn.enabled = False
    model = RecurrentPPO("MlpLstmPolicy", make(), seed=seed, device="cpu")
    began = time.process_time()
    model.learn(task.steps)  # It finishes its last rollout, so it takes up to 127 steps more.
    seconds = time.process_time() - began
    arena = make_vec_env(make, _EVALUATED_AT_ONCE)
    arena.seed(EVALUATION_SEED + seed * _EVALUATED_AT_ONCE)
    returns, _ = evaluate_policy(model, arena, task.episodes, deterministic=True, return_episode_rewards=True)
    return Score(seconds, list(map(float, returns)))


PLAYERS = {"mcaixi": play_mcaixi, "ppo": play_ppo}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("player", choices=PLAYERS)
    parser.add_argument("--tasks", nargs="+", choices=TASKS, default=TASKS, metavar="TASK", help="of %(choices)s")
    parser.add_argument("--seeds", type=int, default=1, help="how many, from 0 (default: 1)")
    options = parser.parse_args()
    if options.seeds < 1:
        parser.error(f"--seeds must be at least 1, but was {options.seeds}")
    for name in options.tasks:
        scores = [PLAYERS[options.player](TASKS[name], seed) for seed in range(options.seeds)]
        means = [statistics.fmean(score.returns) for score in scores]
        error = f" ± {standard_error(means):.3f}" if len(means) > 1 else ""
        seconds = statistics.fmean(score.seconds for score in scores)
        print(f"{name}: {statistics.fmean(means):.3f}{error} in {seconds:.0f} s", flush=True)


if __name__ == "__main__":
    main()
