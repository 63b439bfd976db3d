import gc

import pytest

from mpwa_graphdb.garbage import rarely_collected


def test_the_programs_own_threshold_comes_back_after_an_error():
    before = gc.get_threshold()
    with rarely_collected():
        assert gc.get_threshold()[0] > before[0]
    with pytest.raises(KeyError), rarely_collected():
        raise KeyError
    assert gc.get_threshold() == before


def test_it_also_comes_back_when_two_threads_leave_in_the_order_they_came():
    before = gc.get_threshold()
    first, second = rarely_collected(), rarely_collected()
    for context in first, second:
        context.__enter__()
    for context in first, second:
        context.__exit__(None, None, None)
    assert gc.get_threshold() == before
