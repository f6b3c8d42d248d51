"""Worker processes, one to a core."""

import multiprocessing
import operator
import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.pool import IMapIterator, Pool
from typing import TypeVar

Job = TypeVar("Job")
Done = TypeVar("Done")
_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def worker_pool(most: int) -> Iterator[Pool]:
    """Leaving it stops the workers at once. Each has one thread, or their linear algebra would fight over the cores."""
    unset = [name for name in _THREAD_LIMITS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        pool = multiprocessing.get_context("spawn").Pool(
            max(1, min(most, cores())), _leave_interrupts_to_the_parent
        )
    finally:
        for name in unset:
            del os.environ[name]
    with pool:
        yield pool


def _patiently(
    results: "IMapIterator[Done]", count: int, waiting: Callable[[], None] = lambda: None
) -> Iterator[Done]:
    """On Windows, a wait with no limit does not hear Ctrl+C."""
    while count:
        waiting()
        with suppress(multiprocessing.TimeoutError):
            result = results.next(timeout=0.5)
            count -= 1
            yield result


def _numbered(work: Callable[[Job], Done], job: tuple[int, Job]) -> tuple[int, Done]:
    return job[0], work(job[1])


def as_finished(work: Callable[[Job], Done], jobs: Iterable[Job]) -> Iterator[tuple[int, Done]]:
    """Each job's place in `jobs` and its result, as it ends."""
    numbered = list(enumerate(jobs))
    if len(numbered) < 2:
        yield from (_numbered(work, job) for job in numbered)
        return
    with worker_pool(len(numbered)) as pool:
        yield from _patiently(pool.imap_unordered(partial(_numbered, work), numbered), len(numbered))


@contextmanager
def task_runner(
    waiting: Callable[[], None] = lambda: None,
) -> Iterator[Callable[[Sequence[Callable[[], Done]]], Iterator[Done]]]:
    """A function that runs tasks on all cores, and gives their results in order. `waiting` may raise, to stop them."""
    with worker_pool(cores()) as pool:
        yield lambda tasks: _patiently(pool.imap(operator.call, tasks), len(tasks), waiting)
