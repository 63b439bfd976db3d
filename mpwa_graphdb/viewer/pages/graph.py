"""A word's neighbourhood: its renderings, and the other words that those render."""

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_updated
from mpwa_graphdb.viewer.pages import Asked, Json, source_of
from mpwa_graphdb.viewer.pages.showing import how_to_query, library_query
from mpwa_graphdb.workflows.explore.query import answer

# Rarer renderings are mostly wrong links.
_LEAST_SHARE = 0.1


@retry_if_updated
def neighbourhood(store: Store, asked: Asked) -> Json:
    word = {"word": asked.get("word"), "source": source_of(store, asked)}
    renderings, _, notes, _ = answer(store, "translations", word)
    sharing, _, _, question = answer(store, "colexified", word)
    meaning = question.meanings["word"]
    return {
        "word": meaning.whole_word or meaning.typed,
        "edition": question.source.name,
        "renderings": [
            {key: row[key] for key in ("edition", "translation", "count", "share")}
            for row in renderings
            if row["share"] >= _LEAST_SHARE
        ],
        "sharing": sharing,
        "notes": notes,
        "how": how_to_query("translations", question, library_query("colexified", question)),
    }
