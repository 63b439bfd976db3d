"""The query `colexified`: what else the renderings of a word render."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from mpwa_graphdb.workflows.explore.queries.counterparts import Found, follow
from mpwa_graphdb.workflows.explore.queries.meanings import Use, find_lexemes, uses_of
from mpwa_graphdb.workflows.explore.queries.question import Question, Row


def colexified(question: Question) -> list[Row]:
    values, source = question.values, question.source.name
    others = _also_rendered(question, question.meanings["word"].uses(question.store))
    rows: list[Row] = []
    for (_, word), other in find_lexemes(question.store, ((source, w) for w in others)).items():
        least = max(values["min_count"], values["min_share"] * other.tokens)
        shared = {name: forms for name, forms in others[word].items() if forms.total() >= least}
        names = sorted(shared, key=lambda name: (-shared[name].total(), name))
        if editions := list(map(question.catalogue.edition, names)):
            rows.append(
                {
                    "word": word,
                    "gloss": other.gloss,
                    "families": len({each.family or each.language for each in editions}),
                    "languages": len({each.language for each in editions}),
                    "occurrences": other.tokens,
                    "shared": [
                        f"{name}: {form}" for name in names for form in sorted(shared[name])
                    ],
                }
            )
    rows.sort(key=lambda row: (-row["families"], -row["languages"], row["word"]))
    return rows[: values["limit"]]


def _also_rendered(question: Question, uses: Sequence[Use]) -> dict[str, dict[str, Counter[str]]]:
    """By the source's word and the edition, how often each rendering has it in other verses."""
    source, own = question.source.name, {use[0].verse for use in uses}
    elsewhere = [
        (edition, token)
        for (edition, _), found in uses_of(question.store, _renderings(question, uses)).items()
        for [token] in found
        if token.verse not in own
    ]
    linked = follow(question, [[token.id] for _, token in elsewhere], [source])
    rendered = {
        (edition, str(token.word), token.verse, other)
        for (edition, token), back in zip(elsewhere, linked, strict=True)
        for other in back.get(source, ())
    }
    counts: dict[str, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    for edition, word, _, other in rendered:
        if other.word:
            counts[other.word][edition][word] += 1
    return counts


def _renderings(question: Question, uses: Sequence[Use]) -> list[tuple[str, str]]:
    """Without the words that seldom render these uses, and mostly do something else."""
    links = Counter(
        (edition, each.word)
        for found in Found(question, uses).counterparts
        for edition, counterparts in found.items()
        for each in counterparts
        if each.word
    )
    common = (word for word, count in links.items() if count >= question.values["min_count"])
    return [
        word
        for word, lexeme in find_lexemes(question.store, common).items()
        if links[word] >= min(0.3 * len(uses), 0.05 * lexeme.tokens)
    ]
