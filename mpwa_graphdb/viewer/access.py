"""Who may use the viewer: whoever has the store's token, which only its user can read."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from hashlib import sha256
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from mpwa_graphdb.files import PRIVATE, atomic_write
from mpwa_graphdb.server.home import private_folder

_YEAR = 365 * 24 * 3600


@dataclass(frozen=True)
class Secret:
    """A browser gets it once in an address, and keeps it in a cookie, so bookmarks need none."""

    secret: str = field(repr=False)

    @classmethod
    def of(cls, home: Path | None) -> "Secret":
        """The token that a home keeps. It is made if there is none."""
        path = private_folder(home) / "viewer-token"
        if not (path.exists() and path.read_bytes().strip()):
            with atomic_write(path, PRIVATE) as file:
                file.write(secrets.token_hex(24).encode())
        return cls(path.read_text(encoding="ascii").strip())

    @property
    def cookie(self) -> str:
        """The value of the header Set-Cookie."""
        return f"{self._name}={self.secret}; Path=/; Max-Age={_YEAR}; HttpOnly; SameSite=Lax"

    def matches(self, given: str) -> bool:
        return secrets.compare_digest(given.encode(), self.secret.encode())

    def is_among(self, cookies: str) -> bool:
        """Whether the value of a header Cookie has it."""
        parts = (cookie.strip().partition("=") for cookie in cookies.split(";"))
        return any(name == self._name and self.matches(value) for name, _, value in parts)

    @property
    def _name(self) -> str:
        # Ports share their cookies, so each store's needs a name of its own.
        return f"mpwa-db-{sha256(self.secret.encode()).hexdigest()[:8]}"


@contextmanager
def leading_to(address: str) -> Iterator[str]:
    """The address of a private file that leads to `address`.

    A browser is started with this, since every user can see a program's command line. It lies in
    the user's own folder, because Ubuntu's browsers may read neither /tmp nor hidden folders.
    """
    with TemporaryDirectory(prefix="mpwa-db-viewer-", dir=Path.home()) as folder:
        page = Path(folder, "open.html")
        refresh = f'<meta http-equiv="refresh" content="0; url={escape(address)}">'
        page.write_text(f"<!doctype html>{refresh}", encoding="utf-8")
        yield page.as_uri()
