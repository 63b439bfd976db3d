import gzip
import unicodedata

import pytest

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats import decoding
from mpwa_graphdb.formats.decoding import read_lines

CLEAN = "päivää\n\nλόγος\n"


@pytest.fixture
def lines(tmp_path):
    def lines(data, encoding=None):
        (tmp_path / "a.txt").write_bytes(data)
        return read_lines(tmp_path / "a.txt", encoding)

    return lines


@pytest.mark.parametrize(
    "data",
    [
        *(("\ufeff" + CLEAN).encode(f"utf-{n}") for n in ("8", "16le", "16be", "32le", "32be")),
        *(CLEAN.replace("\n", ending).encode() for ending in ("\r\n", "\r", "\r\r\n")),
        unicodedata.normalize("NFD", CLEAN).encode(),
        gzip.compress(CLEAN.encode(), mtime=0),
        CLEAN.rstrip().encode(),
    ],
)
def test_ways_of_saving_give_the_clean_text(lines, data):
    assert lines(data) == ["päivää", "", "λόγος"]


def test_only_line_feeds_and_returns_end_a_line(lines):
    assert lines("a\u2028b\x85c\x0cd\n".encode()) == ["a\u2028b\x85c\x0cd"]


def test_hebrew_points_and_oxia_stay_as_written_beside_composed_letters(lines):
    kept = "\u05d1\u05bc\u05b0 \u03bb\u1f79"
    assert lines(f"{kept} a\u0308".encode()) == [f"{kept} ä"]


def test_a_legacy_code_page_needs_the_encoding_option(lines):
    data = "one\npäivää".encode("cp1252")
    with pytest.raises(InputError, match=r"a\.txt, line 2: .*--encoding"):
        lines(data)
    assert lines(data, "cp1252") == ["one", "päivää"]


def test_a_byte_order_mark_overrules_the_encoding_option(lines):
    assert lines("päivää".encode("utf-16"), "cp1252") == ["päivää"]


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"a\nb\0c", None, "line 2: there is a NUL byte"),
        (b"a", "klingon", "cannot be read as 'klingon'"),
        (gzip.compress(b"a" * 99, mtime=0)[:-6], None, "cut short"),
        (b"a\n" + b"b" * 1_000_001, None, "line 2: the line is longer than the limit"),
    ],
    ids=["nul", "unknown-encoding", "cut-gzip", "long-line"],
)
def test_bad_bytes_are_refused(lines, data, encoding, message):
    with pytest.raises(InputError, match=message):
        lines(data, encoding)


def test_gzip_stops_at_the_size_limit(lines, monkeypatch):
    monkeypatch.setattr(decoding, "MAX_BYTES", 2**20)
    with pytest.raises(InputError, match="limit of 1 MiB"):
        lines(gzip.compress(b"a\n" * 2**20))


def test_a_missing_file_or_a_folder_is_named(tmp_path):
    with pytest.raises(InputError, match=r"gone\.txt: there is no such file"):
        read_lines(tmp_path / "gone.txt")
    with pytest.raises(InputError, match="folder"):
        read_lines(tmp_path)
