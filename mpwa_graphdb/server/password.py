"""The server's generated password. It reaches Neo4j only as a salted hash in a file."""

import hashlib
import secrets
from pathlib import Path

from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.files import PRIVATE, atomic_write, make_folder

USERNAME = "neo4j"
_HASH_ROUNDS = 1024


def create_password(file: Path, data: Path) -> None:
    """Put a new password in `file`, for the next system database that is created in `data`.

    This writes the file that `neo4j-admin dbms set-initial-password` would, without the cost of
    starting Java and without the password on a command line.
    """
    password, salt = secrets.token_hex(16), secrets.token_bytes(32)
    digest = salt + password.encode()
    for _ in range(_HASH_ROUNDS):
        digest = hashlib.sha256(digest).digest()
    credential = f"SHA-256,{digest.hex()},{salt.hex()},{_HASH_ROUNDS}"
    with atomic_write(make_folder(data / "dbms") / "auth.ini", PRIVATE) as out:
        out.write(f"{USERNAME}:{credential}:\n".encode())
    with atomic_write(file, PRIVATE) as out:
        out.write(f"{password}\n".encode())


def read_password(file: Path) -> str:
    try:
        return file.read_text(encoding="utf-8").strip()
    except OSError as error:
        raise ServerError(
            f"Cannot read the local server's password from {file}: {error.strerror}. "
            "If the file is lost, stop the server: its next start makes a new password."
        ) from error
