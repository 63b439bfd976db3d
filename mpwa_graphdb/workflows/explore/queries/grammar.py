"""The queries `word-order` and `markers`, which the engine of `typology` answers."""

from functools import partial, reduce
from operator import and_

import numpy as np

from mpwa_graphdb.errors import UnknownName, unknown
from mpwa_graphdb.store.library import tags
from mpwa_graphdb.typology.contrasts import find_markers
from mpwa_graphdb.typology.findings import DOMINANT
from mpwa_graphdb.typology.source import Mask, Source, tags_in
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.explore.queries.describing import Describer
from mpwa_graphdb.workflows.explore.queries.meanings import find_meaning, unknown_word
from mpwa_graphdb.workflows.explore.queries.question import Question, Row

_FEATURES = {"83A": "verb_object", "85A": "adposition_noun", "87A": "adjective_noun"}
_ORDERS = {
    "VO": "verb-object",
    "OV": "object-verb",
    "Prepositions": "adposition-noun",
    "Postpositions": "noun-adposition",
    "Adjective-Noun": "adjective-noun",
    "Noun-Adjective": "noun-adjective",
}


def word_order(question: Question) -> list[Row]:
    editions = _targets(question)
    described = _describer(question).features(editions, list(_FEATURES))
    return [
        {"edition": edition.name, "language": edition.language, "feature": name}
        | {"order": _ORDERS[found["value"]], "share": found["share"], "count": found["count"]}
        | {"thin": found["evidence"] == "thin"}
        | {"split": found["evidence"] == "split" or found["share"] < DOMINANT}
        for edition in editions
        for id, name in _FEATURES.items()
        if (found := described[edition][id])["value"]
    ]


def markers(question: Question) -> list[Row]:
    describer, editions, values = _describer(question), _targets(question), question.values
    contrast = _contrast(question, describer.source)
    find = partial(find_markers, describer.source, *contrast, values["sample"], values["limit"])
    found = dict(describer.each(editions, find))
    return [
        {"edition": edition.name, "language": edition.language, **vars(marker)}
        for edition in editions
        for marker in found[edition]
    ]


def _describer(question: Question) -> Describer:
    return Describer(question.store, question.catalogue, question.source, question.reaches["links"])


def _targets(question: Question) -> list[Edition]:
    return list(map(question.catalogue.edition, sorted(question.reaches["links"].reached)))


def _contrast(question: Question, source: Source) -> tuple[Mask, Mask]:
    """The tokens that have the feature, and those that they are set against."""
    first, *others = question.values["feature"].split("|")
    described = tags_in("&".join([first, *others]))
    if not source.tags.keys() >= described:
        if "&" in first and (lacking := min(described - source.tags.keys())):
            raise unknown("feature", lacking, source.tags)
        marked = _tokens_of_word(question, source)
        return marked, ~marked
    # Of several features, the first is contrasted and the others must hold on both sides.
    everywhere = np.ones(len(source.lemma), np.bool_)
    both = reduce(and_, map(source.select, others), everywhere)
    # What follows an & narrows only the marked side, as to the genitives that depend on a noun.
    value = first.partition("&")[0].strip()
    name, is_inflection, _ = value.partition("=")
    rivals = source.has(*(tag for tag in source.tags if tag.startswith(f"{name}=")))
    unmarked = (rivals if is_inflection else everywhere) & both & ~source.select(value)
    return source.select(first) & both, unmarked


def _tokens_of_word(question: Question, source: Source) -> Mask:
    store, edition, typed = question.store, question.source, question.values["feature"]
    try:
        uses = find_meaning(store, edition, typed).uses(store)
    except UnknownName:
        raise unknown_word(store, edition, "feature", typed, tags(store, edition)) from None
    starts = dict(zip(source.verses, source.offsets.tolist(), strict=False))
    marked = np.zeros(len(source.lemma), np.bool_)
    marked[[starts[token.verse] + token.position for use in uses for token in use]] = True
    return marked
