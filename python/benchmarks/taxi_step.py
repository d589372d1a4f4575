"""Times steps of learning Taxi, less the environment's own time, with whichever mcaixi is on the path.

For each number of steps on a line of standard input, the agent learns that many more, and the mean nanoseconds of one
are printed. So two builds can take turns. With one environment it runs on every release.
"""

import argparse
import sys
import time
from collections.abc import Callable
from typing import Any

import gymnasium

import mcaixi


class Stopwatch:
    """Adds up the time of the functions that it wraps."""

    nanoseconds = 0

    def wrap(self, function: Callable[..., Any]) -> Callable[..., Any]:
        def timed(*arguments: Any, **options: Any) -> Any:
            began = time.perf_counter_ns()
            result = function(*arguments, **options)
            self.nanoseconds += time.perf_counter_ns() - began
            return result

        return timed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--envs", type=int, default=16, help="how many (default: 16)")
    envs = parser.parse_args().envs
    one = gymnasium.make("Taxi-v4")
    env: Any = one if envs == 1 else gymnasium.make_vec("Taxi-v4", envs)
    env.reset(seed=0)
    inside = Stopwatch()
    env.step, env.reset = inside.wrap(env.step), inside.wrap(env.reset)
    with mcaixi.Agent(one.observation_space, one.action_space, seed=0) as agent:
        for line in sys.stdin:
            age, inside.nanoseconds, began = agent.age, 0, time.perf_counter_ns()
            agent.learn(env, int(line), progress=False)
            outside = time.perf_counter_ns() - began - inside.nanoseconds
            print(round(outside / (agent.age - age)), flush=True)


if __name__ == "__main__":
    main()
