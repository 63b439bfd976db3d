"""Describes every language that is linked with an annotated source, by WALS and Grambank."""

from typing import Any

from mpwa_graphdb.errors import some
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept, whole_version
from mpwa_graphdb.typology.catalogue import choose_features
from mpwa_graphdb.workflows.explore.queries.describing import Describer
from mpwa_graphdb.workflows.shared.catalogue import split_names
from mpwa_graphdb.workflows.typology.languages import Names, compared, place

Row = dict[str, Any]


@retry_if_swept
def find_features(
    store: Store,
    source: str,
    *,
    targets: Names = None,
    features: Names = None,
    run: str | None = None,
) -> list[Row]:
    """A row for each edition and feature: its `value`, the evidence for it, and example verses.

    What the best links show is also stored, as `(:Language)-[:HAS]->(:Feature)`.

    Args:
        store: What `connect` returns.
        source: An annotated edition.
        targets: Only these editions or languages.
        features: Ids of WALS or Grambank, or `wals` (the default), `grambank` or `all`.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.

    >>> _ = mpwa.annotate(store, "eng", "eng.conllu")
    >>> [row] = mpwa.find_features(store, "eng", targets="fin", features="83A")
    >>> row["evidence"]
    'thin'
    """
    wanted = choose_features(split_names(features) if features else None)
    if doubtful := [feature.id for feature in wanted if not feature.default]:
        log.warning("Against WALS, hardly better than a guess: %s.", ", ".join(doubtful))
    seen = whole_version(store)
    catalogue, origin, reach, editions = compared(store, source, targets, run, annotated=True)
    describer, ids = Describer(store, catalogue, origin, reach), [each.id for each in wanted]
    described = describer.features(editions, ids)
    describer.keep(described, ids, seen)
    if empty := [f.id for f in wanted if not any(d[f.id]["count"] for d in described.values())]:
        log.warning(
            "No edition has evidence on %s. Too few verses are linked, or %s lacks the heads, "
            "relations or features that it takes.",
            *(some(empty, 15), origin.name),
        )
    return [
        {"language": edition.language, "edition": edition.name}
        | {"feature": feature.id, "name": feature.name}
        | described[edition][feature.id]
        | place(edition)
        for edition in editions
        for feature in wanted
    ]
