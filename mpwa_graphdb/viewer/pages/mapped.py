"""The words of a map: those that were typed, and the lemmas that a gloss was taken for."""

from typing import NamedTuple

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_updated
from mpwa_graphdb.viewer.pages import Asked, Json, items_of, source_of
from mpwa_graphdb.viewer.pages.showing import how, library_query, why_no_cypher
from mpwa_graphdb.workflows.explore.queries.meanings import find_lexemes, find_meaning
from mpwa_graphdb.workflows.explore.queries.question import Question
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.typology.occurrences import Occurrences, ask_for, tabulate


class Mapped(NamedTuple):
    """`lemmas` has a row for each word that something typed was taken for, ticked or not."""

    table: Occurrences
    lemmas: list[Json]
    how: Json


@retry_if_updated
def mapped(store: Store, asked: Asked) -> Mapped:
    """The occurrences of what `word` lists, but not of the lemmas that `without` lists."""
    source, links = Catalogue.of(store).edition(source_of(store, asked)), asked.get("links")
    unticked, words, lemmas = items_of(asked, "without"), list[str](), []
    for typed in items_of(asked, "word"):
        meaning = find_meaning(store, source, typed)
        if meaning.others or not meaning.note:
            words.append(typed)
            continue
        found = find_lexemes(store, [(source.name, word) for word in meaning.words]).values()
        lemmas += [
            {"typed": typed, "word": each.form, "gloss": each.gloss, "count": each.tokens}
            | {"ticked": each.form not in unticked}
            for each in sorted(found, key=lambda each: -each.tokens)
        ]
        words += [word for word in meaning.words if word not in unticked]
    posed = ask_for(store, words, source.name, links)
    return Mapped(tabulate(store, posed), lemmas, _how(posed, words, source.name, links))


def _how(asked: list[Question], words: list[str], source: str, links: str | None) -> Json:
    if note := next(filter(None, map(why_no_cypher, asked)), ""):
        statements = []
    else:
        statements = [library_query("occurrences", question) for question in asked]
        note = "The map is computed from these rows."
    return how(statements, "map", *words, note=note, source=source, run=links, output="map.csv")
