"""What an earlier backup has that the one in its place would lack.

A store moves on between two backups: runs are made again, and verses edited. That is no loss. An
edition, a verse, a person's links or the last run of some kind in a pair is.
"""

from collections.abc import Iterator

from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.admin.backup_sources import Holdings


def lacking(old: Holdings, new: Holdings) -> list[str]:
    """A line for each thing that only `old` has."""
    return [*_of_editions(old, new), *_of_runs(old, new)]


def _of_editions(old: Holdings, new: Holdings) -> Iterator[str]:
    named = {edition.name: edition for edition in new.editions}
    for edition in old.editions:
        if not (twin := named.get(edition.name)):
            yield f"edition {edition.name}"
            continue
        if verses := set(old.outline(edition).verses).difference(new.outline(twin).verses):
            yield f"{len(verses):,} verse(s) of {edition.name}"
        if edition.annotated and not twin.annotated:
            yield f"the annotations of {edition.name}"


def _of_runs(old: Holdings, new: Holdings) -> Iterator[str]:
    newest = {_purpose(run): run for run in new.runs}
    for run in old.runs:
        if run.kind == "concepts":  # They are found again in seconds.
            continue
        if not (twin := newest.get(_purpose(run))):
            yield f"run {run}"
        elif run.kind == "gold":
            verses = _covered(old, run) - _covered(new, twin)
            if verses := verses | set(run.corrected).difference(twin.corrected):
                yield f"{len(verses):,} verse(s) of run {run}"


def _purpose(run: Run) -> tuple[str, frozenset[str]]:
    return run.kind, frozenset(run.editions)


def _covered(source: Holdings, run: Run) -> set[str]:
    return {verse for links in source.links(run) for verse in links.verses}
