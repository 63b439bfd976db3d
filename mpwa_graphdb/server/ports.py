"""The loopback ports of a server that is about to start."""

import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from mpwa_graphdb.files import cache_folder
from mpwa_graphdb.server.locks import locked_if_free

LOOPBACK = "127.0.0.1"


class Ports(NamedTuple):
    bolt: int
    http: int


USUAL_PORTS = Ports(bolt=7687, http=7474)
_ANY_PORTS = Ports(bolt=0, http=0)


@contextmanager
def reserved_ports() -> Iterator[Ports]:
    """Yield the usual ports where they are free, and others where they are not.

    Java takes seconds to bind them. Until the block ends, other homes leave the usual ones alone.
    """
    with locked_if_free(cache_folder() / "neo4j" / "ports.lock") as first:
        yield free_ports(USUAL_PORTS if first else _ANY_PORTS)


def free_ports(wanted: Ports) -> Ports:
    """The wanted ports, with the system's choice in place of a busy one."""
    with _listener(wanted.bolt) as bolt, _listener(wanted.http) as http:
        return Ports(bolt.getsockname()[1], http.getsockname()[1])


def _listener(port: int) -> socket.socket:
    with suppress(OSError):
        return socket.create_server((LOOPBACK, port))
    return socket.create_server((LOOPBACK, 0))
