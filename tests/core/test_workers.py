import os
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
