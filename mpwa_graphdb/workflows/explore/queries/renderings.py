"""Counts the renderings of some occurrences, as `RENDERED_AS` edges do for a whole word."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mpwa_graphdb.text.folding import fold, plain
from mpwa_graphdb.text.lexemes.renderings import Phrase, commonest, fixed_phrases
from mpwa_graphdb.workflows.explore.queries.counterparts import Found
from mpwa_graphdb.workflows.explore.queries.question import Question


class Rendered(NamedTuple):
    """A word or a phrase, which renders so many `tokens`: the occurrences whose indexes are `uses`.

    `key` is the same for all its forms. `word` is the lexeme that it is, if it is one. Otherwise it
    has its `forms` here.
    """

    key: str
    name: str
    tokens: int
    uses: Sequence[int] = ()
    word: str | None = None
    forms: Sequence[str] = ()


class Renderings(NamedTuple):
    """One edition's, commonest first. Of the `occurrences` that it covers, some are `linked`."""

    edition: str
    language: str
    found: list[Rendered]
    linked: int
    occurrences: int
    via: str | None = None

    @property
    def is_thin(self) -> bool:
        return self.linked < 5 or self.linked * 2 < self.occurrences

    def share(self, rendered: Rendered) -> float:
        return rendered.tokens / self.occurrences


def as_counted(question: Question, word: str) -> list[Renderings]:
    """What `by_edition` gives for a whole word and the best links, at once and without `uses`."""
    asked = {"edition": question.source.name, "word": word, "target": question.values["target"]}
    counted = []
    for row in question.store.read("asking/renderings", **asked):
        edition, total = question.catalogue.edition(row["edition"]), row["occurrences"]
        found = _merged(
            Rendered(phrase, phrase, round(share * total))
            if phrase
            else Rendered(form, form, round(share * total), forms=forms)
            for share, phrase, form, forms in row["renderings"]
        )
        counted.append(Renderings(edition.name, edition.language, found, row["linked"], total))
    return counted


def by_edition(found: Found, chosen: Sequence[int] | None = None) -> list[Renderings]:
    """The renderings of all occurrences or of the `chosen`, in each edition that has any."""
    chosen = range(len(found.uses)) if chosen is None else chosen
    verses = [found.uses[at][0].verse for at in chosen]
    covered = Counter(name for verse in verses for name in found.covered[verse].editions)
    counted = []
    for name in sorted(covered):
        if rendered := rendered_in(found, name, chosen):
            language = found.question.catalogue.edition(name).language
            linked = len({at for each in rendered for at in each.uses})
            via = found.via(name, verses)
            counted.append(
                Renderings(name, language, _merged(rendered), linked, covered[name], via)
            )
    return counted


def rendered_in(found: Found, edition: str, chosen: Sequence[int]) -> list[Rendered]:
    """The words, the commonest first. An occurrence with several counterparts counts for each."""
    values = found.question.values
    stem = None if found.question.catalogue.edition(edition).annotated else values.get("stem")
    is_punctuation = not any(token.word for at in chosen for token in found.uses[at])
    is_phrase = any(len(found.uses[at]) > 1 for at in chosen)
    # An article alone is no rendering of a noun, nor is one word that of a phrase.
    is_whole = values.get("attached") or is_phrase or is_punctuation
    uses: dict[str, list[int]] = defaultdict(list)
    spellings: dict[str, Counter[str]] = defaultdict(Counter)
    together: Counter[Phrase[str]] = Counter()
    for at in chosen:
        own = [
            each for each in found.counterparts[at].get(edition, ()) if each.word or is_punctuation
        ]
        words = tuple(c.word or c.form if stem is None else fold(c.form)[:stem] for c in own)
        forms = tuple(plain(each.form) for each in own)
        if own and is_whole:
            words, forms = (" ".join(words),), (" ".join(forms),)
        together[words, forms] += 1
        for word, form in dict(zip(words, forms, strict=True)).items():
            uses[word].append(at)
            spellings[word][form] += 1
    linked = len({at for own in uses.values() for at in own})
    phrases = fixed_phrases(together, {word: len(own) for word, own in uses.items()}, linked)

    def rendered(word: str) -> Rendered:
        counts = len(uses[word]), uses[word]
        if word in phrases:
            return Rendered(phrases[word], phrases[word], *counts)
        if stem is None and not is_whole:
            return Rendered(word, word, *counts, word)
        forms = [form for form, _ in spellings[word].most_common()]
        return Rendered(word, commonest(spellings[word]), *counts, None, forms)

    return sorted(map(rendered, sorted(uses)), key=_commonest_first)


def _merged(found: Iterable[Rendered]) -> list[Rendered]:
    """The commonest first. The words of one phrase are one rendering."""
    named: dict[str, Rendered] = {}
    for each in sorted(found, key=_commonest_first):
        named.setdefault(each.name, each)
    return list(named.values())


def _commonest_first(rendered: Rendered) -> tuple[int, str]:
    return -rendered.tokens, rendered.name
