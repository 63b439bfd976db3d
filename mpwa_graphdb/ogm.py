"""py2neo models of the graph, for notebooks. Needs the `ogm` extra.

They are for reading: write through the library, which keeps runs and their links consistent.
"""

from typing import TYPE_CHECKING, Any

from mpwa_graphdb.errors import import_extra
from mpwa_graphdb.store.connection import Store

if not TYPE_CHECKING:
    import_extra("py2neo", "ogm")

import py2neo
from py2neo.ogm import Model, Property, Related, RelatedFrom, RelatedTo, Repository

__all__ = ["Edition", "Lexeme", "Run", "Segment", "Token", "Verse", "repository"]


class Edition(Model):
    __primarykey__ = "name"

    name = Property()
    language = Property()
    title = Property()
    licence = Property()
    translated_by = Property()
    segments = RelatedFrom("Segment", "FROM")


class Verse(Model):
    __primarykey__ = "id"

    id = Property()
    reference = Property()
    segments = RelatedFrom("Segment", "OF")


class Segment(Model):
    edition = Property()
    verse = Property()
    text = Property()
    tokens = RelatedFrom("Token", "IN")
    of = RelatedTo("Verse", "OF")


class Token(Model):
    """A link points from its run's first edition to its second, so each kind has two sides."""

    form = Property()
    word = Property()
    position = Property()
    start = Property()
    end = Property()
    edition = Property()
    lemma = Property()
    upos = Property()
    features = Property()
    segment = RelatedTo("Segment", "IN")
    aligned_to = RelatedTo("Token", "ALIGNED")
    aligned_from = RelatedFrom("Token", "ALIGNED")
    predicted_to = RelatedTo("Token", "PREDICTED")
    predicted_from = RelatedFrom("Token", "PREDICTED")
    gold_to = RelatedTo("Token", "GOLD")
    gold_from = RelatedFrom("Token", "GOLD")
    linked = Related("Token", "LINK")
    attached = Related("Token", "ATTACHED")
    lexeme = RelatedTo("Lexeme", "FORM_OF")


class Lexeme(Model):
    form = Property()
    forms = Property()
    edition = Property()
    language = Property()
    count = Property()
    gloss = Property()
    tokens = RelatedFrom("Token", "FORM_OF")
    rendered_as = RelatedTo("Lexeme", "RENDERED_AS")
    renders = RelatedFrom("Lexeme", "RENDERED_AS")


class Run(Model):
    __primarykey__ = "id"

    id = Property()
    kind = Property()
    method = Property()
    editions = Property()
    parameters = Property()
    bridges = Property()
    inputs = Property()
    version = Property()
    started = Property()
    finished = Property()
    status = Property()
    stale = Property()


def repository(store: Store) -> Any:
    """A py2neo `Repository` on the store's server."""
    login = store.login
    # py2neo's routing does not know Neo4j 5, so it talks to the named server directly.
    uri = login.uri.replace("neo4j", "bolt", 1) if login.uri.startswith("neo4j") else login.uri
    # For every connection, py2neo first applies these variables, which it read when imported.
    # It fails on neo4j://, and would keep another server's TLS setting.
    for variable in ("NEO4J_URI", "NEO4J_AUTH"):
        setattr(py2neo, variable, None)
    return Repository(uri, auth=(login.username, login.password), name=login.database)
