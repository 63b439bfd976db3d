"""A loopback web server that answers as a test tells it to."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple


class CutOff(NamedTuple):
    """A body of which only so many bytes arrive."""

    body: bytes
    length: int


class Busy(NamedTuple):
    retry_after: str


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        answers = self.server.answers.get(self.path, [404])
        answer = answers.pop(0) if len(answers) > 1 else answers[0]
        if isinstance(answer, int):
            self.send_error(answer)
        elif isinstance(answer, Busy):
            self._send(429, {"Retry-After": answer.retry_after})
        else:
            body, length = answer if isinstance(answer, CutOff) else (answer, None)
            version = f'"{hash(body)}"'
            is_resumed = "Range" in self.headers and self.headers["If-Range"] in (None, version)
            start = int(self.headers["Range"].strip("bytes=-")) if is_resumed else 0
            self.server.starts.append(start)
            self._send(206 if start else 200, {"ETag": version}, body[start:], length)

    def _send(self, status, headers, body=b"", length=None):
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(body)}).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body[:length])

    def log_message(self, *_arguments):
        pass


@contextmanager
def serving():
    """`answers` maps a path to bodies, status codes, `CutOff` or `Busy`, in turn; the last repeats.

    `starts` has the offset from which each body was sent.
    """
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.answers, server.requests, server.starts = {}, [], []
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
