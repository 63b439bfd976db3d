"""`mpwa-db runs`."""

from dataclasses import asdict
from typing import Annotated, Any

import typer

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Json, Yes, confirmed, opened
from ..output import print_json, print_record, print_rows

app = typer.Typer()
runs = typer.Typer()
app.add_typer(runs, name="runs")


@runs.callback(invoke_without_command=True)
def _runs(context: typer.Context, as_json: Json = False) -> None:
    """List, show, prefer or drop runs."""
    if not context.invoked_subcommand:
        list_runs(context, as_json)


@runs.command("list")
def list_runs(context: typer.Context, as_json: Json = False) -> None:
    """List the runs, oldest first."""
    found = mpwa.runs(opened(context))
    print_rows([_record(run) if as_json else _summary(run) for run in found], as_json)


@runs.command()
def show(context: typer.Context, run: str, as_json: Json = False) -> None:
    """Print all that is recorded of a run."""
    from mpwa_graphdb.workflows.shared.results import find_run

    print_record(_record(find_run(mpwa.runs(opened(context)), run)), as_json)


@runs.command()
def prefer(
    context: typer.Context,
    run: str,
    undo: Annotated[bool, typer.Option("--undo", help="Go back to the usual order.")] = False,
) -> None:
    """Have the pair's best links come from this run. Corrections still come first."""
    found = mpwa.prefer_run(opened(context), run, undo=undo)
    if undo:
        log.info("The best links of %s follow the usual order again.", ":".join(found.editions))
    else:
        log.info("The best links now come from %s.", found)


@runs.command()
def drop(context: typer.Context, run: str, yes: Yes = False) -> None:
    """Delete a run and its links."""
    store = opened(context)
    log.info("Dropped %s.", confirmed(lambda yes: mpwa.drop_run(store, run, yes=yes), yes))


def print_new_run(run: "mpwa.Run", as_json: bool) -> None:
    if as_json:
        print_json({"run": run.id} | _record(run))
        return
    links = "" if run.kind == "model" else f"{run.links:,} links in "
    bridges = f", through {len(run.bridges):,} bridge(s)" if run.bridges else ""
    print(f"Run {run}: {links}{run.verses:,} verses{bridges}.")


def _record(run: "mpwa.Run") -> dict[str, Any]:
    counted = {key: len(getattr(run, key)) for key in ("trained_on", "corrected", "changed")}
    return asdict(run) | counted


def _summary(run: "mpwa.Run") -> dict[str, Any]:
    return {
        "id": run.id,
        "kind": run.kind,
        "method": run.method,
        "editions": ":".join(run.editions) if len(run.editions) <= 2 else f"{len(run.editions)}",
        "verses": run.verses,
        "links": run.links,
        "finished": run.finished,
        "status": "stale" if run.stale else run.status,
        "preferred": run.preferred,
    }
