import psutil
import pytest

from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.server.settings import memory


@pytest.mark.parametrize(("setting", "mib"), [("4g", 4096), ("1.5 GB", 1536), ("512m", 512)])
def test_mpwa_memory_is_split_between_heap_and_page_cache(monkeypatch, setting, mib):
    monkeypatch.setenv("MPWA_MEMORY", setting)
    limits = memory()
    assert limits.heap + limits.page_cache == mib
    assert min(limits.heap, limits.page_cache) >= mib // 4


@pytest.mark.parametrize("setting", ["plenty", "4", "-1g", "100m"])
def test_a_bad_size_is_named(monkeypatch, setting):
    monkeypatch.setenv("MPWA_MEMORY", setting)
    with pytest.raises(ServerError, match=f"MPWA_MEMORY is '{setting}'"):
        memory()


def test_by_default_most_of_the_machine_is_left_to_others(monkeypatch):
    monkeypatch.delenv("MPWA_MEMORY", raising=False)
    limits = memory()
    assert 512 <= limits.heap + limits.page_cache < psutil.virtual_memory().total / 2**20 / 2
