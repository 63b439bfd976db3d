"""Reads an edition's words, as the graph has them."""

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.derived import words
from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.store.isolation import retry_if_updated
from mpwa_graphdb.text.lexemes.wording import Lexeme, Wording
from mpwa_graphdb.values.editions import Edition


@retry_if_updated
def read_lexemes(store: Store, edition: Edition) -> list[Lexeme]:
    return words.read_lexemes(store, edition.name)


def read_wording(store: Store, edition: Edition) -> Wording:
    """All of its tokens, each with its word."""
    return Derivation.of(store).wording(edition).grouped_as(read_lexemes(store, edition))
