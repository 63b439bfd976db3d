"""`mpwa-db server`."""

import os
from typing import TYPE_CHECKING

import typer

from mpwa_graphdb.progress import log

from ..options import Json
from ..output import print_record

if TYPE_CHECKING:
    from mpwa_graphdb.server.local import LocalServer


app = typer.Typer()
server = typer.Typer(no_args_is_help=True, help="Start, stop or find the local Neo4j.")
app.add_typer(server, name="server")


@server.command()
def start(context: typer.Context, as_json: Json = False) -> None:
    """Start the local Neo4j, installing it if need be. Other commands do this by themselves."""
    _server(context).start()
    status(context, as_json)


@server.command()
def stop(context: typer.Context) -> None:
    """Stop the local Neo4j. Its data stays."""
    stopped = _server(context).stop()
    log.info("Stopped the local Neo4j." if stopped else "The local Neo4j is not running.")


@server.command()
def status(context: typer.Context, as_json: Json = False) -> None:
    """Print the local Neo4j's addresses, and how to log in."""
    local = _server(context)
    record: dict[str, object] = {"running": False, "home": str(local.home)}
    if address := local.status():
        record |= {"running": True, "uri": address.uri, "browser": address.browser}
        record |= {"username": address.username, "password_file": str(address.password_file)}
        record |= {"pid": address.pid}
    print_record(record, as_json)
    if address and not as_json:
        log.info("Log in as %s, with the password in that file.", address.username)
    if os.environ.get("NEO4J_URI") and not context.obj:
        log.info("NEO4J_URI is set, so other commands use that server instead.")


def _server(context: typer.Context) -> "LocalServer":
    from mpwa_graphdb.server.home import default_home
    from mpwa_graphdb.server.local import LocalServer

    return LocalServer(context.obj or default_home())
