"""Signals and threads lose nothing, wherever they strike."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import gymnasium
import pytest
from gymnasium.spaces import Box, Discrete
from gymnasium.wrappers import TransformObservation, TransformReward

from mcaixi import Agent, OutOfOrderError
from test_processes import host, is_running, wait_until

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


@contextmanager
def alarms(handler: Callable[[], object], seconds: float) -> Iterator[None]:
    """Each comes that long after the handler has returned."""

    def handle(*_: object) -> None:
        handler()
        signal.setitimer(signal.ITIMER_REAL, seconds)

    before = signal.signal(signal.SIGALRM, handle)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_IGN)
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def life(file: Path, handler: Callable[[Agent], object], env: Any, steps: int, seconds: float) -> bytes:
    with Agent(env, seed=1) as agent:
        with alarms(lambda: handler(agent), seconds):
            agent.learn(env, steps, seed=1)
        agent.save(file)
    return file.read_bytes()


def test_a_handler_may_ask_at_any_moment_and_return(tmp_path: Path) -> None:
    ages: list[int] = []
    env = gymnasium.make("Taxi-v4")
    disturbed = life(tmp_path / "a", lambda agent: ages.append(agent.age), env, 3000, 3e-4)
    assert len(set(ages)) > 50
    assert ages == sorted(ages)
    assert disturbed == life(tmp_path / "a", id, env, 3000, 1000)


def test_a_request_that_a_signal_cuts_is_carried_out_once(tmp_path: Path) -> None:
    def wide() -> Any:
        noise = Box(0, 1, (4096,), seed=0)
        return gymnasium.vector.SyncVectorEnv(
            [lambda: TransformObservation(gymnasium.make("FrozenLake-v1"), lambda _: noise.sample(), noise)] * 6
        )

    disturbed = life(tmp_path / "a", lambda agent: agent.stats(), wide(), 240, 2e-3)
    assert disturbed == life(tmp_path / "a", id, wide(), 240, 1000)


def test_a_signal_to_the_whole_job_leaves_time_to_save(tmp_path: Path) -> None:
    script = f"""
import signal, sys, time
def last_words(*_):
    time.sleep(0.5)
    agent.save({str(tmp_path / "last.aixi")!r})
    sys.exit()
signal.signal(signal.SIGTERM, last_words)
agent.learn(env, 10**9, callback=lambda progress: progress.episodes != 20 or print(progress.age))
"""
    with host(script) as (python, jvm):
        assert python.stdout is not None
        age = int(python.stdout.readline())
        os.kill(jvm, signal.SIGTERM)
        python.terminate()
        assert python.wait() == 0
        wait_until(lambda: not is_running(jvm))
    with Agent.load(tmp_path / "last.aixi") as agent:
        assert agent.age >= age


def test_the_jvm_heeds_no_signal_that_is_meant_for_its_owner(agent: Agent) -> None:
    names = ["SIGHUP", "SIGINT", "SIGTERM", "SIGUSR1", "SIGXCPU"] + ["SIGUSR2"] * (sys.platform == "linux")
    for name in names:
        os.kill(agent.pid, getattr(signal, name))
    agent.reset(0)
    for _ in range(1000):
        agent.observe(agent.act(), 1)
    assert agent.age == 1000


def test_a_job_that_is_terminated_without_a_handler_leaves_no_jvm() -> None:
    with host("agent.learn(env, 10**9)") as (python, jvm):
        os.kill(jvm, signal.SIGTERM)
        python.terminate()
        wait_until(lambda: not is_running(jvm))


def test_an_evaluation_that_is_interrupted_twice_leaves_the_agent_untouched(monkeypatch: pytest.MonkeyPatch) -> None:
    env = gymnasium.make("CliffWalking-v1", max_episode_steps=5)

    def interrupt(*_: object) -> Any:
        monkeypatch.setattr(agent._engine, "_send", interrupt)  # The second strikes in whatever tidies up.
        raise KeyboardInterrupt

    with Agent(env) as agent:
        with pytest.raises(KeyboardInterrupt):
            agent.evaluate(TransformReward(env, interrupt), 1)
        monkeypatch.undo()
        assert (agent.frozen, agent.greedy) == (False, False)
        agent.learn(env, 7)
        assert len(agent.evaluate(env, 2)) == 2
        assert agent.age == agent.stats()["remembered_steps"] == 7


def test_a_second_thread_may_look_and_save_but_not_play(tmp_path: Path) -> None:
    env = gymnasium.make("FrozenLake-v1")
    begun, seen_enough = threading.Event(), threading.Event()

    def go_on(_: object) -> bool:
        begun.set()
        return not seen_enough.is_set()

    with Agent(env) as agent, ThreadPoolExecutor(1) as pool:
        learning = pool.submit(agent.learn, env, 10**9, callback=go_on)
        try:
            assert begun.wait(60)
            ages = [agent.age for _ in range(200)]
            agent.save(tmp_path / "a")
            with pytest.raises(OutOfOrderError, match=r"another thread.*copy.deepcopy"):
                agent.reset(0)
        finally:
            seen_enough.set()
        assert learning.result()
        assert ages == sorted(ages)


def test_threads_that_mix_their_loops_are_told_so() -> None:
    with Agent(Discrete(2), Discrete(2)) as agent, ThreadPoolExecutor(1) as pool:
        agent.reset(0)
        agent.act()
        with pytest.raises(OutOfOrderError, match=r"must wait for observe.*another thread"):
            pool.submit(agent.act).result()
