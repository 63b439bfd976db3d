import hashlib
import socket
import time
from email.utils import formatdate
from types import SimpleNamespace

import pytest

from mpwa_graphdb import download as downloading
from mpwa_graphdb.download import NotFound, download
from mpwa_graphdb.errors import MpwaError
from tests.server.web import Busy, CutOff, serving

BODY = b"In the beginning " * 10_000
SHA256 = hashlib.sha256(BODY).hexdigest()
CUT_OFF = CutOff(BODY, 40_000)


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
        (CutOff(BODY, 0), None, "IncompleteRead", 3),
        (500, None, "500 Internal Server Error", 3),
        (403, None, "403 Forbidden", 1),
    ],
)
def test_a_lasting_fault_is_named_and_leaves_no_file(web, tmp_path, fault, sha256, cause, tries):
    web.answers["/a"] = [fault]
    with pytest.raises(MpwaError, match=f"{web.url}/a: .*{cause}"):
        download(f"{web.url}/a", tmp_path / "a", sha256)
    assert len(web.requests) == tries
    assert not any(path.read_bytes() for path in tmp_path.iterdir())
    assert not (tmp_path / "a").exists()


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


@pytest.fixture
def waits(monkeypatch):
    """The pauses that were taken, on a clock that moves only by them."""
    taken = []
    monkeypatch.setattr(downloading, "pause", taken.append)
    monkeypatch.setattr(downloading, "time", SimpleNamespace(monotonic=lambda: sum(taken)))
    monkeypatch.setattr(downloading, "_closed_until", {})
    return taken


@pytest.mark.parametrize("as_date", [False, True])
def test_it_waits_as_long_as_the_host_asks(web, tmp_path, waits, as_date):
    web.answers["/a"] = [Busy(formatdate(time.time() + 60, usegmt=True) if as_date else "60"), BODY]
    assert download(f"{web.url}/a", tmp_path / "a").read_bytes() == BODY
    assert 50 < sum(waits) <= 60


def test_a_host_that_asks_for_hours_is_asked_for_no_other_file(web, tmp_path, waits):
    web.answers |= {"/a": [Busy("10000")], "/b": [BODY]}
    for name in "ab":
        with pytest.raises(MpwaError, match=r"wait of 3 hours.*again later.*mirror in MPWA_X_URL"):
            download(f"{web.url}/{name}", tmp_path / name, mirror="MPWA_X_URL")
    assert (web.requests, sum(waits)) == (["/a"], 0)


def test_the_next_command_goes_on_from_where_a_download_broke_off(web, tmp_path):
    web.answers["/a"], counted = [CUT_OFF, 503, 503, BODY], []
    with pytest.raises(MpwaError, match=r"503.*again later"):
        download(f"{web.url}/a", tmp_path / "a", SHA256)
    assert download(f"{web.url}/a", tmp_path / "a", SHA256, counted.append).read_bytes() == BODY
    assert web.starts[1] > 30_000
    assert (sum(counted), [path.name for path in tmp_path.iterdir()]) == (len(BODY), ["a"])


def test_a_file_that_changes_between_two_tries_is_not_pieced_together(web, tmp_path):
    web.answers["/a"] = [CUT_OFF, BODY.upper()]
    assert download(f"{web.url}/a", tmp_path / "a").read_bytes() == BODY.upper()
