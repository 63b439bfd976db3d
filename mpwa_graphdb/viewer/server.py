"""Serves the viewer on loopback, to its own user and to pages of its own origin only."""

import json
import re
import sys
from collections.abc import Callable, Iterator
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib.resources import files
from importlib.resources.abc import Traversable
from mimetypes import MimeTypes
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, unquote

from mpwa_graphdb.errors import MpwaError, ServerError, UnknownName
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import Busy
from mpwa_graphdb.viewer import routes
from mpwa_graphdb.viewer.access import Secret
from mpwa_graphdb.workflows.admin.connect import follow_server

_LOOPBACK = "127.0.0.1"
# Any port, since a tunnel may change it. Another name is a site that points its DNS at us.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d+)?", re.IGNORECASE)
_LARGEST_BODY = 1_000_000
# Python's own table: on Windows, the registry may call a script plain text.
_TYPES = MimeTypes()
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; font-src 'self'; connect-src 'self'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Viewer(ThreadingHTTPServer):
    """Listens from the moment it is made; port 0 is any free one. It opens on `pair`, if given."""

    # A browser asks for all the page's modules at once.
    request_queue_size = 32
    # On Windows this would let another program take over the port.
    allow_reuse_address = sys.platform != "win32"

    def __init__(self, store: Store, port: int = 0, pair: str | None = None) -> None:
        self.store, self.pair = store, pair
        self.files = dict(_files_in(files(__package__).joinpath("static")))
        self.token = Secret.of(store.home)
        try:
            super().__init__((_LOOPBACK, port), _Handler)
        except OSError as error:
            raise MpwaError(
                f"Cannot listen on port {port}: {error.strerror}. Choose another with --port."
            ) from error

    @property
    def url(self) -> str:
        return f"http://{_LOOPBACK}:{self.server_port}/"

    @property
    def entrance(self) -> str:
        """The address that lets a browser in. From then on, it needs only `url`."""
        return f"{self.url}?token={self.token.secret}"


def _files_in(folder: Traversable, path: str = "/") -> Iterator[tuple[str, Traversable]]:
    for entry in folder.iterdir():
        if entry.is_dir():
            yield from _files_in(entry, f"{path}{entry.name}/")
        else:
            yield path + entry.name, entry


class _Answer(NamedTuple):
    status: HTTPStatus
    body: bytes
    type: str = "application/json"


def _json(value: Any, status: HTTPStatus = HTTPStatus.OK) -> _Answer:
    return _Answer(status, json.dumps(value).encode())


def _error(status: HTTPStatus, error: object) -> _Answer:
    """`error` is the whole message. A name that was not found also comes in its parts."""
    answer: dict[str, object] = {"error": str(error)}
    if isinstance(error, UnknownName):
        answer |= {"problem": error.problem, "kind": error.kind, "near": error.near}
    return _json(answer, status)


class _Handler(BaseHTTPRequestHandler):
    server: Viewer
    timeout = 30

    def do_GET(self) -> None:
        self._respond(self._get)

    def do_POST(self) -> None:
        self._respond(self._post)

    def log_message(self, format: str, *args: Any) -> None:
        """Requests are not logged, since an address may hold the token."""

    def _get(self) -> _Answer:
        path, _, query = self.path.partition("?")
        if file := self.server.files.get("/index.html" if path == "/" else unquote(path)):
            type = _TYPES.guess_type(file.name)[0] or "application/octet-stream"
            return _Answer(HTTPStatus.OK, file.read_bytes(), type)
        if path not in routes.GET:
            return _error(HTTPStatus.NOT_FOUND, "There is no such page.")
        if self._is_foreign():
            return _error(HTTPStatus.FORBIDDEN, "Only the viewer's own page may ask this.")
        asked = {"pair": self.server.pair or ""} | dict(parse_qsl(query))
        follow_server(self.server.store)
        return _json(routes.GET[path](self.server.store, asked))

    def _post(self) -> _Answer:
        length = self.headers.get("Content-Length", "")
        if not re.fullmatch("[0-9]{1,9}", length) or int(length) > _LARGEST_BODY:
            return _error(HTTPStatus.BAD_REQUEST, "The request is too long, or has no length.")
        body = self.rfile.read(int(length))
        # No form can send JSON, and another origin's script cannot without our consent.
        if self._is_foreign() or self.headers.get_content_type() != "application/json":
            return _error(HTTPStatus.FORBIDDEN, "Only the viewer's own page may save links.")
        if (path := self.path.partition("?")[0]) not in routes.POST:
            return _error(HTTPStatus.NOT_FOUND, "There is no such page.")
        follow_server(self.server.store)
        routes.POST[path](self.server.store, body)
        return _json({})

    def _is_foreign(self) -> bool:
        own = f"http://{self.headers['Host']}"
        site = self.headers.get("Sec-Fetch-Site", "none")
        return self.headers.get("Origin", own) != own or site not in ("same-origin", "none")

    def _has_token(self) -> bool:
        token, asked = self.server.token, dict(parse_qsl(self.path.partition("?")[2]))
        return token.matches(asked.get("token", "")) or token.is_among(self.headers["Cookie"] or "")

    def _answer(self, work: Callable[[], _Answer]) -> _Answer:
        if not _OWN_HOST.fullmatch(self.headers.get("Host", "")):
            return _error(HTTPStatus.FORBIDDEN, f"The viewer answers only at {self.server.url}")
        if not self._has_token():
            advice = "Open the whole address that mpwa-db browse printed, with its token."
            return _error(HTTPStatus.FORBIDDEN, f"{advice} This browser is then remembered.")
        try:
            return work()
        except Busy as error:
            return _error(HTTPStatus.CONFLICT, error)
        except ServerError as error:
            return _error(HTTPStatus.SERVICE_UNAVAILABLE, error)
        except MpwaError as error:
            return _error(HTTPStatus.BAD_REQUEST, error)

    def _respond(self, work: Callable[[], _Answer]) -> None:
        status, body, type = self._answer(work)
        if re.search("^text/|json|xml|javascript", type):
            type += "; charset=utf-8"
        content = {"Content-Type": type, "Content-Length": str(len(body))}
        if self._has_token() and status == HTTPStatus.OK:
            content["Set-Cookie"] = self.server.token.cookie
        try:
            self.send_response(status)
            for name, value in (_HEADERS | content).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)
        except ConnectionError:
            log.debug("The page went away before it was answered.")
