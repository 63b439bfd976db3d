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
    import webbrowser
    from threading import Thread

    from mpwa_graphdb.viewer.server import Viewer
    from mpwa_graphdb.workflows.explore.browse import view

    store = opened(context)
    # A wrong pair or an empty store is reported here, and the first page comes up warm.
    first = view(store, pair=pair)
    with Viewer(store, port, pair and str(first.runs.pair)) as viewer, suppress(KeyboardInterrupt):
        print(viewer.url, flush=True)
        log.info("The viewer is running. Press Ctrl-C to stop it.")
        if not no_open:
            # Some browsers do not return until they are closed.
            Thread(target=webbrowser.open, args=[viewer.url], daemon=True).start()
        viewer.serve_forever()
