"""`mpwa-db check`."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from ..options import Json, opened
from ..output import print_json, printable

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.admin.check import Report


app = typer.Typer()


@app.command()
def check(
    context: typer.Context,
    repair: Annotated[bool, Option("--repair", help="Mend what can be mended.")] = False,
    as_json: Json = False,
) -> None:
    """Verify the graph, and list chapters that look out of step. Fails if there is a fault."""
    report = mpwa.check(opened(context), repair=repair)
    if as_json:
        suspects = [suspect._asdict() for suspect in report.out_of_step]
        print_json({"ok": report.ok} | asdict(report) | {"out_of_step": suspects})
    else:
        _print_report(report, repair)
    raise typer.Exit(0 if report.ok else 1)


def _print_report(report: "Report", repaired: bool) -> None:
    lines = [
        f"Warning: {edition}, {chapter}, looks out of step with the other editions by "
        f"{shift:+} verse(s)."
        for edition, chapter, _, shift in report.out_of_step
    ]
    lines += [f"Repaired: {fault}" for fault in report.repaired]
    for fault in report.faults:
        lines.append(f"Fault: {fault}")
        lines += [f"  This cannot be repaired. {fault.advice}"] if fault.advice else []
    if report.ok:
        lines.append("No faults are left." if report.repaired else "No faults.")
    elif not repaired and any(not fault.advice for fault in report.faults):
        lines.append("To repair, run: mpwa-db check --repair")
    print(*map(printable, lines), sep="\n")
