"""mcaixi with no options, as a player of the race."""

import time
from collections.abc import Iterator, Sequence

import psutil

import mcaixi
from points import EVALUATION_SEED, Score
from tasks import Task


def processor_seconds(agent: mcaixi.Agent) -> float:
    """Of this process and of every thread of the agent's JVM, since each began."""
    jvm = psutil.Process(agent.pid).cpu_times()
    return time.process_time() + jvm.user + jvm.system


def play(task: Task, seed: int, stops: Sequence[int]) -> Iterator[Score]:
    """Learns up to each stop in turn, and scores a greedy, frozen copy there. Starting the JVM counts as learning."""
    env, arena = task.make(), task.make()
    env.reset(seed=seed)
    seconds, began = 0.0, time.process_time()
    with mcaixi.Agent(env.observation_space, env.action_space, seed=seed) as agent:
        for stop in stops:
            agent.learn(env, stop - agent.age, progress=False)
            seconds += processor_seconds(agent) - began
            yield Score(stop, seconds, agent.evaluate(arena, task.episodes, seed=EVALUATION_SEED + seed))
            began = processor_seconds(agent)
