"""The queries about how words are rendered: `translations`, `colexification` and `splits`."""

from itertools import accumulate, pairwise

from mpwa_graphdb.store.derived.words import read_lexemes
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.workflows.explore.queries.counterparts import Found
from mpwa_graphdb.workflows.explore.queries.meanings import Use, find_lexemes, in_order, uses_of
from mpwa_graphdb.workflows.explore.queries.question import Question, Row
from mpwa_graphdb.workflows.explore.queries.renderings import (
    Rendered,
    Renderings,
    as_counted,
    by_edition,
)


def translations(question: Question) -> list[Row]:
    counted = _renderings(question, "word")
    words = {(own.edition, each.word) for own in counted for each in own.found if each.word}
    lexemes = find_lexemes(question.store, words)

    def other_forms(edition: str, rendered: Rendered) -> list[str]:
        forms = lexemes[edition, rendered.word].forms if rendered.word else rendered.forms
        return [form for form in forms if form != rendered.name]

    return [
        {"edition": own.edition, "language": own.language, "translation": each.name}
        | {"count": each.tokens, "share": own.share(each)}
        | {"linked": own.linked, "occurrences": own.occurrences, "thin": own.is_thin}
        | {"other_forms": other_forms(own.edition, each), "via": own.via}
        for own in counted
        for each in own.found
    ]


def colexification(question: Question) -> list[Row]:
    firsts = _renderings(question, "word")
    others = {own.edition: own for own in _renderings(question, "other")}
    rows = [_overlap(own, others[own.edition]) for own in firsts if own.edition in others]
    return sorted(rows, key=lambda row: (-row["strength"], row["edition"]))


def splits(question: Question) -> list[Row]:
    values, words = question.values, _words_to_split(question)
    found = Found(question, [use for uses in words.values() for use in uses])
    ranges = pairwise(accumulate(map(len, words.values()), initial=0))
    divided = []
    for word, (start, end) in zip(words, ranges, strict=True):
        for own in by_edition(found, range(start, end)):
            common = (each for each in own.found if each.tokens >= values["min_count"])
            parts = [each for each in common if own.share(each) >= values["min_share"]]
            divided += [(word, own, parts)] if len(parts) > 1 else []
    divided.sort(key=lambda split: (-split[2][1].tokens, split[0], split[1].edition))
    chosen = [
        (word, own, part, found.uses[part.uses[0]][0].verse)
        for word, own, parts in divided[: values["limit"]]
        for part in parts
    ]
    texts = found.passages((verse, own.edition) for _, own, _, verse in chosen)
    return [
        {"word": word, "edition": own.edition, "translation": part.name, "count": part.tokens}
        | {"share": own.share(part), "reference": reference(verse, question.source.references)}
        | {
            "example": texts[verse, own.edition].text,
            "occurrences": own.occurrences,
            "via": own.via,
        }
        for word, own, part, verse in chosen
    ]


def _renderings(question: Question, parameter: str) -> list[Renderings]:
    meaning = question.meanings[parameter]
    if question.is_plain:
        return as_counted(question, str(meaning.whole_word))
    return by_edition(Found(question, meaning.uses(question.store)))


def _overlap(first: Renderings, second: Renderings) -> Row:
    theirs = {each.key: second.share(each) for each in second.found}
    shared = [(e.name, first.share(e), theirs[e.key]) for e in first.found if e.key in theirs]
    shared.sort(key=lambda each: (-each[1] * each[2], each[0]))
    return {
        "edition": first.edition,
        "language": first.language,
        "strength": min(1.0, round(sum((min(a, b) for _, a, b in shared), 0.0), 6)),
        "words": [name for name, _, _ in shared],
        "count": first.linked,
        "other_count": second.linked,
        "occurrences": first.occurrences,
        "other_occurrences": second.occurrences,
        "thin": first.is_thin or second.is_thin,
        "via": first.via or second.via,
    }


def _words_to_split(question: Question) -> dict[str, list[Use]]:
    store, source = question.store, question.source.name
    if meaning := question.meanings.get("word"):
        return {meaning.whole_word or meaning.typed: meaning.uses(store)}
    least = question.values["min_count"]
    words = [(source, each.form) for each in read_lexemes(store, source) if each.tokens >= least]
    return {word: in_order(uses) for (_, word), uses in uses_of(store, words).items()}
