"""The one place that turns bytes into text."""

import bz2
import gzip
import io
import json
import lzma
import re
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.text.folding import compose

MAX_BYTES = 256 * 2**20
MAX_LINE_LENGTH = 1_000_000
MAX_LINES = 5_000_000
# No decoded file has these, but a string of JSON or of a program may.
NOT_TEXT = re.compile("[\0\ud800-\udfff]")

_COMPRESSIONS: dict[str, tuple[bytes, Callable[[io.BytesIO], Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9](?:1AY&SY|\x17rE8P)", bz2.open),
    "xz": (rb"\xfd7zXZ", lzma.open),
}
_OTHER_PACKINGS = {
    "a tar archive": rb"(?s).{257}ustar[ \0]",
    "compressed with Zstandard": rb"\x28\xb5\x2f\xfd",
    "a 7-Zip archive": rb"7z\xbc\xaf",
    "a RAR archive": rb"Rar!\x1a",
}


def read_text(path: Path, encoding: str | None = None) -> str:
    """The text of a plain or compressed file, composed, with `\\n` as its only line ending."""
    return compose(decode(read_bytes(path), path, encoding).replace("\r", "\n"))


def read_lines(path: Path, encoding: str | None = None) -> list[str]:
    """The lines of `read_text`, without their endings."""
    return split_lines(read_text(path, encoding), path)


def read_bytes(path: Path) -> bytes:
    """The content of a file, unpacked if it is compressed."""
    try:
        with path.open("rb") as stream:
            return unpack(stream.read(MAX_BYTES + 1), path)
    except FileNotFoundError:
        raise InputError(path, "there is no such file.") from None
    except IsADirectoryError:
        raise InputError(path, "this is a folder, and a file is needed.") from None
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}.") from error


def unpack(data: bytes, file: object) -> bytes:
    """`data`, decompressed if its first bytes say so, and within the size limit."""
    for name, (signature, opened) in _COMPRESSIONS.items():
        if re.match(signature, data) and len(data) <= MAX_BYTES:
            try:
                data = opened(io.BytesIO(data)).read(MAX_BYTES + 1)
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                cause = f"the {name} data is damaged or cut short ({error})."
                raise InputError(file, cause) from error
    for packing, signature in _OTHER_PACKINGS.items():
        if re.match(signature, data):
            raise InputError(file, f"this is {packing}. Unpack it first.")
    check_size(len(data), file)
    return data


def check_size(size: int, file: object) -> None:
    """Refuse a file that unpacks to more than the limit."""
    if size > MAX_BYTES:
        raise InputError(file, f"it holds more than the limit of {MAX_BYTES >> 20} MiB unpacked.")


def decode(data: bytes, file: object, encoding: str | None = None) -> str:
    """Decode by the byte-order mark, else by `encoding`, else as UTF-8. CRLF becomes LF."""
    text, _ = decode_as_written(data, file, encoding)
    if "\r" in text:
        # CR CR LF is what Windows makes of a CRLF written in text mode.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n")
    if (position := text.find("\0")) >= 0:
        raise InputError(
            file,
            "there is a NUL byte, so the file is damaged or is not text. If it is UTF-16 without a "
            "byte-order mark, pass --encoding utf-16-le or --encoding utf-16-be.",
            text.count("\n", 0, position) + 1,
        )
    # Files joined with `cat` keep a mark at each seam, and DOS tools end a file with Ctrl-Z.
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")


def decode_as_written(data: bytes, file: object, encoding: str | None = None) -> tuple[str, str]:
    """The text with its own line ends, and the encoding that writes it back."""
    marked = json.detect_encoding(data[:4])
    encoding = marked if marked in ("utf-8-sig", "utf-16", "utf-32") else encoding or "utf-8"
    return _decode_as(data, file, encoding), encoding


def split_lines(text: str, file: object) -> list[str]:
    """Split at `\\n` alone: `str.splitlines` also splits at U+2028, which shifts later lines."""
    check_lines(text.count("\n", 0, -1) + 1, file)
    lines = text.removesuffix("\n").split("\n") if text else []
    if max(map(len, lines), default=0) > MAX_LINE_LENGTH:
        number = next(n for n, line in enumerate(lines, 1) if len(line) > MAX_LINE_LENGTH)
        cause = f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters."
        raise InputError(file, cause, number)
    return lines


def check_lines(count: int, file: object) -> None:
    """Refuse more lines or rows than the limit, since each costs far more memory than its text."""
    if count > MAX_LINES:
        cause = f"it has {count:,} lines, and the limit is {MAX_LINES:,}. Load a part of it."
        raise InputError(file, cause, MAX_LINES + 1)


def _decode_as(data: bytes, file: object, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        if not encoding.startswith("utf-8"):
            text.encode()  # UTF-7 and the escape codecs let lone surrogates through.
    except UnicodeDecodeError as error:
        name = encoding.removesuffix("-sig")
        raise InputError(
            file,
            f"byte 0x{error.object[error.start]:02X} is not valid {name}. Name the file's "
            "encoding with --encoding, such as --encoding cp1252, or save it as UTF-8.",
            data.count(b"\n", 0, error.start) + 1,
        ) from error
    except (LookupError, UnicodeError) as error:
        cause = f"cannot be read as '{encoding}'. Give --encoding a name such as cp1252 or utf-16."
        raise InputError(file, cause) from error
    return text
