"""`mpwa-db browse`."""

from contextlib import suppress
from typing import Annotated

import typer
from typer import Option

from mpwa_graphdb.progress import log

from ..options import OptionalPair, opened

app = typer.Typer()


@app.command()
def browse(
    context: typer.Context,
    pair: OptionalPair = None,
    port: Annotated[int, Option(min=0, max=65535, help="0 means any free port.")] = 0,
    no_open: Annotated[bool, Option("--no-open", help="Only print the address.")] = False,
) -> None:
    """Look at verses, words and maps in a web browser, and correct links there."""
    from mpwa_graphdb.viewer.server import Viewer
    from mpwa_graphdb.workflows.explore.browse import view

    store = opened(context)
    # A wrong pair or an empty store is reported here, and the first page comes up warm.
    first = view(store, pair=pair)
    with Viewer(store, port, pair and str(first.runs.pair)) as viewer, suppress(KeyboardInterrupt):
        print(viewer.entrance, flush=True)
        log.info("The viewer is running at that address. Press Ctrl-C to stop it.")
        if not no_open:
            _open(context, viewer.entrance)
        viewer.serve_forever()


def _open(context: typer.Context, address: str) -> None:
    import webbrowser
    from threading import Thread

    from mpwa_graphdb.viewer.access import leading_to

    with suppress(OSError):  # The user can still open the printed address.
        page = context.with_resource(leading_to(address))
        # Some browsers do not return until they are closed.
        Thread(target=webbrowser.open, args=[page], daemon=True).start()
