"""The search box: a verse, a word of any edition, or a feature."""

from contextlib import suppress

from mpwa_graphdb.errors import MpwaError, UnknownName
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_updated
from mpwa_graphdb.text.books import parse_books
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.references import parse_passage
from mpwa_graphdb.typology.catalogue import FEATURES
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.viewer.pages import Asked, Json, source_of
from mpwa_graphdb.workflows.explore.browse import find_pair, find_verse_or_passage
from mpwa_graphdb.workflows.explore.queries.meanings import find_lexemes, find_meaning
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, named

# So many letters must be typed before they are looked for in the names of features.
_LEAST_OF_A_NAME = 4


@retry_if_updated
def matches(store: Store, asked: Asked) -> Json:
    """All that `q` may mean. If that is nothing, `near` has words that are spelt much like it."""
    typed, pair = " ".join(asked.get("q", "").split()), find_pair(store, asked["pair"])
    if not typed:
        raise MpwaError("Type a verse, a word or a feature in the search box.")
    verses, is_reference = [], _is_reference(typed)
    with suppress(*() if is_reference else (MpwaError,)):
        verse = find_verse_or_passage(pair, typed)
        verses = [{"verse": verse, "pair": str(pair), "title": named(pair, verse)}]
    if verses and (is_reference or typed in pair.common):
        return {"verses": verses, "words": [], "features": [], "near": []}
    catalogue = Catalogue.of(store)
    source = catalogue.edition(source_of(store, asked))
    words, near = _words(store, catalogue, typed, [source, *pair.editions])
    features = _features(typed) if source.annotated else []
    if typed.isdigit() and not words:
        find_verse_or_passage(pair, typed)  # Its error has an example of a verse.
    near = _near_references(typed) or near
    return {"verses": verses, "words": words, "features": features, "near": near}


def _near_references(typed: str) -> list[str]:
    """For something like `Jhon 3:16`, the same numbers after each book that may be meant."""
    book, _, numbers = typed.rpartition(" ")
    try:
        if book and numbers[0].isdigit():
            parse_books(book)
    except MpwaError as error:
        return [f"{name} {numbers}" for name in getattr(error, "near", ())]
    return []


def _is_reference(typed: str) -> bool:
    """A book's name alone may be a word too."""
    return parse_passage(typed) is not None and typed[-1].isdigit()


def _features(typed: str) -> list[Json]:
    def fits(id: str, name: str) -> bool:
        is_in_name = all(part in name.lower() for part in typed.lower().split())
        return typed.upper() == id or (len(typed) >= _LEAST_OF_A_NAME and is_in_name)

    return [{"id": f.id, "name": f.name} for f in FEATURES.values() if fits(f.id, f.name)]


def _words(
    store: Store, catalogue: Catalogue, typed: str, at_hand: list[Edition]
) -> tuple[list[Json], list[str]]:
    """The words with such a form, and near misses.

    Glosses, phrases and near misses take longer to find. So they are looked for only in the
    editions `at_hand`, and in those that have every word of a phrase.
    """
    spelt = [store.read("viewer/words_spelt", folded=fold(part)) for part in typed.split()]
    words = spelt[0] if len(spelt) == 1 else []
    with_all = set.intersection(*({row["edition"] for row in rows} for rows in spelt))
    further = dict.fromkeys([*at_hand, *map(catalogue.edition, sorted(with_all))])
    known, near = {row["edition"] for row in words}, list[str]()
    for edition in (each for each in further if each.name not in known):
        try:
            words += _meant(store, edition, typed)
        except UnknownName as unknown:
            near += unknown.near
    first = {edition.name for edition in at_hand}
    words.sort(key=lambda row: (row["edition"] not in first, -row["count"], row["edition"]))
    return words, list(dict.fromkeys(near))


def _meant(store: Store, edition: Edition, typed: str) -> list[Json]:
    meaning = find_meaning(store, edition, typed)
    lexemes = find_lexemes(store, [(edition.name, word) for word in meaning.words]).values()
    found = [(each.form, each.gloss, each.tokens) for each in lexemes]
    return [
        {"edition": edition.name, "word": word, "gloss": gloss, "count": count}
        for word, gloss, count in found or [(typed, None, len(meaning.others))]
    ]
