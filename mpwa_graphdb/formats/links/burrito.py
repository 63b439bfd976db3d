"""Reads Scripture Burrito alignment JSON, versions 0.3 and 0.4 of bible-technology/alignment-spec.

A record links every token of its source unit with every token of its target unit. Each selector
has its own edition's verse id.
"""

import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.links.collector import LinkCollector
from mpwa_graphdb.formats.links.selectors import (
    Places,
    Selector,
    by_form,
    by_number,
    by_table,
    parse_selector,
)
from mpwa_graphdb.formats.links.values import LinkFile, TokenTable, source_side
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.porting import letters, match_tokens
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.texts import Segment

_MAX_RECORD_LINKS = 10_000


class _Record(NamedTuple):
    number: int
    sides: tuple[list[Selector], ...]
    meta: dict[str, Any]


def recognises(lines: Sequence[str]) -> bool:
    """Whether the file starts as JSON does."""
    first = next((line for line in map(str.strip, lines) if line), "")
    return bool(re.match(r'[\[{]\s*(?:["{\]}]|$)', first))


def read(lines: Sequence[str], found: LinkCollector) -> LinkFile:
    """Read a file of groups, or one bare group as Clear-Bible/Alignments has them."""
    found.origin = 1
    records, unlinked, documents = _read_records(_parse(lines, found.source), found)
    tables: Sequence[TokenTable | None] = found.tables or (None, None)
    if _source_is_second(records, documents, found):
        records = [_Record(at, sides[::-1], meta) for at, sides, meta in records]
        tables, unlinked = tables[::-1], [_first_id(verse, found) or "" for verse in unlinked]
    notes = Counter("are marked as rejected and were left out" for r in records if not r.sides)
    records = [record for record in records if record.sides]
    places = [_places(records, side, tables[side], found) for side in (0, 1)]
    for record in records:
        try:
            notes.update(set(_add(record, places, found)))
        except InputError as error:
            raise found.error(f"record {record.number}: {error.cause}") from error
    for verse in filter(None, unlinked):
        found.cover(verse)
    for note, count in notes.items():
        log.warning("%s: %s record(s) %s.", found.source, f"{count:,}", note)
    file = found.finish()
    if found.stored is None or not any(places):  # Its numbers are bare positions.
        return file
    segments = found.stored.read_both(file.links.verses)
    units = {verse: list(map(_units_of, both, tables)) for verse, both in segments.items()}
    if not (found.tables or any(selector.form for selector in places[0] | places[1])):
        _check_numbers(file, segments)
    return replace(file, names_words=True, units=units)


def _units_of(segment: Segment, table: TokenTable | None) -> list[Sequence[int]]:
    """The stored tokens of each word in a verse's table, or without one, each stored word."""
    texts = segment.tokens if table is None else list(table.get(segment.verse, {}).values())
    matches = match_tokens(texts, segment.tokens)
    return [tokens for row, tokens in matches.items() if letters(texts[row])]


def _check_numbers(file: LinkFile, segments: Mapping[str, Sequence[Segment]]) -> None:
    """Clear's files link no punctuation, so a link that meets some was counted in other tokens."""
    for verse, links in file.links.items():
        for link in links:
            ends = zip(segments[verse], link[:2], strict=True)
            tokens = [segment.tokens[at] for segment, at in ends if at < len(segment.tokens)]
            if marks := [token for token in tokens if not letters(token)]:
                raise InputError(
                    file.source,
                    f"a word number in {reference(verse)} falls on '{marks[0][:20]}', so the "
                    "stored texts are split otherwise. Give both token tables with --tokens.",
                )


def _parse(lines: Sequence[str], source: str) -> Any:
    try:
        return json.loads("\n".join(lines))
    except json.JSONDecodeError as error:
        raise InputError(source, f"this is not valid JSON: {error.msg}", error.lineno) from error
    except (RecursionError, ValueError) as error:
        raise InputError(source, "this JSON nests too deeply or has a huge number") from error


def _read_records(
    document: Any, found: LinkCollector
) -> tuple[list[_Record], list[str], list[str]]:
    """The records, the verses that are said to have none, and the names of the documents."""
    records, unlinked, documents = list[_Record](), list[str](), list[str]()
    place = "the top level"
    try:
        for group in document.get("groups", [document]):
            for number, record in enumerate(group["records"], 1):
                place = f"record {number}"
                meta = {**group.get("meta", {}), **record.get("meta", {})}
                units = () if meta.get("status") == "rejected" else _units(record, group)
                sides = tuple(_selectors(unit, found) for unit in units)
                records.append(_Record(number, sides, meta))
            unlinked += map(str, group.get("meta", {}).get("unlinkedVerses", []))
            documents = [each.get("docid") for each in group.get("documents", [])]
    except InputError as error:
        raise found.error(f"{place}: {error.cause}") from error
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise found.error(
            f"{place} is not Scripture Burrito alignment data, which has 'records' that each "
            "hold a 'source' and a 'target', or two 'references'"
        ) from error
    return records, unlinked, documents


