"""Worker processes, one to a core.

Each has a pipe of its own. The standard pools share their queues, so a worker that is killed can leave them waiting
for ever.
"""

import multiprocessing
import operator
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import Connection, wait
from types import ModuleType
from typing import Any, TypeVar

from kuicalc.core.errors import CalculationError
from kuicalc.core.text import Text

Job = TypeVar("Job")
Done = TypeVar("Done")
MOST_WORKERS = 61  # Windows cannot wait for more handles at once
_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_STARTING = threading.Lock()
_DIED = Text(
    "計算用のプロセスが途中で終了しました。メモリ不足か、他のプログラムに停止された可能性があります。"
    "他のプログラムを閉じて、もう一度実行してください。",
    "A worker process ended before its work was done. It may have run out of memory, or been stopped by another "
    "program. Close other programs, and run this again.",
)


def cores() -> int:
    """The number of workers that this machine can use."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(count, MOST_WORKERS)


def _is_a_worker() -> bool:
    """Whether this process is one of a pool, the caller's or ours. Those may have no workers, and do their own work."""
    return multiprocessing.current_process().daemon


def in_new_process(work: Callable[..., Done], *arguments: object) -> Done:
    """A function's result from a fresh interpreter, which even a pool's worker may start."""
    script = (
        "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
        "work, arguments = pickle.load(sys.stdin.buffer); pickle.dump(work(*arguments), sys.stdout.buffer)"
    )
    job = pickle.dumps(sys.path) + pickle.dumps((work, arguments))
    ended = subprocess.run([sys.executable, "-P", "-c", script], input=job, stdout=subprocess.PIPE)
    if ended.returncode:
        raise CalculationError(_DIED)
    result: Done = pickle.loads(ended.stdout)
    return result


def _serve(pipe: "Connection[Any, Any]") -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent deals with Ctrl+C
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            work, job = pipe.recv()
            try:
                answer: tuple[Any, Exception | None] = work(job), None
            except Exception as error:
                answer = None, error
            pipe.send(answer)


@contextmanager
def _one_thread_each() -> Iterator[None]:
    """Processes started in here use one thread, or their linear algebra would fight over the cores."""
    unset = [name for name in _THREAD_LIMITS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield
    finally:
        for name in unset:
            os.environ.pop(name, None)


@contextmanager
def _without_main() -> Iterator[None]:
    """Hide the main module while workers start.

    Processes started in here do not import the caller's script, which would run it again unless it is guarded.
    """
    with _STARTING:
        main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
        try:
            yield
        finally:
            sys.modules["__main__"] = main


@contextmanager
def _workers(most: int) -> Iterator[list[Any]]:
    """A pipe to each worker. Leaving the block stops them at once."""
    context, pipes, processes = multiprocessing.get_context("spawn"), [], []
    try:
        with _without_main(), _one_thread_each():
            for _ in range(max(1, min(most, cores()))):
                ours, theirs = context.Pipe()
                pipes.append(ours)
                with theirs:
                    process = context.Process(target=_serve, args=(theirs,), daemon=True)
                    process.start()
                processes.append(process)
        yield pipes
    finally:
        for process in processes:
            process.kill()
        for process in processes:
            process.join()
        for pipe in pipes:
            pipe.close()


@contextmanager
def _noticing_death() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise CalculationError(_DIED) from None


def _run(
    pipes: list[Any], work: Callable[[Job], Done], jobs: Sequence[Job], waiting: Callable[[], None]
) -> Iterator[tuple[int, Done]]:
    left, idle, busy = list(enumerate(jobs))[::-1], list(pipes), {}
    ended: list[tuple[int, Done]] = []
    while True:
        while left and idle:
            pipe, (place, job) = idle.pop(), left.pop()
            with _noticing_death():
                pipe.send((work, job))
            busy[pipe] = place
        yield from ended
        if not busy:
            return
        waiting()
        ended = []
        ready: list[Any] = wait(
            list(busy), timeout=0.5
        )  # on Windows, a wait with no limit does not hear Ctrl+C
        for pipe in ready:
            with _noticing_death():
                result, error = pipe.recv()
            if error:
                raise error
            ended.append((busy.pop(pipe), result))
            idle.append(pipe)


def as_finished(work: Callable[[Job], Done], jobs: Iterable[Job]) -> Iterator[tuple[int, Done]]:
    """Each job's place in `jobs` and its result, as it ends. Raises `CalculationError` if a worker dies."""
    every = list(jobs)
    if len(every) < 2 or _is_a_worker():
        yield from enumerate(map(work, every))
        return
    with _workers(len(every)) as pipes:
        yield from _run(pipes, work, every, lambda: None)


def _in_order(results: Iterator[tuple[int, Done]]) -> Iterator[Done]:
    early, due = {}, 0
    for place, result in results:
        early[place] = result
        while due in early:
            yield early.pop(due)
            due += 1


def _in_turn(waiting: Callable[[], None], tasks: Sequence[Callable[[], Done]]) -> Iterator[Done]:
    for task in tasks:
        waiting()
        yield task()


@contextmanager
def task_runner(
    waiting: Callable[[], None] = lambda: None,
) -> Iterator[Callable[[Sequence[Callable[[], Done]]], Iterator[Done]]]:
    """A function that runs tasks on all cores, and gives their results in order. `waiting` may raise, to stop them.

    All results of one call must be taken before the next call.
    """
    if _is_a_worker():
        yield partial(_in_turn, waiting)
        return
    with _workers(cores()) as pipes:
        yield lambda tasks: _in_order(_run(pipes, operator.call, tasks, waiting))
