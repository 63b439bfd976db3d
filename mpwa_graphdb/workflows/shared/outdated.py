"""Keeps `best` from answering with links that a new draft or a new alignment has outdated.

`best` passes over such links. That is right where a run that ranks as high has current ones.
Anywhere else the answer would have holes, or silently fall back on a worse method.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence

from mpwa_graphdb.errors import MpwaError, listed, some
from mpwa_graphdb.files import shell_line
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import covered_verses
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.runs import DEFAULT_METHOD, Run, ranked
from mpwa_graphdb.workflows.shared.aligners import ALIGNERS
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, in_books

_STALE = "what it was made from has been replaced or dropped"


class Outdated(MpwaError):
    """The best links are out of date. The message names the command that refreshes them."""


def require_current(store: Store, runs: Iterable[Run], verses: Collection[str] = ()) -> None:
    """Refuse unless the best links among `runs` are current in these shared verses, or in all."""
    pairs = defaultdict(list)
    for run in ranked(runs):
        if run.kind in ("alignment", "prediction") or run.corrected:
            pairs[frozenset(run.editions)].append(run)
    _refuse([each for own in pairs.values() if (each := _first_outdated(store, own, verses))])


def require_fresh(runs: Iterable[Run]) -> None:
    """Refuse if any of these runs is stale."""
    _refuse([(run, _STALE) for run in runs if run.stale])


def _refuse(outdated: Sequence[tuple[Run, str]]) -> None:
    """Raise if there is any run, each of which comes with its cause."""
    if outdated:
        run, cause = outdated[0]
        commands = list(dict.fromkeys(_refreshing(run) for run, _ in outdated))
        raise Outdated(
            f"The links of run {run} are out of date: {cause}."
            + listed("To bring them up to date, run", commands, 5)
            + f"\nTo read them as they are, use --run {run.id}, or a query's links={run.id}."
        )


def _first_outdated(
    store: Store, runs: Sequence[Run], verses: Collection[str]
) -> tuple[Run, str] | None:
    """The best of one pair's runs that is outdated where nothing stands in for it, and why."""
    for run in runs:
        if run.kind == "gold" or not run.is_outdated:
            continue
        others = [each for each in runs if each.rank <= run.rank and not each.stale]
        if any(map(_is_whole_and_current, others)):
            continue
        left = set(covered_verses(store, run) if run.stale else run.changed)
        left = set(filter(_meant_for(store, run), left.intersection(verses or left)))
        for other in others:
            current = set(filter(_meant_for(store, other), left))
            left -= current if other.kind == "gold" else current.difference(other.changed)
        if left and run.stale:
            return run, _STALE
        if left:
            kind = Catalogue.of(store).edition(run.editions[0]).references
            changed = some([reference(verse, kind) for verse in sorted(left)], 3)
            return run, f"a new draft has changed {changed}"
    return None


def _is_whole_and_current(run: Run) -> bool:
    is_part = run.kind == "gold" or run.parameters.get("books") or run.parameters.get("verses")
    return not (is_part or run.is_outdated)


def _meant_for(store: Store, run: Run) -> Callable[[str], bool]:
    """A test of whether a run was asked for a verse, be it one that cannot be linked."""
    if run.kind == "gold":
        return set(run.corrected).__contains__
    if run.parameters.get("verses"):
        return set(covered_verses(store, run)).__contains__
    return in_books(run.parameters.get("books"))


def _refreshing(run: Run) -> str:
    """The command that makes this run's links again."""
    pair = ["--pair", ":".join(run.editions)]
    if run.kind == "concepts":
        words = ["concepts", run.parameters["passage"]]
    elif run.kind == "prediction":
        source, books = run.parameters.get("source"), run.parameters.get("books")
        words = ["predict", *(["--source", source] if source else pair)]
        words += ["--method", run.method] if run.method != DEFAULT_METHOD else []
        words += ["--books", books] if books else []
    elif run.method in ALIGNERS:
        words = ["align", *pair, "--bridges", "none"]
    else:
        words = ["import", "FILE", *pair, "--as", "aligned"]
    return shell_line(["mpwa-db", *words])
