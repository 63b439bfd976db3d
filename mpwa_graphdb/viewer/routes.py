"""What the page may ask. Each route turns a query string into a workflow's answer, as JSON."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.svg import Layout
from mpwa_graphdb.formats.typesetting import is_right_to_left
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.workflows.explore.browse import View, view
from mpwa_graphdb.workflows.explore.correct import correct
from mpwa_graphdb.workflows.explore.pictures import draw_view
from mpwa_graphdb.workflows.explore.show import VerseLink
from mpwa_graphdb.workflows.shared.catalogue import Catalogue

Asked = Mapping[str, str]
Json = dict[str, Any]

_LAYOUTS: dict[str, Layout] = {"rows": "rows", "columns": "columns"}
_GOLD_KINDS = {"sure": Kind.SURE, "possible": Kind.POSSIBLE}
_MOST_VERSES = 200
# Ranking a whole Bible takes seconds, so the page gets enough verses for a sitting.
_SUGGESTIONS = 25


def editions(store: Store, asked: Asked) -> Json:
    names = [edition.name for edition in Catalogue.of(store).editions]
    return {"editions": names, "pair": view(store, pair=asked["pair"]).runs.pair.names}


def verse(store: Store, asked: Asked) -> Json:
    beside = [name for name in asked.get("with", "").split(":") if name]
    found = view(store, asked.get("verse"), asked["pair"], run=asked.get("run"), beside=beside)
    return {
        "id": found.verse.id,
        "title": found.verse.title,
        "previous": found.previous,
        "next": found.next,
        "drawn": found.drawn,
        "segments": [
            {"edition": name, "reference": reference(segment.verse), **_text(segment.tokens)}
            for name, segment in found.verse.segments.items()
        ],
        "run": found.verse.run,
        "runs": _runs(found),
        "links": _links(found.verse.links),
        "gold": None if found.gold is None else _links(found.gold),
        "revision": found.revision,
        "others": [
            {"editions": pair, "links": [(link.first, link.second, link.is_weak) for link in links]}
            for pair, links in found.others.items()
        ],
        "svg": draw_view(found, _LAYOUTS.get(asked.get("layout", ""))),
    }


def renderings(store: Store, asked: Asked) -> Json:
    return {"renderings": mpwa.query(store, "translations", **_word(asked))}


def concordance(store: Store, asked: Asked) -> Json:
    """A word's verses beside the edition `target`: all, or those with one `rendering`."""
    rendering = asked.get("rendering")
    limit = None if rendering else _MOST_VERSES + 1
    rows = mpwa.query(store, "concordance", **_word(asked), target=asked.get("target"), limit=limit)
    rows = [row for row in rows if row["edition"] and (not rendering or _renders(row, rendering))]
    verses = [
        {
            "verse": row["verse"],
            "reference": row["reference"],
            "source": _marked(row["text"], row["positions"]),
            "target": _marked(row["translation"], row["target_positions"]),
        }
        for row in rows[:_MOST_VERSES]
    ]
    return {"verses": verses, "more": len(rows) > _MOST_VERSES}


def suggestions(store: Store, asked: Asked) -> Json:
    shared = Catalogue.of(store).pair(asked["pair"]).outlines[0].to_shared
    found = mpwa.suggest(store, asked["pair"], count=_SUGGESTIONS)
    return {"verses": [shared[suggestion.verse] for suggestion in found]}


READERS: dict[str, Callable[[Store, Asked], Json]] = {
    f"/api/{route.__name__}": route
    for route in (editions, verse, renderings, concordance, suggestions)
}


def save_gold(store: Store, body: bytes) -> None:
    try:
        sent = json.loads(body)
        pair, shared, seen = (str(sent[key]) for key in ("pair", "verse", "revision"))
        links = [Link(i, j, _GOLD_KINDS[kind]) for i, j, kind in sent["links"]]
        if any(type(position) is not int for link in links for position in link[:2]):
            raise TypeError
    except (ValueError, LookupError, TypeError, RecursionError):
        raise MpwaError(
            'Send JSON with pair, verse, revision, and links as in [[0, 1, "sure"]].'
        ) from None
    correct(store, pair, shared, links, seen)


def _runs(found: View) -> list[Json]:
    return [
        {"name": each.name, "id": each.run.id, "method": each.run.method}
        | {"kind": each.run.kind, "stale": each.run.stale, "bridges": each.run.bridges}
        for each in found.runs.results()
    ]


def _links(links: Iterable[VerseLink]) -> list[tuple[int, int, float, str]]:
    return [(link.first, link.second, link.score, link.origin) for link in links]


def _text(tokens: Sequence[str]) -> Json:
    return {"tokens": tokens, "direction": "rtl" if is_right_to_left(tokens) else "ltr"}


def _word(asked: Asked) -> Json:
    return {key: asked.get(key) for key in ("word", "source", "links")}


def _renders(row: Json, rendering: str) -> bool:
    wanted, found = list(map(fold, rendering.split(" "))), list(map(fold, row["counterparts"]))
    # Where the word occurs twice, a row pools the counterparts of both.
    return wanted == found if len(row["positions"]) == 1 else set(wanted) <= set(found)


def _marked(text: str, positions: list[int]) -> Json:
    """A concordance line's tokens, without the brackets around those at `positions`."""
    tokens = [token[1:-1] if k in positions else token for k, token in enumerate(text.split(" "))]
    return _text(tokens) | {"marked": positions}
