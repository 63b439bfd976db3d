"""Writes Scripture Burrito alignment JSON, version 0.4 of bible-technology/alignment-spec."""

import json
from collections.abc import Iterator

from mpwa_graphdb.formats.links.values import Export, origin_of
from mpwa_graphdb.values.links import Link

# The specification leaves schemes open, and has none for other ids or for a thousandth word.
_OWN_SCHEME = "verse-token"


def write(export: Export) -> Iterator[str]:
    """One group with a record for each link, and a line for each record."""
    links = export.links
    last = max(links.first.max(initial=0), links.second.max(initial=0))
    bible = bool(last < 999) and export.references == "verse"
    linked = {verse for verse, own in links.items() if own}
    unlinked = [verse for verse in dict.fromkeys(links.verses) if verse not in linked]
    group = {
        "type": "translation",
        "meta": {
            "creator": "mpwa-db",
            "method": export.method,
            "run": export.run,
            "unlinkedVerses": unlinked,
        },
        "documents": [
            {"scheme": "BCVWP" if bible else _OWN_SCHEME, "docid": edition}
            for edition in export.editions
        ],
        "roles": ["source", "target"],
    }
    yield '{"format": "alignment", "version": "0.4", "groups": ['
    yield _dump(group).removesuffix("}") + ', "records": ['
    records = (
        _record((verse, second.verse), link, bible)
        for (verse, own), (_, second) in zip(links.items(), export.segments, strict=True)
        for link in own
    )
    for number, record in enumerate(records, 1):
        yield _dump(record) + ("," if number < len(links) else "")
    yield "]}]}"


def _dump(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _record(verses: tuple[str, str], link: Link, bible: bool) -> dict[str, object]:
    source, target = (
        f"{verse}{position + 1:03}1" if bible else f"{verse}:{position + 1}"
        for verse, position in zip(verses, link[:2], strict=True)
    )
    meta = {"confidence": link.weight, "kind": origin_of(link.kind)}
    return {"source": [source], "target": [target], "meta": meta}
