"""The one rule for files that a user asks for: replace only our own earlier output.

A team's book and our export of it look alike, and so do a person's links and predicted ones. So a
file is known by its checksum, which the cache keeps for everything that is written here.
"""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import atomic_write, cache_folder, is_stream, make_folder


class Occupied(MpwaError):
    """An output would replace a file that may be somebody's work."""


def write_outputs(files: Mapping[Path, bytes], kind: str, inputs: Sequence[Path] = ()) -> None:
    """Write all of the files, or none. `kind` says what they hold, as in "links" or "a lexicon".

    `inputs` are the files that the command has read.
    """
    for path, content in files.items():
        if path.is_file() and any(map(path.samefile, inputs)):
            raise Occupied(f"{path} is an input of this command. Write to another file.")
        check_output(path, kind, content)
    with ExitStack() as stack:
        for path, content in files.items():
            # Noted first, so that a kill leaves no file of ours unknown.
            _note(kind, content)
            stack.enter_context(atomic_write(path)).write(content)


def check_output(path: Path, kind: str, content: bytes = b"") -> None:
    """Refuse a file unless it is empty, has this `content`, or is our own output of this kind."""
    if is_stream(path) or not path.exists():
        return
    present = path.read_bytes()
    if present not in (b"", content) and not _note_of(kind, present).exists():
        raise Occupied(
            f"{path} would be overwritten, but it is not {kind} that mpwa-db wrote, or it has "
            "been changed since. Write to another place, or delete it first."
        )


def as_bytes(lines: Iterable[str]) -> bytes:
    """The content of a text file with these lines."""
    return "".join(f"{line}\n" for line in lines).encode()


def _note(kind: str, content: bytes) -> None:
    note = _note_of(kind, content)
    # Without a cache, the file is written all the same. It only cannot be replaced later.
    with suppress(MpwaError, OSError):
        make_folder(note.parent)
        note.touch()


def _note_of(kind: str, content: bytes) -> Path:
    checksum = hashlib.sha256(f"{kind}\0".encode())
    checksum.update(content)
    return cache_folder() / "outputs" / checksum.hexdigest()
