"""Try a login over HTTP, because Neo4j says "Started." even if its database did not."""

import json
from base64 import b64encode
from contextlib import closing
from enum import Enum, auto
from http import HTTPStatus

from mpwa_graphdb.server.databases import DATABASE
from mpwa_graphdb.server.password import USERNAME
from mpwa_graphdb.server.ports import LOOPBACK

_TIMEOUT_SECONDS = 120


class Reply(Enum):
    ACCEPTED = auto()
    WRONG_PASSWORD = auto()
    DATABASE_OFFLINE = auto()


def try_login(port: int, password: str) -> Reply:
    """Open and commit an empty transaction."""
    from http.client import HTTPConnection  # Unlike urllib and requests, it uses no proxy.

    headers = {
        "Authorization": "Basic " + b64encode(f"{USERNAME}:{password}".encode()).decode(),
        "Content-Type": "application/json",
    }
    with closing(HTTPConnection(LOOPBACK, port, timeout=_TIMEOUT_SECONDS)) as connection:
        connection.request("POST", f"/db/{DATABASE}/tx/commit", '{"statements": []}', headers)
        response = connection.getresponse()
        if response.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.TOO_MANY_REQUESTS):
            return Reply.WRONG_PASSWORD
        online = response.status == HTTPStatus.OK and not json.load(response)["errors"]
        return Reply.ACCEPTED if online else Reply.DATABASE_OFFLINE
