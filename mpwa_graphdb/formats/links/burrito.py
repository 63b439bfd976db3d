"""Scripture Burrito alignment JSON, versions 0.3 and 0.4 of bible-technology/alignment-spec.

A record links every token of its source unit with every token of its target unit. The source is
the pair's first edition.
"""

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.links.collector import Collector
from mpwa_graphdb.formats.links.values import Export, LinkFile
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.references import is_bible_id
from mpwa_graphdb.values.links import Kind, Link

# Book, chapter, verse, word and an optional part, after Macula's optional testament letter.
_BCVWP = re.compile(r"[no]?(?P<verse>[0-9]{8})(?P<word>[0-9]{3})(?P<part>[0-9])?")
# The specification leaves schemes open, and has none for other ids or for a thousandth word.
_OWN_SCHEME = "verse-token"
_VERSE_TOKEN = re.compile(r"(?P<verse>.+):(?P<word>[0-9]{1,9})(?P<part>)")
_MAX_RECORD_LINKS = 10_000


def recognises(lines: Sequence[str]) -> bool:
    """Whether the file starts as JSON does."""
    first = next((line for line in map(str.strip, lines) if line), "")
    return bool(re.match(r'[\[{]\s*(?:["{\]}]|$)', first))


def read(lines: Sequence[str], found: Collector) -> LinkFile:
    """Read a file of groups, or one bare group as Clear-Bible/Alignments has them."""
    found.origin = 1
    notes: Counter[str] = Counter()
    document = _parse(lines, found.source)
    place = "the top level"
    try:
        for group in document.get("groups", [document]):
            for number, record in enumerate(group["records"], 1):
                place = f"record {number}"
                notes.update(_read_record(record, group, found))
            for verse in group.get("meta", {}).get("unlinkedVerses", []):
                found.cover(str(verse))
    except InputError as error:
        raise found.error(f"{place}: {error.cause}") from error
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise found.error(
            f"{place} is not Scripture Burrito alignment data, which has 'records' that each "
            "hold a 'source' and a 'target', or two 'references'"
        ) from error
    for note, count in notes.items():
        log.warning("%s: %s record(s) %s.", found.source, f"{count:,}", note)
    return found.finish()


def write(export: Export) -> Iterator[str]:
    """One group with a record for each link, and a line for each record."""
    links = export.links
    last = max(links.first.max(initial=0), links.second.max(initial=0))
    bible = bool(last < 999) and all(map(is_bible_id, links.verses))
    unlinked = [verse for verse, own in links.items() if not own]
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
    records = (_record(verse, link, bible) for verse, own in links.items() for link in own)
    for number, record in enumerate(records, 1):
        yield _dump(record) + ("," if number < len(links) else "")
    yield "]}]}"


def _dump(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _record(verse: str, link: Link, bible: bool) -> dict[str, object]:
    source, target = (
        f"{verse}{position + 1:03}1" if bible else f"{verse}:{position + 1}"
        for position in (link.first, link.second)
    )
    meta = {"confidence": link.weight, "kind": Kind(link.kind).name.lower()}
    return {"source": [source], "target": [target], "meta": meta}


def _parse(lines: Sequence[str], source: str) -> Any:
    try:
        return json.loads("\n".join(lines))
    except json.JSONDecodeError as error:
        raise InputError(source, f"this is not valid JSON: {error.msg}", error.lineno) from error
    except (RecursionError, ValueError) as error:
        raise InputError(source, "this JSON nests too deeply or has a huge number") from error


def _read_record(record: Any, group: Any, found: Collector) -> Iterator[str]:
    """Add a record's links, and yield what the user should be told about it."""
    meta = {**group.get("meta", {}), **record.get("meta", {})}
    if meta.get("status") == "rejected":
        yield "are marked as rejected and were left out"
        return
    sources, targets = (_selectors(unit, found) for unit in _units(record, group))
    if len(sources) * len(targets) > _MAX_RECORD_LINKS:
        raise found.error(f"one record cannot hold more than {_MAX_RECORD_LINKS:,} links")
    if any(token["part"] not in (None, "", "0", "1") for token in sources + targets):
        yield "link parts of words, and were read as linking the whole words"
    if sources and targets and len({token["verse"] for token in sources + targets}) > 1:
        yield "have links between different verses, and those links were left out"
    sure = meta.get("kind") != "possible"
    score = None if meta.get("confidence") is None else str(meta["confidence"])
    for source, target in product(sources, targets):
        if source["verse"] == target["verse"]:
            row = found.cover(source["verse"])
            found.add(row, int(source["word"]), int(target["word"]), sure, score)


def _units(record: Any, group: Any) -> tuple[Any, Any]:
    if "references" in record:
        roles = record.get("roles") or group.get("roles") or ("source", "target")
        record = dict(zip(roles, record["references"], strict=True))
    return (
        (record["from"], record["to"]) if "from" in record else (record["source"], record["target"])
    )


def _selectors(unit: Any, found: Collector) -> list[re.Match[str]]:
    selectors = unit["selectors"] if isinstance(unit, dict) else unit
    tokens = []
    for selector in [selectors] if isinstance(selectors, str) else selectors:
        if not (token := _BCVWP.fullmatch(selector) or _VERSE_TOKEN.fullmatch(selector)):
            raise found.error(f"{selector[:40]!r} is not a BCVWP selector such as 410040030011")
        tokens.append(token)
    return tokens
