from itertools import count, islice

import pytest

from mpwa_graphdb.parallel import pause, threads, workers


@pytest.mark.parametrize("holds_gil", [False, True])
def test_every_task_gives_its_result(holds_gil):
    with workers(None, holds_gil) as pool:
        assert sorted(pool.map(abs, range(-20, 0))) == list(range(1, 21))


def test_only_a_few_items_are_taken_ahead():
    items = count()
    with threads(2) as pool:
        list(islice(pool.map(abs, items), 5))
    assert next(items) <= 8


def test_closing_the_pool_ends_a_task_that_waits():
    with threads() as pool:
        task = pool.executor.submit(pause, 600)
    assert task.cancelled() or task.exception(timeout=0) is not None
