"""The editions that are compared, and how results name them."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.library import Parameter
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.explore.query_reach import Reach, describe_runs
from mpwa_graphdb.workflows.explore.query_values import Checker
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, split_names
from mpwa_graphdb.workflows.shared.outdated import require_current

Names = str | Sequence[str] | None


class Comparison(NamedTuple):
    """A source, the links that lead from it, and the editions to compare."""

    catalogue: Catalogue
    origin: Edition
    reach: Reach
    editions: Sequence[Edition]


def compared(
    store: Store, source: str, targets: Names, run: str | None, annotated: bool
) -> Comparison:
    """Refuses links that are missing or out of date, and tells which are read."""
    checker = Checker(store)
    catalogue = checker.catalogue
    origin = catalogue.annotated(source) if annotated else catalogue.edition(source)
    links = str(checker.checked(Parameter("run", "links", False, None, ""), run or "best"))
    names = [edition.name for edition in catalogue.editions]
    reach = Reach(
        links, origin.name, None, None, names, checker.runs, checker.sources, follows_edges=False
    )
    reach.require()
    editions = choose_editions(catalogue, origin, targets, reach.reached)
    read = [each for e in editions for each in reach.runs if e.name in each.editions]
    if links == "best":
        require_current(store, read)
    log.info("Links: %s.", describe_runs(read))
    for note in () if targets else reach.notes():
        log.warning("%s", note)
    return Comparison(catalogue, origin, reach, editions)


def choose_editions(
    catalogue: Catalogue, source: Edition, names: Names, linked: Collection[str]
) -> list[Edition]:
    """The editions that `names` mean, or else all that are `linked` with the source."""
    if not names:
        return [each for each in catalogue.editions if each.name in linked and each != source]
    chosen = list(dict.fromkeys(map(catalogue.edition, split_names(names))))
    for edition in chosen:
        if edition == source:
            raise MpwaError(f"{source.name} is the source. Name other editions to compare.")
        if edition.name not in linked:
            raise MpwaError(
                f"{edition.name} has no such links with {source.name}. "
                f"Make them with: mpwa-db predict --source {source.name}"
            )
    return chosen


def headings(editions: Sequence[Edition]) -> dict[str, str]:
    """For each edition's name, its language code, unless another edition has that too."""
    count = Counter(edition.language for edition in editions)
    return {e.name: e.language if count[e.language] == 1 else e.name for e in editions}


def place(edition: Edition) -> dict[str, Any]:
    """What Glottolog says of an edition's language. Each value is None without it."""
    keys = "language_name", "family", "latitude", "longitude"
    return {key: getattr(edition, key) for key in keys}
