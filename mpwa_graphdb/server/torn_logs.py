"""Mends a transaction log after a full disk.

Neo4j writes as much of a transaction as fits, and halts. If it is stopped once there is room again,
it writes that same piece a second time. The next start reads the copy as the rest of the
transaction, and may take some of it for the length of an array that no memory can hold.
"""

import os
from pathlib import Path

# A full disk ends a file at a block's end.
_BLOCK = 512
# A whole transaction ends with a checksum of this many bytes, so it never looks doubled.
_SHORTEST = 4
# No piece is longer than Neo4j's buffer.
_LONGEST = 4 << 20


def cut_doubled_end(folder: Path) -> None:
    """Take the copy off the newest log in a database's folder of transactions, if it has one."""
    logs = [log for log in folder.glob("neostore.transaction.db.*") if log.suffix[1:].isdecimal()]
    if not logs:
        return
    with max(logs, key=lambda log: int(log.suffix[1:])).open("r+b") as file:
        size = file.seek(0, os.SEEK_END)
        file.seek(max(0, size - 2 * _LONGEST))
        end = file.read()
        for length in reversed(range(size % _BLOCK, len(end) // 2 + 1, _BLOCK)):
            if length >= _SHORTEST and end.endswith(memoryview(end)[-2 * length : -length]):
                file.truncate(size - length)
                return
