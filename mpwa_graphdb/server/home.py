"""The one rule for homes: a folder is ours if we found it empty, and only its user may read it."""

import os
from pathlib import Path

from platformdirs import user_data_path

from mpwa_graphdb.errors import ServerError, some
from mpwa_graphdb.files import APPLICATION, cache_folder, make_folder
from mpwa_graphdb.server.settings import HEADER

# The folder of the demo's own home, within the one that the user names.
DEMO = "demo"
_MARK = "mpwa-db.home"
_OWNER_ONLY = 0o700
# What systems leave in a folder that their users call empty, and what a failed first start does.
_HARMLESS = {".DS_Store", "desktop.ini", "lost+found", "server.lock", "build.lock"}


def default_home() -> Path:
    """The local store's folder: MPWA_HOME, or else the user's data folder."""
    folder = os.environ.get("MPWA_HOME") or user_data_path(APPLICATION, appauthor=False)
    return Path(folder).expanduser()


def is_home(folder: Path) -> bool:
    """Whether it has our mark or, as every home of formats 1 and 2, our configuration."""
    settings = folder / "conf" / "neo4j.conf"
    try:
        return (folder / _MARK).exists() or settings.read_bytes().startswith(HEADER.encode())
    except OSError:
        return False


def check_home(folder: Path) -> None:
    """Refuse a folder that is neither empty nor a home.

    The demo's home may lie in it, and so may the cache, as it does on Windows.
    """
    if not folder.is_dir():
        return
    ours = [cache_folder(), *([folder / DEMO] if is_home(folder / DEMO) else [])]
    foreign = {entry.name for entry in folder.iterdir() if entry not in ours} - _HARMLESS
    # Asked last, since another command may be making a home of it at this moment.
    if foreign and not is_home(folder):
        raise ServerError(
            f"{folder} is neither empty nor a home of mpwa-db: it holds "
            f"{some(sorted(foreign), 3)}. Name a new or empty folder with --home."
        )


def claim_home(folder: Path) -> Path:
    """Make `folder` a private home, if it is not one yet, and return it."""
    check_home(folder)
    make_folder(folder)
    try:
        (folder / _MARK).touch()
        folder.chmod(_OWNER_ONLY)
    except OSError as error:
        raise ServerError(f"Cannot make {folder} a private home: {error.strerror}.") from error
    return folder


def private_folder(home: Path | None) -> Path:
    """Where a store's private files go: into its home, or for another server the default one."""
    return claim_home(home or default_home())
