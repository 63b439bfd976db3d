"""The page of what a consultant should look at."""

from dataclasses import asdict

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.viewer.pages import Asked, Json, sentence
from mpwa_graphdb.viewer.pages.showing import how
from mpwa_graphdb.workflows.explore.browse import find_pair
from mpwa_graphdb.workflows.explore.review import review, review_term
from mpwa_graphdb.workflows.shared.catalogue import Catalogue

_FINDINGS = 300
_NO_CYPHER = "A review learns what is usual from the whole translation, so it takes the command."


def findings(store: Store, asked: Asked) -> Json:
    """Each with its verse's shared id, and with both texts."""
    pair, catalogue = find_pair(store, asked["pair"]), Catalogue.of(store)
    found = review(store, str(pair), _FINDINGS, books=asked.get("books"), kinds=asked.get("kind"))
    verses = [pair.outlines[0].to_shared[finding.verse] for finding in found]
    firsts, seconds = (catalogue.tokens(edition, verses, pair) for edition in pair.editions)
    rows = [
        asdict(finding)
        | {"verse": verse}
        | {"first": sentence(first) | {"marked": finding.first}}
        | {"second": sentence(second) | {"marked": finding.second}}
        for finding, verse, first, second in zip(found, verses, firsts, seconds, strict=True)
    ]
    options = {"pair": str(pair), "books": asked.get("books"), "kinds": asked.get("kind")}
    command = how([], "review", note=_NO_CYPHER, limit=str(_FINDINGS), **options)
    return {"pair": str(pair), "findings": rows, "more": len(rows) == _FINDINGS, "how": command}


def term(store: Store, asked: Asked) -> Json:
    pair = find_pair(store, asked["pair"])
    found = review_term(store, str(pair), asked.get("term", ""), books=asked.get("books"))
    shared = pair.outlines[0].to_shared
    rows = [asdict(each) | {"verses": [shared[verse] for verse in each.verses]} for each in found]
    options = {"pair": str(pair), "books": asked.get("books")}
    command = how([], "review", asked.get("term", ""), note=_NO_CYPHER, **options)
    return {"pair": str(pair), "renderings": rows, "how": command}
