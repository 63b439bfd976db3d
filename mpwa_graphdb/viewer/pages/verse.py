"""The page of one verse, and saving its corrections."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.svg import Layout
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.viewer.pages import Asked, Json, sentence
from mpwa_graphdb.viewer.pages.showing import cypher, how
from mpwa_graphdb.workflows.explore import correct
from mpwa_graphdb.workflows.explore.browse import View, find_pair, view
from mpwa_graphdb.workflows.explore.pictures import draw_view, indirect_lines
from mpwa_graphdb.workflows.shared.catalogue import named
from mpwa_graphdb.workflows.shared.verses import VerseLink

_LAYOUTS: dict[str, Layout] = {"rows": "rows", "columns": "columns", "written": "written"}
_GOLD_KINDS = {"sure": Kind.SURE, "possible": Kind.POSSIBLE}
# Ranking a whole Bible takes seconds, so the page gets enough verses for a sitting.
_SUGGESTIONS = 25


def verse(store: Store, asked: Asked) -> Json:
    beside = [name for name in asked.get("with", "").split(":") if name]
    found = view(store, asked.get("verse"), asked["pair"], run=asked.get("run"), beside=beside)
    return {
        "id": found.verse.id,
        "title": found.verse.title,
        "previous": found.previous,
        "next": found.next,
        "drawn": found.drawn,
        "segments": [_segment(found, name) for name in found.verse.segments],
        "run": found.verse.run,
        "is_best": found.is_best,
        "runs": _runs(found),
        "links": _links(found.verse.links),
        "gold": None if found.gold is None else _links(found.gold),
        "indirect": [(line.first, line.second) for line in indirect_lines(found)],
        "outdated": found.outdated,
        "revision": found.revision,
        "others": [
            {"editions": pair, "links": [(link.first, link.second, link.is_weak) for link in links]}
            for pair, links in found.others.items()
        ],
        "svg": draw_view(found, _LAYOUTS.get(asked.get("layout", ""))),
        "attached": [(link.first, link.second) for link in found.verse.links if not link.core],
        "best": [
            {"editions": pair, "run": run, "links": [(link.first, link.second) for link in links]}
            for pair, (run, links) in found.best.items()
        ],
        "left_out": found.verse.id in found.runs.pair.left_out,
        "pivot": found.pivot,
        "corrected": found.corrected,
        "can_put_back": found.can_put_back,
        "marked": _marked(found, asked),
        "how": _how(found),
    }


def suggestions(store: Store, asked: Asked) -> Json:
    pair = find_pair(store, asked["pair"])
    found = mpwa.suggest(store, str(pair), count=_SUGGESTIONS)
    return {"verses": [pair.outlines[0].to_shared[suggestion.verse] for suggestion in found]}


def save_gold(store: Store, body: bytes) -> None:
    with _expecting('pair, verse, revision, and links as in [[0, 1, "sure"]]'):
        sent = json.loads(body)
        pair, shared, seen = (str(sent[key]) for key in ("pair", "verse", "revision"))
        links = [Link(i, j, _GOLD_KINDS[kind]) for i, j, kind in sent["links"]]
        if any(type(position) is not int for link in links for position in link[:2]):
            raise TypeError
    correct.correct(store, pair, shared, links, seen)


def put_back(store: Store, body: bytes) -> None:
    with _expecting("pair, verse and revision"):
        sent = json.loads(body)
        pair, shared, seen = (str(sent[key]) for key in ("pair", "verse", "revision"))
    correct.put_back(store, pair, shared, seen)


@contextmanager
def _expecting(keys: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, LookupError, TypeError, RecursionError):
        raise MpwaError(f"Send JSON with {keys}.") from None


def _marked(found: View, asked: Asked) -> list[list[int]]:
    """The positions that `mark` names: `1.2:5` is 1 and 2 in the first edition, 5 in the second.

    They count from the verse that was asked for, which may lie in the middle of a joined one.
    """
    pair, verse, marked = found.runs.pair, asked.get("verse", ""), []
    for side, positions in enumerate(asked.get("mark", "").split(":")[:2]):
        members = pair.members(side, found.verse.id)
        earlier = members[: members.index(verse)] if verse in members else ()
        before = sum(pair.own[side].size[each] for each in earlier)
        marked.append([before + int(at) for at in re.findall("[0-9]{1,6}", positions)])
    return marked


def _how(found: View) -> Json:
    pair, run = found.runs.pair, None if found.is_best else found.verse.run
    statements, note = [cypher("queries/verse", verse=found.verse.id)], ""
    if run or any(
        each.name == found.verse.run and each.run.packed for each in found.runs.results()
    ):
        note = "The graph has no LINK edges for the links that are drawn, so they take the command."
    else:
        verses, (first, second) = pair.members(0, found.verse.id), pair.names
        statements.insert(
            0, cypher("viewer/verse_links", verses=verses, first=first, second=second)
        )
    return how(statements, "show", named(pair, found.verse.id), note=note, pair=str(pair), run=run)


def _segment(found: View, name: str) -> Json:
    segment = found.verse.segments[name]
    kind = found.runs.pair.editions[0].references
    through = segment.through and reference(segment.through, kind)
    notes = [note._asdict() for note in found.annotations.get(name, ())]
    return {
        "edition": name,
        "reference": reference(segment.verse, kind),
        **sentence(segment.tokens),
        "through": through,
        "annotations": notes,
    }


def _runs(found: View) -> list[Json]:
    return [
        {"name": each.name, "id": each.run.id, "method": each.run.method}
        | {"kind": each.run.kind, "stale": each.run.stale, "bridges": each.run.bridges}
        for each in found.runs.results()
    ]


def _links(links: Iterable[VerseLink]) -> list[tuple[int, int, float, str]]:
    return [(link.first, link.second, link.score, link.origin) for link in links]