def _units(record: Any, group: Any) -> tuple[Any, Any]:
    if "references" in record:
        roles = record.get("roles") or group.get("roles") or ("source", "target")
        record = dict(zip(roles, record["references"], strict=True))
    return (
        (record["from"], record["to"]) if "from" in record else (record["source"], record["target"])
    )


def _selectors(unit: Any, found: LinkCollector) -> list[Selector]:
    written = unit["selectors"] if isinstance(unit, dict) else unit
    selectors = []
    for each in [written] if isinstance(written, str) else written:
        if not (selector := parse_selector(each)):
            raise found.error(f"{each[:40]!r} is not a BCVWP selector such as 410040030011")
        selectors.append(selector)
    return selectors


def _source_is_second(
    records: Sequence[_Record], documents: list[str], found: LinkCollector
) -> bool:
    """Whether the file names the editions the other way round, or Macula's text is second."""
    if found.stored is None or found.tables is None:
        return False
    names = list(found.stored.pair.names)
    if documents in (names, names[::-1]):
        return documents != names
    is_macula = any(each.is_macula for r in records if r.sides for each in r.sides[0])
    return is_macula and source_side(found.stored.pair) == 1


def _first_id(verse: str, found: LinkCollector) -> str | None:
    """The first edition's id of one of the second edition's verses."""
    return found.stored.first_ids[1].get(verse) if found.stored else None


def _places(
    records: Sequence[_Record], side: int, table: TokenTable | None, found: LinkCollector
) -> Places:
    """The stored positions of one side's selectors, where they are not simply the word numbers."""
    if found.stored is None or found.tables is None:
        return {}
    ids, verses = found.stored.first_ids[side], dict[str, set[Selector]]()
    for selector in (each for record in records for each in record.sides[side]):
        if selector.verse in ids and (table is not None or selector.form or selector.is_macula):
            verses.setdefault(ids[selector.verse], set()).add(selector)
    places: Places = {}
    for verse, segment in found.stored.read(side, verses).items():
        selectors = verses[verse]
        if table is not None:
            places |= by_table(selectors, segment.tokens, table.get(segment.verse, {}))
            for each in sorted(selectors.difference(places)):
                raise found.error(f"the token table has no word {each.verse}{each.word:03}")
        elif all(selector.form for selector in selectors):
            places |= by_form(selectors, segment.tokens)
        else:
            places |= by_number(selectors, segment.tokens)
    if table is None and not all(selector.form for selector in places):
        log.warning(
            "%s numbers words by token tables. If the stored texts are split otherwise, the links "
            "are wrong: give both tables with --tokens.",
            found.source,
        )
    lost = sorted(selector for selector, positions in places.items() if not positions)
    found.report(
        f"word(s) were not found in {found.stored.pair.names[side]}, and their links left out",
        [f"{reference(each.verse)}, word {each.word} {each.form[:60]}".strip() for each in lost],
    )
    return places


def _add(record: _Record, places: Sequence[Places], found: LinkCollector) -> Iterator[str]:
    """Add a record's links, and yield what the user should be told about it."""
    firsts, seconds = record.sides
    if len(firsts) * len(seconds) > _MAX_RECORD_LINKS:
        raise found.error(f"one record cannot hold more than {_MAX_RECORD_LINKS:,} links")
    if not found.tables and any(each.part > "1" and not each.form for each in firsts + seconds):
        yield "link parts of words, and were read as linking the whole words"
    sure = record.meta.get("kind") != "possible"
    score = None if record.meta.get("confidence") is None else str(record.meta["confidence"])
    for first, second in product(firsts, seconds):
        is_stored = found.stored is not None and first.verse in found.stored.first_ids[0]
        if (_first_id(second.verse, found) if is_stored else second.verse) == first.verse:
            positions = (
                placed.get(each, [each.word - 1])
                for placed, each in zip(places, (first, second), strict=True)
            )
            for i, j in product(*positions):
                found.add(found.cover(first.verse), i + 1, j + 1, sure, score)
        else:
            yield "have links between different verses, and those links were left out"
