"""The databases' folders, changed so that a kill at any point leaves the old state or the new."""

import shutil
from pathlib import Path

from mpwa_graphdb.files import rename
from mpwa_graphdb.server.torn_logs import cut_doubled_end

DATABASE, SYSTEM = "neo4j", "system"
_PARTS = ("databases", "transactions")


class Databases:
    """A home's data folder. Change it only under the home's lock, with its server stopped."""

    def __init__(self, home: Path) -> None:
        self.folder = home / "data"
        self.scratch = home / "import.unfinished"
        self._imported = home / "import.finished"

    def exists(self, name: str) -> bool:
        return (self.folder / "databases" / name).is_dir()

    def is_new(self) -> bool:
        return not (self.exists(DATABASE) or self._imported.exists())

    def remove(self, name: str) -> None:
        for part in _PARTS:
            _remove(self.folder / part / name)
        if name == SYSTEM:
            # It is made with that database, and Neo4j does not start if it was left empty.
            (self.folder / "server_id").unlink(missing_ok=True)

    def mend_logs(self) -> None:
        for name in (DATABASE, SYSTEM):
            cut_doubled_end(self.folder / "transactions" / name)

    def expect_creation(self, name: str) -> None:
        """Note that the coming start creates this database: Neo4j cannot mend a half-made one."""
        self.folder.mkdir(exist_ok=True)
        (self.folder / f"{name}.unfinished").touch()

    def settle_creation(self, started: bool) -> None:
        """Keep the databases that the last start created if it succeeded, else remove them."""
        for note in self.folder.glob("*.unfinished"):
            if not started:
                self.remove(note.stem)
            note.unlink()

    def commit_import(self) -> None:
        """The one rename after which the database imported into `scratch` counts."""
        rename(self.scratch, self._imported)

    def settle_import(self) -> None:
        """Drop an import that is not committed, and move one that is into place."""
        _remove(self.scratch)
        for part in _PARTS:
            new, target = self._imported / "data" / part / DATABASE, self.folder / part / DATABASE
            if new.exists():
                _remove(target)
                target.parent.mkdir(parents=True, exist_ok=True)
                rename(new, target)
        _remove(self._imported)


def _remove(folder: Path) -> None:
    if folder.exists():
        shutil.rmtree(folder)
