"""The start page, and what every page knows about the editions."""

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.isolation import retry_if_updated
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.viewer.pages import Asked, Json, source_of
from mpwa_graphdb.viewer.pages.showing import cypher, how
from mpwa_graphdb.workflows.explore.browse import best_connected, find_pair
from mpwa_graphdb.workflows.explore.pictures import labels_of
from mpwa_graphdb.workflows.shared.catalogue import example_verse, named
from mpwa_graphdb.workflows.typology.maps import NoMap, semantic_map

# So many words are tried for a first map.
_TRIED = 5
_FACTS = (
    *("name", "language", "family", "latitude", "longitude"),
    *("title", "verses", "tokens", "annotated", "preferred"),
)


def editions(store: Store, asked: Asked) -> Json:
    stored, pair = list_editions(store), find_pair(store, asked["pair"])
    labels, verse = labels_of(stored), example_verse(pair.common)
    return {
        "editions": [edition.name for edition in stored],
        "pair": pair.names,
        "about": [
            {key: getattr(each, key) for key in _FACTS} | {"label": labels[each.name]}
            for each in stored
        ],
        "source": best_connected(list_runs(store), pair.names),
        "example": {"id": verse, "title": named(pair, verse)},
        "first_page": "verse" if asked["pair"] else "start",
    }


def overview(store: Store, asked: Asked) -> Json:
    """What the store holds."""
    return {
        "counts": mpwa.stats(store),
        "corrected": sum(len(run.corrected) for run in list_runs(store)),
        "how": how([cypher("viewer/editions")], "editions"),
    }


@retry_if_updated
def first_word(store: Store, asked: Asked) -> Json:
    """A `word` to begin with."""
    return {"word": _divided_words(store, source_of(store, asked))[0]}


@retry_if_updated
def first_map(store: Store, asked: Asked) -> Json:
    """The `word`, or several with commas, to begin a semantic map with."""
    source = source_of(store, asked)
    words = _divided_words(store, source)
    # In a small text no one word is frequent enough, or divided at all, so several go together.
    mapped = next((word for word in words if _has_map(store, word, source)), ",".join(words))
    return {"word": mapped}


def _divided_words(store: Store, source: str) -> list[str]:
    words = [row["word"] for row in store.read("viewer/divided_words", source=source, most=_TRIED)]
    if not words:
        raise MpwaError(f"{source} has no links yet. Run: mpwa-db predict --source {source}")
    return words


def _has_map(store: Store, word: str, source: str) -> bool:
    try:
        return bool(semantic_map(store, word, source))
    except NoMap:
        return False
