"""The table of routes. Any other address is a file in static/."""

from collections.abc import Callable

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.viewer.pages import (
    Asked,
    Json,
    graph,
    review,
    search,
    semantic,
    start,
    verse,
    word,
    wordlist,
    world,
)

GET: dict[str, Callable[[Store, Asked], Json]] = {
    "/api/editions": start.editions,
    "/api/overview": start.overview,
    "/api/first-word": start.first_word,
    "/api/first-map": start.first_map,
    "/api/search": search.matches,
    "/api/verse": verse.verse,
    "/api/suggestions": verse.suggestions,
    "/api/renderings": word.renderings,
    "/api/concordance": word.concordance,
    "/api/neighbourhood": graph.neighbourhood,
    "/api/wordlist": wordlist.words,
    "/api/features": world.features,
    "/api/divisions": world.divisions,
    "/api/semantic-map": semantic.points,
    "/api/review": review.findings,
    "/api/term": review.term,
}
# These change the store, and take the request's body.
POST: dict[str, Callable[[Store, bytes], None]] = {
    "/api/gold": verse.save_gold,
    "/api/put-back": verse.put_back,
}
