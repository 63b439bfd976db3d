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
def example(store: Store, asked: Asked) -> Json:
    """A `word` to begin with, and the words to begin a semantic map with, as `mapped`."""
    source = source_of(store, asked)
    words = [row["word"] for row in store.read("viewer/divided_words", source=source, most=_TRIED)]
    if not words:
        raise MpwaError(f"{source} has no links yet. Run: mpwa-db predict --source {source}")
    # In a small text no one word is frequent enough, or divided at all, so several go together.
    tries = [*([word] for word in words), words]
    mapped = next((each for each in tries if _has_map(store, each, source)), words)
    return {"word": words[0], "mapped": ",".join(mapped)}


def _has_map(store: Store, words: list[str], source: str) -> bool:
    try:
        return bool(semantic_map(store, words, source))
    except NoMap:
        return False
