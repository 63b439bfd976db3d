"""The editions that are compared, and how results name them."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, split_names

Names = str | Sequence[str] | None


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
