"""Fetch a file once: whole and verified, or not at all."""

import hashlib
import re
import time
from collections.abc import Callable, Iterator
from http import HTTPStatus
from pathlib import Path

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import atomic_write, make_folder

RETRY_PAUSES = (0.5, 2.0, 5.0)
TIMEOUT_SECONDS = 30
_CHUNK_BYTES = 1 << 16


class DownloadError(MpwaError):
    """An address did not yield the file."""


class NotFound(DownloadError):
    """The server has no such file."""


class _Transient(DownloadError):
    """A failure that another try may not meet."""


def download(
    url: str,
    target: Path,
    sha256: str | None = None,
    advance: Callable[[float], None] | None = None,
) -> Path:
    """Fetch `url` into `target`, unless that exists, and return `target`.

    `advance` is told how many bytes arrived; those of a failed try are taken back.
    """
    if target.exists():
        return target
    make_folder(target.parent)
    report = advance or (lambda _amount: None)
    for pause in RETRY_PAUSES:
        try:
            return _fetch(url, target, sha256, report)
        except _Transient:
            time.sleep(pause)
    return _fetch(url, target, sha256, report)


def _fetch(url: str, target: Path, sha256: str | None, advance: Callable[[float], None]) -> Path:
    digest, received = hashlib.sha256(), 0
    try:
        with atomic_write(target) as file:
            for chunk in _chunks(url):
                file.write(chunk)
                digest.update(chunk)
                received += len(chunk)
                advance(len(chunk))
            if sha256 and digest.hexdigest() != sha256.lower():
                cause = f"its SHA-256 checksum is {digest.hexdigest()}, not {sha256}"
                raise _Transient(_failure(url, cause))
    except _Transient:
        advance(-received)
        raise
    return target


def _chunks(url: str) -> Iterator[bytes]:
    import requests

    try:
        with requests.get(url, stream=True, timeout=TIMEOUT_SECONDS) as response:
            if not response.ok:
                cause = f"the server answered {response.status_code} {response.reason}"
                raise _error_for(response.status_code)(_failure(url, cause))
            # Before version 2, urllib3 takes a cut-off answer for a whole one.
            response.raw.enforce_content_length = True
            yield from response.iter_content(_CHUNK_BYTES)
    except ValueError as error:
        raise DownloadError(_failure(url, "it is not a valid http or https address")) from error
    except requests.RequestException as error:
        cause = f"{_root_cause(error)}. Check the connection and try again"
        raise _Transient(_failure(url, cause)) from error


def _error_for(status: int) -> type[DownloadError]:
    if status == HTTPStatus.NOT_FOUND:
        return NotFound
    busy = status in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)
    return _Transient if busy or status >= HTTPStatus.INTERNAL_SERVER_ERROR else DownloadError


def _root_cause(error: BaseException) -> str:
    """The few words, such as "Connection refused", that requests wraps three times over."""
    while inner := error.__cause__ or error.__context__:
        error = inner
    return str(getattr(error, "strerror", None) or error)


def _failure(url: str, cause: str) -> str:
    without_login = re.sub(r"//[^/]*@", "//", url, count=1)
    return f"Cannot download {without_login}: {cause}."
