"""Where shared files are kept, and how to write a file so that it is never seen half done."""

import os
import secrets
import shlex
import stat
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from platformdirs import user_cache_path

from mpwa_graphdb.errors import MpwaError

APPLICATION = "mpwa-db"
PRIVATE = 0o600
_RENAME_PAUSES = (0.05, 0.2, 0.5, 1.0)


def cache_folder() -> Path:
    """The folder of what can be fetched again: MPWA_CACHE, or else the user's cache."""
    folder = os.environ.get("MPWA_CACHE") or user_cache_path(APPLICATION, appauthor=False)
    return Path(folder).expanduser().absolute()


def make_folder(folder: Path) -> Path:
    """Create `folder` and its parents where they are missing, and return it."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise MpwaError(f"Cannot create the folder {folder}: {error.strerror}.") from error
    return folder


def shell_line(words: Iterable[object]) -> str:
    """Words and paths, quoted so that they can be pasted into this system's shell."""
    quote = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    return quote([str(word) for word in words])


def rename(source: Path, target: Path) -> None:
    """Put `source` in the place of `target`.

    Windows refuses while another program has either open, as a virus scanner briefly does.
    """
    for pause in _RENAME_PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


@contextmanager
def atomic_write(path: Path, mode: int | None = None) -> Iterator[BinaryIO]:
    """Yield a binary file that replaces `path` only if the block ends without an error.

    The file has the permissions `mode`; without it, those of the file that it replaces, or the
    umask's. A pipe or a device, such as /dev/stdout, cannot be replaced and is written directly.
    """
    try:
        with path.open("ab") if is_stream(path) else _replacing(path.resolve(), mode) as file:
            yield file
    except BrokenPipeError:
        raise  # The reader has had enough, as `head` does: no fault of the file.
    except OSError as error:
        raise MpwaError(f"Cannot write {path}: {error.strerror or error}.") from error


def is_stream(path: Path) -> bool:
    """Whether `path` is a pipe or a device, which is written to and never replaced."""
    # /dev/stdout may lead to a regular file, which the shell holds open and must not lose.
    descriptor = path.parent == Path("/dev/fd") or str(path) in ("/dev/stdout", "/dev/stderr")
    return descriptor or (path.exists() and not path.is_file())


@contextmanager
def _replacing(path: Path, mode: int | None) -> Iterator[BinaryIO]:
    if mode is None and path.exists():
        mode = stat.S_IMODE(path.stat().st_mode)
    draft = path.with_name(f".{path.name[:40]}.{secrets.token_hex(4)}.part")
    # A private file is private from its first moment, not only after the chmod.
    draft.touch(0o666 if mode is None else PRIVATE, exist_ok=False)
    try:
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if mode is not None:
            draft.chmod(mode)
        rename(draft, path)
    finally:
        draft.unlink(missing_ok=True)
