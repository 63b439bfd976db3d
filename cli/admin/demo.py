"""`mpwa-db demo`."""

import shlex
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
    "query translations --param word=koira --param source=fin",
    "predict --pair eng-deu",
    "server stop",
)


@app.command()
def demo(context: typer.Context) -> None:
    """Load, align, predict and score a small corpus, in a store of its own."""
    from mpwa_graphdb.server.local import LocalServer, default_home
    from mpwa_graphdb.workflows.admin.demo import PAIR, fill_demo

    server = LocalServer((context.obj or default_home()) / "demo")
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
    program = "mpwa-db" if which("mpwa-db") else _invoked_as()
    print(f"\nTry next:\n  export MPWA_HOME={shlex.quote(str(server.home))}")
    print(*(f"  {program} {command}" for command in _NEXT), sep="\n")


def _invoked_as() -> str:
    return shlex.quote(sys.argv[0]) if Path(sys.argv[0]).name == "mpwa-db" else "mpwa-db"
