"""`Language` nodes, and the features that `typology` has found for them.

`Language` and `Feature` are labels that a user's own graph may have too, so ours are marked `mpwa`.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from mpwa_graphdb.store.connection import Row, Store, Transaction
from mpwa_graphdb.text.languages import language_name
from mpwa_graphdb.values.editions import Edition

_FROM_GLOTTOLOG = "glottocode", "family", "macroarea", "latitude", "longitude"


def wrong_languages(store: Store, editions: Sequence[Edition]) -> list[str]:
    """The codes whose node or `WRITTEN_IN` edges are missing, surplus or not as they should be."""
    stored, wanted = store.read("derived/read_languages"), _wanted(editions)
    differing = [row for row in stored if row not in wanted or stored.count(row) > 1]
    differing += [row for row in wanted if row not in stored]
    return sorted({str(row["properties"].get("code")) for row in differing})


def update_languages(store: Store, editions: Sequence[Edition]) -> None:
    if codes := wrong_languages(store, editions):
        rows = [row for row in _wanted(editions) if row["properties"]["code"] in codes]

        def work(tx: Transaction) -> None:
            tx.run("derived/delete_languages", kept=[edition.language for edition in editions])
            tx.run("derived/write_languages", rows=rows)

        store.transact(work)


def read_features(store: Store, source: str, version: str) -> dict[str, dict[str, Row]]:
    """By edition and feature, what this version of mpwa-db has found from a source."""
    found: dict[str, dict[str, Row]] = {}
    for row in store.read("derived/read_features", source=source, version=version):
        found.setdefault(row["found"]["edition"], {})[row["feature"]] = row["found"]
    return found


def write_features(tx: Transaction, edition: Edition, found: Sequence[Mapping[str, Any]]) -> None:
    """Give an edition's language these features, each as its `id`, `name` and `properties`."""
    tx.run("derived/write_features", language=edition.language, edition=edition.name, rows=found)


def forget_features(tx: Transaction, editions: Sequence[str]) -> None:
    """Delete what was found from the links of a pair, or from any links of one edition."""
    tx.run("derived/forget_features", editions=editions)


def _wanted(editions: Sequence[Edition]) -> list[Row]:
    rows = []
    for code in dict.fromkeys(edition.language for edition in editions):
        own = [edition for edition in editions if edition.language == code]
        known = max(own, key=lambda edition: edition.glottocode is not None)
        facts = {name: getattr(known, name) for name in _FROM_GLOTTOLOG}
        facts |= {"code": code, "name": known.language_name or language_name(code), "mpwa": True}
        properties = {name: value for name, value in facts.items() if value is not None}
        rows.append({"properties": properties, "editions": sorted(each.id for each in own)})
    return rows
