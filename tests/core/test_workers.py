import multiprocessing
import os
import sys
from functools import partial

import pytest

from kuicalc import CalculationError
from kuicalc.core import workers


def test_no_more_workers_than_windows_can_wait_for(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(128), raising=False)
    assert workers.cores() == 61


def test_workers_give_results_in_order_and_pass_on_errors():
    with workers.task_runner() as run:
        assert list(run([partial(pow, 2, power) for power in range(9)])) == [2**power for power in range(9)]
        with pytest.raises(ZeroDivisionError):
            list(run([partial(divmod, 1, 0)]))


def test_a_worker_that_dies_ends_the_job_with_a_message():
    with pytest.raises(CalculationError, match="worker process ended"), workers.task_runner() as run:
        list(run([partial(abs, 1), partial(os._exit, 9), partial(abs, 2)]))


def work_in_both_ways():
    with workers.task_runner() as run:
        return list(run([partial(abs, -1), partial(abs, -2)])), sorted(workers.as_finished(abs, [-3, -4]))


def in_forked_worker(work):
    """The result of a function in a process like those of `multiprocessing.Pool`."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe()
    process = context.Process(target=lambda: theirs.send(work()), daemon=True)
    process.start()
    theirs.close()
    try:
        assert ours.poll(120), "it hangs"
        return ours.recv()
    finally:
        process.kill()
        process.join()


needs_fork = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")


@needs_fork
def test_a_worker_of_the_callers_pool_does_the_work_itself():
    assert in_forked_worker(work_in_both_ways) == ([1, 2], [(0, 3), (1, 4)])


@needs_fork
@pytest.mark.slow
def test_a_forked_process_writes_the_pdf_that_its_parent_does(draft, tmp_path):
    result = draft.check()

    def pdf():
        result.write_report(tmp_path / "report.pdf", detail="summary")
        return (tmp_path / "report.pdf").read_bytes()

    assert pdf() == in_forked_worker(pdf)
