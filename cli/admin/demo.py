"""`mpwa-db demo`."""

import sys
from pathlib import Path
from shutil import which

import typer

import mpwa_graphdb as mpwa

from ..explore.show import print_verse
from ..results.evaluate import print_evaluations

app = typer.Typer()

_NEXT = (
    "browse",
    "show 7 --pair fin-heb",
    "query translations koira --param source=fin",
    "predict --pair eng-deu",
    "server stop",
)


@app.command()
def demo(context: typer.Context) -> None:
    """Load, align, predict and score a small corpus, in a store of its own."""
    from mpwa_graphdb.files import shell_line
    from mpwa_graphdb.server.home import DEMO, default_home
    from mpwa_graphdb.server.local import LocalServer
    from mpwa_graphdb.workflows.admin.demo import PAIR, fill_demo

    server = LocalServer((context.obj or default_home()) / DEMO)
    was_running = server.status()
    try:
        with mpwa.connect(server.home) as store:
            verse = fill_demo(store)
            print("\nThese sentences and their gold links are model-written, and no benchmark.\n")
            print_evaluations(mpwa.evaluate(store, PAIR))
            print()
            print_verse(mpwa.show(store, verse, PAIR))
    finally:
        if not was_running:
            server.stop()
    # After `make demo` the program is not on the PATH.
    is_hidden = not which("mpwa-db") and Path(sys.argv[0]).stem == "mpwa-db"
    program = sys.argv[0] if is_hidden else "mpwa-db"
    print("\nTry next:")
    for command in _NEXT:
        print(" ", shell_line([program, *command.split(), "--home", server.home]))
