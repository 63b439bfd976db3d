"""Fetch a file once: whole and verified, or not at all. A download that breaks off goes on."""

import hashlib
import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import make_folder, rename
from mpwa_graphdb.parallel import pause
from mpwa_graphdb.progress import duration, log

if TYPE_CHECKING:
    import requests

RETRY_PAUSES = (0.5, 2.0, 5.0)
# A host that asks for a longer wait than this is not waited for.
LONGEST_WAIT = 600
TIMEOUT_SECONDS = 30
_CHUNK_BYTES = 1 << 14

# By host, when it may be asked again. Downloads that run side by side all wait.
_closed_until: dict[str, float] = {}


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
    mirror: str = "",
) -> Path:
    """Fetch `url` into `target`, unless that exists, and return `target`.

    `advance` is told how many bytes arrived; those that are discarded are taken back. `mirror` is
    the variable that can name another host. The caller keeps other processes from this target.
    """
    if target.exists():
        return target
    part = make_folder(target.parent) / f"{target.name}.part"
    if not sha256:
        # Nothing could tell whether an earlier command got its part from the same file.
        part.unlink(missing_ok=True)
    attempt = _Download(url, part, sha256, advance or (lambda _amount: None), mirror)
    attempt.advance(attempt.received)
    for seconds in RETRY_PAUSES:
        with suppress(_Transient):
            return attempt.finish(target)
        pause(seconds)
    return attempt.finish(target)


def has_checksum(path: Path, sha256: str) -> bool:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == sha256.lower()


@dataclass
class _Download:
    """`part` has the bytes so far, and `version` is the server's name for the file they are of."""

    url: str
    part: Path
    sha256: str | None
    advance: Callable[[float], None]
    mirror: str
    version: str | None = None

    @property
    def received(self) -> int:
        return self.part.stat().st_size if self.part.exists() else 0

    def finish(self, target: Path) -> Path:
        import requests

        try:
            self._fetch_the_rest()
        except ValueError as error:
            raise DownloadError(self._failure("it is not a valid http or https address")) from error
        except requests.RequestException as error:
            cause = f"{_root_cause(error)}. Check the connection. {self._advice}"
            raise _Transient(self._failure(cause)) from error
        except OSError as error:
            raise MpwaError(f"Cannot write {target}: {error.strerror or error}.") from error
        if self.sha256 and not has_checksum(self.part, self.sha256):
            self._discard()
            cause = "its SHA-256 checksum is not that of the pinned version. Use a true copy"
            raise _Transient(self._failure(cause + f" in {self.mirror}" * bool(self.mirror)))
        rename(self.part, target)
        return target

    def _fetch_the_rest(self) -> None:
        import requests

        self._wait_for_the_host()
        headers = self._range()
        with requests.get(self.url, headers=headers, stream=True, timeout=TIMEOUT_SECONDS) as sent:
            self._check(sent)
            if sent.status_code != HTTPStatus.PARTIAL_CONTENT:
                self._discard()
            self.version = sent.headers.get("ETag") or sent.headers.get("Last-Modified")
            # Before version 2, urllib3 takes a cut-off answer for a whole one.
            sent.raw.enforce_content_length = True
            with self.part.open("ab") as file:
                for chunk in sent.iter_content(_CHUNK_BYTES):
                    file.write(chunk)
                    self.advance(len(chunk))

    def _range(self) -> dict[str, str]:
        """The headers that ask for the rest, or for all of a file that has changed meanwhile."""
        if not self.received:
            return {}
        headers = {"Range": f"bytes={self.received}-", "Accept-Encoding": "identity"}
        return headers | {"If-Range": self.version} if self.version else headers

    def _check(self, response: "requests.Response") -> None:
        if response.ok:
            return
        status = response.status_code
        cause = f"the server answered {status} {response.reason}"
        if status == HTTPStatus.NOT_FOUND:
            raise NotFound(self._failure(cause))
        if status == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
            self._discard()
            raise _Transient(self._failure(cause))
        if seconds := _retry_after(response):
            _closed_until[self._host] = time.monotonic() + seconds
        is_busy = status in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)
        may_pass = seconds or is_busy or status >= HTTPStatus.INTERNAL_SERVER_ERROR
        raise (_Transient if may_pass else DownloadError)(self._failure(f"{cause}. {self._advice}"))

    def _wait_for_the_host(self) -> None:
        while (seconds := _closed_until.get(self._host, 0) - time.monotonic()) > 0:
            if seconds > LONGEST_WAIT:
                cause = f"the server asks for a wait of {duration(seconds)}. {self._advice}"
                raise DownloadError(self._failure(cause))
            log.info("Waiting %.0f s for %s, as it asks.", seconds, self._host)
            pause(seconds)

    def _discard(self) -> None:
        self.advance(-self.received)
        self.part.unlink(missing_ok=True)

    @property
    def _host(self) -> str:
        return urlsplit(self.url).netloc.rpartition("@")[2]

    @property
    def _advice(self) -> str:
        other = f", or name a mirror in {self.mirror}" if self.mirror else ""
        return f"Run the command again later, and it goes on from here{other}"

    def _failure(self, cause: str) -> str:
        without_login = re.sub(r"//[^/]*@", "//", self.url, count=1)
        return f"Cannot download {without_login}: {cause}."


def _retry_after(response: "requests.Response") -> float:
    """The seconds that the server asks us to wait, which it may give as a date; or 0."""
    from urllib3.exceptions import InvalidHeader
    from urllib3.util import Retry

    try:
        return Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except InvalidHeader:
        return 0


def _root_cause(error: BaseException) -> str:
    """The few words, such as "Connection refused", that requests wraps three times over."""
    while inner := error.__cause__ or error.__context__:
        error = inner
    return str(getattr(error, "strerror", None) or error)
