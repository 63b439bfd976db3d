"""Asks the operating system whose program is at the other end of a connection on loopback."""

import os
import platform
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

import psutil

# Takes the client's address and the server's, and says whether the client is this user's.
OwnerTest = Callable[[tuple[str, int], tuple[str, int]], bool]

_IPV4_IN_IPV6 = "::ffff:"


def find_owner_test() -> OwnerTest | None:
    """This system's test, or None if it does not recognise even a connection of our own."""
    if "microsoft" in platform.release().lower():
        # Under WSL the browser is a Windows program, of which Linux knows nothing.
        return None
    with (
        suppress(OSError, psutil.Error),
        socket.create_server(("127.0.0.1", 0)) as server,
        socket.create_connection(server.getsockname()) as client,
    ):
        test = by_socket_table if sys.platform == "linux" else ByProcesses()
        if test(client.getsockname(), server.getsockname()):
            return test
    return None


def by_socket_table(client: tuple[str, int], server: tuple[str, int]) -> bool:
    """Linux lists every socket with its owner."""
    # The kernel may skip a line of the list while other sockets come and go.
    owners = chain.from_iterable(_listed_owners(client, server) for _ in range(3))
    return sys.platform == "linux" and next(owners, None) == os.geteuid()


def _listed_owners(client: tuple[str, int], server: tuple[str, int]) -> Iterator[int]:
    for table, family, prefix in (
        (Path("/proc/net/tcp"), socket.AF_INET, ""),
        (Path("/proc/net/tcp6"), socket.AF_INET6, _IPV4_IN_IPV6),
    ):
        ends = [_as_listed(family, prefix + host, port) for host, port in (client, server)]
        with suppress(FileNotFoundError), table.open(encoding="ascii") as lines:
            for fields in map(str.split, lines):
                # A socket that its program has closed has no inode, and is listed as root's.
                if fields[1:3] == ends and fields[9] != "0":
                    yield int(fields[7])


def _as_listed(family: int, host: str, port: int) -> str:
    words = memoryview(socket.inet_pton(family, host)).cast("I")
    return "".join(f"{word:08X}" for word in words) + f":{port:04X}"


class ByProcesses:
    """macOS and Windows show a user the connections of their own processes."""

    def __init__(self) -> None:
        # Nearly every request comes from the same process as the one before.
        self._last = psutil.Process()
        self._user = self._last.username()

    def __call__(self, client: tuple[str, int], server: tuple[str, int]) -> bool:
        for process in chain([self._last], psutil.process_iter()):
            with suppress(psutil.Error):
                if process.username() == self._user and (client, server) in _connections(process):
                    self._last = process
                    return True
        return False


def _connections(process: psutil.Process) -> Iterator[tuple[tuple[str, int], ...]]:
    for connection in process.net_connections("tcp"):
        ends = connection.laddr, connection.raddr
        yield tuple((end[0].removeprefix(_IPV4_IN_IPV6), end[1]) for end in ends if end)
