import os
from pathlib import Path

import pytest

SHARED = Path(os.environ.get("MPWA_TEST_DATA", Path(__file__).parents[2] / "shared"))


def _shared(name):
    if not (SHARED / name).is_dir():
        pytest.skip(f"needs real data in {SHARED / name}; MPWA_TEST_DATA names its parent folder")
    return SHARED / name


@pytest.fixture(scope="session")
def corpus():
    return _shared("corpus")


@pytest.fixture(scope="session")
def samples():
    return _shared("formats")
