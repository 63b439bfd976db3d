"""The server's configuration, written anew for each start."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import psutil

from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.files import atomic_write, make_folder
from mpwa_graphdb.parallel import cores
from mpwa_graphdb.server.ports import LOOPBACK, Ports

HEADER = "# mpwa-db rewrites this file at each start."
_MIB = 1 << 20
_LEAST_MIB = 512
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")

# Whatever the setting for telemetry says, Neo4j Browser loads scripts and fonts from other hosts.
BROWSER_POLICY = (
    "default-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; "
    "connect-src 'self' ws://127.0.0.1:* ws://localhost:* http://127.0.0.1:* http://localhost:*; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
# By default each file grows by 32 MiB at a time, and each transaction log starts at 256.
STORAGE = {"db.store.files.preallocate": "false", "db.tx_log.preallocate": "false"}
FIXED = STORAGE | {
    "server.default_listen_address": LOOPBACK,
    "server.default_advertised_address": LOOPBACK,
    "dbms.security.auth_enabled": "true",
    "dbms.security.procedures.unrestricted": "gds.*",
    "dbms.usage_report.enabled": "false",
    "client.allow_telemetry": "false",
    "dbms.security.http_static_content_security_policy_header": BROWSER_POLICY,
    # By default the logs of a load grow to four times its data, and are kept for days.
    "db.tx_log.rotation.size": "64m",
    "db.tx_log.rotation.retention_policy": "keep_none",
    "db.checkpoint": "volume",
    # A full disk leaves half a transaction at the log's end, and Neo4j would then never start.
    "internal.dbms.tx_log.fail_on_corrupted_log_files": "false",
    # By default an index is read whole each time it grows by 5%: a third of the time of a load.
    "db.index_sampling.update_percentage": "100",
    # Otherwise a stop idles for ten seconds after the databases are closed.
    "internal.dbms.bolt.netty_server_shutdown_quiet_period": "0",
    "internal.dbms.dump_diagnostics": "false",
    # Otherwise every access to a page is counted, for metrics that only Enterprise reports.
    "internal.dbms.tracer": "null",
}


@dataclass(frozen=True)
class Memory:
    """Upper limits in MiB. The server takes memory only as it needs it."""

    heap: int
    page_cache: int


def memory() -> Memory:
    """Split MPWA_MEMORY, or else a share of the machine, between heap and page cache."""
    setting = os.environ.get("MPWA_MEMORY")
    total = _parse_mib(setting) if setting else max(_LEAST_MIB, _machine_mib() * 2 // 5)
    heap = min(max(total * 2 // 5, 384), 8192)
    return Memory(heap, total - heap)


def _parse_mib(setting: str) -> int:
    match = re.fullmatch(r"(\d+(?:\.\d+)?) ?([mg])i?b?", setting.strip().lower())
    size = int(float(match[1]) * {"m": 1, "g": 1024}[match[2]]) if match else 0
    if size < _LEAST_MIB:
        raise ServerError(
            f"MPWA_MEMORY is '{setting}'. Give a size of at least {_LEAST_MIB}m, such as 4g."
        )
    return size


def _machine_mib() -> int:
    total = psutil.virtual_memory().total
    try:
        return min(total, int(_CONTAINER_LIMIT.read_bytes())) // _MIB
    except (OSError, ValueError):
        return total // _MIB


def write_settings(file: Path, ports: Ports, page_cache: int, plugins: Path | None) -> None:
    """Write the server's neo4j.conf. The page cache is in MiB."""
    settings = FIXED | {
        "server.bolt.listen_address": f"{LOOPBACK}:{ports.bolt}",
        "server.bolt.advertised_address": f"{LOOPBACK}:{ports.bolt}",
        "server.http.listen_address": f"{LOOPBACK}:{ports.http}",
        "server.http.advertised_address": f"{LOOPBACK}:{ports.http}",
        "server.memory.pagecache.size": f"{page_cache}m",
        "internal.dbms.index_population.workers": str(min(cores(), 8)),
    }
    if plugins:
        # Java's properties escape backslashes and non-ASCII letters as JSON does.
        settings["server.directories.plugins"] = json.dumps(str(plugins))[1:-1]
    write_conf(file, settings)


def write_conf(file: Path, settings: Mapping[str, str]) -> None:
    lines = [HEADER, *(f"{name}={value}" for name, value in settings.items())]
    make_folder(file.parent)
    with atomic_write(file) as out:
        out.write(("\n".join(lines) + "\n").encode())


def read_ports(file: Path) -> Ports:
    """The ports in a file that `write_settings` wrote."""
    found = re.findall(
        r"^server\.(bolt|http)\.listen_address=.*:(\d+)$", file.read_text("utf-8"), re.M
    )
    return Ports(**{name: int(port) for name, port in found})
