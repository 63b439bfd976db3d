"""The start page, and what every page knows about the editions."""

from collections import Counter

import mpwa_graphdb as mpwa
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.viewer.pages import Asked, Json
from mpwa_graphdb.workflows.explore.browse import View, best_connected, find_pair, view
from mpwa_graphdb.workflows.shared.catalogue import example_verse, named

_FACTS = (
    *("name", "language", "language_name", "family", "latitude", "longitude"),
    *("title", "verses", "tokens", "annotated", "preferred"),
)


def editions(store: Store, asked: Asked) -> Json:
    stored, pair = list_editions(store), find_pair(store, asked["pair"])
    return {
        "editions": [edition.name for edition in stored],
        "pair": pair.names,
        "about": [{key: getattr(edition, key) for key in _FACTS} for edition in stored],
        "source": best_connected(list_runs(store), pair.names),
        "example": named(pair, example_verse(pair.common)),
        "first_page": "verse" if asked["pair"] else "start",
    }


def overview(store: Store, asked: Asked) -> Json:
    """What the store holds, and a verse and a word to begin with."""
    pair, runs = find_pair(store, asked["pair"]), list_runs(store)
    found = view(store, example_verse(pair.common), str(pair))
    source = best_connected(runs, pair.names)
    return {
        "counts": mpwa.stats(store),
        "corrected": sum(len(run.corrected) for run in runs),
        "verse": {"id": found.verse.id, "title": found.verse.title},
        "word": _best_linked_word(found, source) if source in found.verse.segments else None,
    }


def _best_linked_word(found: View, source: str) -> str:
    """A long word that most editions render, and so probably no particle or punctuation."""
    linked = Counter(
        position
        for pair, (_, links) in found.best.items()
        if source in pair
        for position in {(link.first, link.second)[pair.index(source)] for link in links}
    )
    tokens = found.verse.segments[source].tokens
    at = max(range(len(tokens)), key=lambda k: (1 + linked[k]) * min(len(tokens[k]), 6))
    notes = found.annotations.get(source)
    return (notes and notes[at].lemma) or tokens[at]
