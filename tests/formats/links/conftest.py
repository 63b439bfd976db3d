import pytest

from mpwa_graphdb.formats.links import read_links


@pytest.fixture
def save(tmp_path):
    def save(content, name="links.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def read(save):
    return lambda content, gold=False, **options: read_links(save(content), gold=gold, **options)
