import errno
import os
import stat
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import atomic_write, cache_folder, make_folder, rename, shell_line


def permissions(path):
    return stat.S_IMODE(path.stat().st_mode)


def write(path, content=b"new", **options):
    with atomic_write(path, **options) as file:
        file.write(content)


@pytest.fixture
def old(tmp_path):
    (tmp_path / "links.txt").write_bytes(b"old")
    return tmp_path / "links.txt"


def test_mpwa_cache_replaces_the_users_cache(monkeypatch, tmp_path):
    monkeypatch.delenv("MPWA_CACHE", raising=False)
    assert cache_folder().name == "mpwa-db"
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPWA_CACHE", "here")
    assert cache_folder() == tmp_path / "here"


def test_the_old_file_stays_until_the_new_one_is_whole(old):
    with atomic_write(old) as file:
        file.write(b"new")
        file.flush()
        assert old.read_bytes() == b"old"
    assert old.read_bytes() == b"new"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(
    ("fault", "seen"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space"), MpwaError)],
)
def test_a_failed_write_leaves_only_the_old_file(old, fault, seen):
    with pytest.raises(seen), atomic_write(old) as file:
        file.write(b"half")
        raise fault
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


def test_errors_name_the_path_and_the_cause(old):
    with pytest.raises(MpwaError, match=r"missing/out\.txt: No such file"):
        write(old.parent / "missing" / "out.txt")
    with pytest.raises(MpwaError, match="Is a directory"):
        write(old.parent)
    with pytest.raises(MpwaError, match=r"links\.txt/below: Not a directory"):
        make_folder(old / "below")


def test_a_new_file_has_the_usual_permissions(old):
    write(old.with_name("new.txt"))
    assert permissions(old.with_name("new.txt")) == permissions(old)


def test_a_replaced_file_keeps_its_permissions(old):
    old.chmod(0o640)
    write(old)
    assert permissions(old) == 0o640


def test_a_private_file_is_private_while_it_is_written(tmp_path):
    with atomic_write(tmp_path / "secret", mode=0o600):
        assert [permissions(path) for path in tmp_path.iterdir()] == [0o600]
    assert permissions(tmp_path / "secret") == 0o600


def test_a_symbolic_link_is_written_through(old):
    link = old.with_name("link")
    link.symlink_to(old)
    write(link)
    assert link.is_symlink()
    assert old.read_bytes() == b"new"


def test_a_pipe_is_written_directly():
    reading, writing = os.pipe()
    with os.fdopen(reading, "rb") as reader, os.fdopen(writing, "wb"):
        write(Path(f"/dev/fd/{writing}"))
        assert reader.read(3) == b"new"


def test_standard_output_that_the_shell_appends_to_a_file_keeps_that_file(old):
    script = (
        "from pathlib import Path; from mpwa_graphdb.files import atomic_write\n"
        "with atomic_write(Path('/dev/stdout')) as file: file.write(b'new')"
    )
    with old.open("ab") as output:
        subprocess.run([sys.executable, "-c", script], stdout=output, check=True)
    assert old.read_bytes() == b"oldnew"


@pytest.mark.parametrize(("system", "line"), [("linux", "load 'a b'"), ("win32", 'load "a b"')])
def test_a_printed_command_is_quoted_for_the_systems_shell(monkeypatch, system, line):
    monkeypatch.setattr("mpwa_graphdb.files.sys", SimpleNamespace(platform=system))
    assert shell_line(["load", "a b"]) == line


def test_on_windows_a_rename_waits_for_a_file_that_is_briefly_open(tmp_path, monkeypatch):
    refusals = [PermissionError(), PermissionError()]

    class Scanned(type(tmp_path)):
        def replace(self, target):
            if refusals:
                raise refusals.pop()
            return super().replace(target)

    (tmp_path / "a").write_text("whole")
    monkeypatch.setattr("mpwa_graphdb.files.sys", SimpleNamespace(platform="win32"))
    rename(Scanned(tmp_path / "a"), tmp_path / "b")
    assert (tmp_path / "b").read_text() == "whole"
