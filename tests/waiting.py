import time

import pytest


def until(condition):
    for _ in range(30_000):
        if result := condition():
            return result
        time.sleep(0.02)
    pytest.fail("waited in vain")
