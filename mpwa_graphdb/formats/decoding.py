"""The one place that turns bytes into text."""

import codecs
import gzip
import io
import re
import unicodedata
import zlib
from pathlib import Path

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.progress import log

MAX_BYTES = 256 * 2**20
MAX_LINE_LENGTH = 1_000_000
MAX_LINES = 5_000_000

# UTF-32 comes first because its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""(?:<\?xml[^>]*encoding=["']|\\ide +)([\w.-]+)""")

# NFC would reorder Hebrew points and swap Greek oxia for tonos. Publishers chose those forms, and
# neither change composes anything, so these characters stay as written.
_AS_WRITTEN = (
    "\u0591-\u05f4\u1f71\u1f73\u1f75\u1f77\u1f79\u1f7b\u1f7d\u1fbb\u1fc9\u1fcb\u1fd3\u1fdb"
    "\u1fe3\u1feb\u1ff9\u1ffb\u037e\u0387"
)
_COMPOSABLE = re.compile(f"[^ {_AS_WRITTEN}][^{_AS_WRITTEN}]*")


def read_text(path: Path, encoding: str | None = None) -> str:
    """The text of a plain or gzipped file, composed, with `\\n` as its only line ending."""
    return decode(read_bytes(path), path, encoding)


def read_lines(path: Path, encoding: str | None = None) -> list[str]:
    """The lines of `read_text`, without their endings."""
    return split_lines(read_text(path, encoding), path)


def read_bytes(path: Path) -> bytes:
    """The content of a file, unpacked if it is gzipped."""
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
    """`data`, gunzipped if its first bytes say so, and within the size limit."""
    if data.startswith(b"\x1f\x8b") and len(data) <= MAX_BYTES:
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(file, f"the gzip data is damaged or cut short ({error}).") from error
    check_size(len(data), file)
    return data


def check_size(size: int, file: object) -> None:
    """Refuse a file that unpacks to more than the limit."""
    if size > MAX_BYTES:
        raise InputError(file, f"it holds more than the limit of {MAX_BYTES >> 20} MiB unpacked.")


def decode(data: bytes, file: object, encoding: str | None = None) -> str:
    """Decode by the byte-order mark, else `encoding`, else as UTF-8, else as the file declares."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding and not marked and not data.isascii() and _is_utf8(data):
        _warn_unless_utf8(encoding, file)
    text = _decode_as(data, file, marked or encoding or _unmarked_encoding(data))
    if "\r" in text:
        # CR CR LF is what Windows makes of a CRLF written in text mode.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if (position := text.find("\0")) >= 0:
        raise InputError(
            file,
            "there is a NUL byte, so the file is damaged or is not text. If it is UTF-16 without a "
            "byte-order mark, pass --encoding utf-16-le or --encoding utf-16-be.",
            text.count("\n", 0, position) + 1,
        )
    # Files joined with `cat` keep a mark at each seam, and DOS tools end a file with Ctrl-Z.
    return compose(text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a"))


def compose(text: str) -> str:
    """`text` in NFC, except that pointed Hebrew and Greek oxia stay as written."""
    if unicodedata.is_normalized("NFC", text):
        return text
    return _COMPOSABLE.sub(lambda run: unicodedata.normalize("NFC", run[0]), text)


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


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _warn_unless_utf8(encoding: str, file: object) -> None:
    if not re.match(r"utf[-_]?(8|16|32)", encoding, re.IGNORECASE):
        log.warning("%s looks like UTF-8, but is read as %s because of --encoding.", file, encoding)


def _unmarked_encoding(data: bytes) -> str:
    declared = _DECLARED.search(data, 0, 1000)
    return declared[1].decode() if declared and not _is_utf8(data) else "utf-8"


def _decode_as(data: bytes, file: object, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        if encoding != "utf-8":
            text.encode()  # UTF-7 and the escape codecs let lone surrogates through.
    except UnicodeDecodeError as error:
        raise InputError(
            file,
            f"byte 0x{error.object[error.start]:02X} is not valid {encoding}. Name the file's "
            "encoding with --encoding, such as --encoding cp1252, or save it as UTF-8.",
            data.count(b"\n", 0, error.start) + 1,
        ) from error
    except (LookupError, UnicodeError) as error:
        cause = f"cannot be read as '{encoding}'. Give --encoding a name such as cp1252 or utf-16."
        raise InputError(file, cause) from error
    return text
