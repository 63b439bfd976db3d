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
from mpwa_graphdb.formats.links.values import LinkFile, Place, TokenTable, source_side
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
    side = 0
    if _source_is_second(records, documents, found):
        records = [_Record(at, sides[::-1], meta) for at, sides, meta in records]
        tables, side = tables[::-1], 1
    notes = Counter("are marked as rejected and were left out" for r in records if not r.sides)
    records = [record for record in records if record.sides]
    places = [_places(records, each, tables[each], found) for each in (0, 1)]
    for record in records:
        try:
            notes.update(set(_add(record, places, found)))
        except InputError as error:
            raise found.error(f"record {record.number}: {error.cause}") from error
    for verse in unlinked:
        if place := _place(verse, side, found) or (side == 0 and Place(verse, 0)):
            found.cover(place.verse)
    for note, count in notes.items():
        log.warning("%s: %s record(s) %s.", found.source, f"{count:,}", note)
    file = found.finish()
    if found.stored is None or not any(places):  # Its numbers are bare positions.
        return file
    parts = [found.stored.read_parts(each, file.links.verses) for each in (0, 1)]
    units = {verse: [*map(_units_of, (own[verse] for own in parts), tables)] for verse in parts[0]}
    if not (found.tables or any(selector.form for selector in places[0] | places[1])):
        _check_numbers(file, found.stored.read_both(file.links.verses))
    return replace(file, names_words=True, units=units)


def _units_of(segments: Sequence[Segment], table: TokenTable | None) -> list[Sequence[int]]:
    """The stored tokens of each word in a verse's table, or without one, each stored word."""
    stored = texts = Segment.joined(segments).tokens
    if table is not None:
        texts = tuple(text for each in segments for text in table.get(each.verse, {}).values())
    matches = match_tokens(texts, stored)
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
                    f"a word number in {reference(verse, 'verse')} falls on '{marks[0][:20]}', so "
                    "the stored texts are split otherwise. Give both token tables with --tokens.",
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


def _place(verse: str, side: int, found: LinkCollector) -> Place | None:
    """Where one of an edition's verses lies in the stored pair, if it does."""
    return found.stored.places[side].get(verse) if found.stored else None


def _places(
    records: Sequence[_Record], side: int, table: TokenTable | None, found: LinkCollector
) -> Places:
    """The stored positions of one side's selectors, where they are not simply the word numbers."""
    if found.stored is None or found.tables is None:
        return {}
    verses = dict[str, set[Selector]]()
    for selector in (each for record in records for each in record.sides[side]):
        if table is not None or selector.form or selector.is_macula:
            verses.setdefault(selector.verse, set()).add(selector)
    places: Places = {}
    for verse, segment in found.stored.read_own(side, verses).items():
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
        [f"{reference(s.verse, 'verse')}, word {s.word} {s.form[:60]}".strip() for s in lost],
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
        x, y = _place(first.verse, 0, found), _place(second.verse, 1, found)
        if not x:
            x, y = Place(first.verse, 0), Place(second.verse, 0)
        if y and x.verse == y.verse:
            positions = (
                placed.get(each, [each.word - 1])
                for placed, each in zip(places, (first, second), strict=True)
            )
            for i, j in product(*positions):
                found.add(found.cover(x.verse), x.start + i + 1, y.start + j + 1, sure, score)
        else:
            yield "have links between different verses, and those links were left out"
