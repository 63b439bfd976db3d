import hashlib
import socket

import pytest

from mpwa_graphdb.download import NotFound, download
from mpwa_graphdb.errors import MpwaError
from tests.server.web import CUT_OFF, serving

BODY = b"In the beginning " * 10_000
SHA256 = hashlib.sha256(BODY).hexdigest()


@pytest.fixture(autouse=True)
def two_quick_retries(monkeypatch):
    monkeypatch.setattr("mpwa_graphdb.download.RETRY_PAUSES", (0, 0))


@pytest.fixture
def web():
    with serving() as server:
        yield server


def test_a_file_is_fetched_once(web, tmp_path):
    web.answers["/a"] = [BODY]
    for _ in range(2):
        assert download(f"{web.url}/a", tmp_path / "new" / "a", SHA256).read_bytes() == BODY
    assert web.requests == ["/a"]


@pytest.mark.parametrize("fault", [503, 429, CUT_OFF, b"damaged"])
def test_a_passing_fault_is_retried_and_its_bytes_are_not_counted(web, tmp_path, fault):
    web.answers["/a"], counted = [fault, fault, BODY], []
    assert download(f"{web.url}/a", tmp_path / "a", SHA256, counted.append).read_bytes() == BODY
    assert sum(counted) == len(BODY)


@pytest.mark.parametrize(
    ("fault", "sha256", "cause", "tries"),
    [
        (b"damaged", SHA256, "checksum", 3),
        (CUT_OFF, None, "IncompleteRead", 3),
        (500, None, "500 Internal Server Error", 3),
        (403, None, "403 Forbidden", 1),
    ],
)
def test_a_lasting_fault_is_named_and_leaves_no_file(web, tmp_path, fault, sha256, cause, tries):
    web.answers["/a"] = [fault]
    with pytest.raises(MpwaError, match=f"{web.url}/a: .*{cause}"):
        download(f"{web.url}/a", tmp_path / "a", sha256)
    assert len(web.requests) == tries
    assert not list(tmp_path.iterdir())


def test_a_missing_file_is_not_retried(web, tmp_path):
    with pytest.raises(NotFound, match="404"):
        download(f"{web.url}/a", tmp_path / "a")
    assert web.requests == ["/a"]


def test_an_unreachable_server_is_named_without_the_login(tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(MpwaError, match=f"download http://{host}/a: Connection refused"):
            download(f"http://user:secret@{host}/a", tmp_path / "a")


@pytest.mark.parametrize("url", ["no address", "http://[", "file:///a"])
def test_a_malformed_address_is_named(tmp_path, url):
    with pytest.raises(MpwaError, match="not a valid"):
        download(url, tmp_path / "a")
