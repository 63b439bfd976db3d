"""A translation's words for a concept, from the forms that its occurrences are linked with.

Turkish renders 'foot' by ayakları, ayaklarını, ayağın and more, and never by ayak. The lexemes
join some of these, and a shared stem joins the lexemes. The word is then cited as ayak, which the
lexeme has elsewhere, and which lies within many of them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil

from mpwa_graphdb.text.lexemes.wording import Lexeme
from mpwa_graphdb.typology.findings import DOMINANT, Evidence

# Two words share a stem if they have so many letters in a row, and this share of the shorter.
_STEM, _SHORT_STEM, _STEM_SHARE = 4, 3, 0.55
# With fewer occurrences the evidence is thin.
_ENOUGH = 4
# A further word has this share of the occurrences to itself.
_SYNONYM_SHARE = 0.15
# A word stands for a rare concept only if that accounts for this share of its tokens.
_OWN_SHARE = 0.15
# A form may be cited if it lies within this share as many linked forms as the best does.
_USUAL = 0.25


@dataclass
class ConceptWord:
    """Some lexemes with one stem. `occurrences` are numbers in the sample of the concept's.

    So many of the sample are `linked` with any word. `companion` is another word that most of this
    one's are linked with too, as the words of a phrase are.
    """

    lexemes: list[Lexeme]
    occurrences: set[int] = field(default_factory=set)
    forms: Counter[str] = field(default_factory=Counter)
    form: str = ""
    linked: int = 0
    evidence: Evidence = "thin"
    companion: str | None = None

    @property
    def tokens(self) -> int:
        """How many the whole edition has."""
        return sum(lexeme.tokens for lexeme in self.lexemes)


def words_for(
    links: Sequence[tuple[int, str]], vocabulary: Mapping[str, Lexeme], scale: float
) -> list[ConceptWord]:
    """The best word first, and none if the evidence is weak.

    `links` are an occurrence and a form each, and `vocabulary` has the lexeme of each form. Each
    occurrence of the sample stands for `scale` of the source's.
    """
    candidates = _grouped(links, vocabulary)
    linked = len(set[int]().union(*(word.occurrences for word in candidates)))
    words, taken = list[ConceptWord](), set[int]()
    for word in candidates:
        own = len(word.occurrences - taken)
        if words and own < max(2, _SYNONYM_SHARE * linked):
            continue
        if _is_weak(word, linked, scale):
            break
        word.form, word.evidence = _cited(word), _judged(word, linked)
        word.linked, word.companion = linked, _companion(word, candidates)
        words.append(word)
        taken |= word.occurrences
    return words


def share_stem(first: str, second: str) -> bool:
    short, long = (first, second) if len(first) <= len(second) else (second, first)
    size = max(_SHORT_STEM if len(short) <= _STEM else _STEM, ceil(_STEM_SHARE * len(short)))
    return any(short[at : at + size] in long for at in range(len(short) - size + 1))


def _grouped(
    links: Iterable[tuple[int, str]], vocabulary: Mapping[str, Lexeme]
) -> list[ConceptWord]:
    """The words with most occurrences first. Of equals, the rarer is the concept's own."""
    by_lexeme: dict[str, list[tuple[int, str]]] = defaultdict(list)
    for occurrence, form in links:
        by_lexeme[vocabulary[form].form].append((occurrence, form))
    words: dict[str, ConceptWord] = {}  # by the small letters of their first lexemes
    for own in sorted(
        by_lexeme.values(), key=lambda own: (-len(own), vocabulary[own[0][1]].tokens)
    ):
        lexeme = vocabulary[own[0][1]]
        name = lexeme.form.lower()
        stem = next((other for other in words if share_stem(other, name)), name)
        word = words.setdefault(stem, ConceptWord([]))
        word.lexemes.append(lexeme)
        for occurrence, form in own:
            word.occurrences.add(occurrence)
            word.forms[form] += 1
    return sorted(words.values(), key=lambda word: -len(word.occurrences))


def _is_weak(word: ConceptWord, linked: int, scale: float) -> bool:
    count = len(word.occurrences)
    if count > 2:
        return False
    is_own = count * scale >= _OWN_SHARE * word.tokens
    return not is_own or count / linked < (1 if count == 1 else 1 / 4)


def _judged(word: ConceptWord, linked: int) -> Evidence:
    count = len(word.occurrences)
    return "thin" if count < _ENOUGH else "split" if count < DOMINANT * linked else "clear"


def _companion(word: ConceptWord, candidates: Iterable[ConceptWord]) -> str | None:
    half = len(word.occurrences) / 2
    others = (other for other in candidates if other is not word)
    beside = (other for other in others if len(other.occurrences & word.occurrences) >= half)
    return next((other.lexemes[0].form for other in beside), None)


def _cited(word: ConceptWord) -> str:
    """The shortest of its forms that is usual itself, or that usual ones are built on."""
    linked = word.forms
    others = (form.lower() for lexeme in word.lexemes for form in lexeme.forms)
    forms = {*linked, *(form for form in others if len(form) >= _SHORT_STEM)}
    within = {base: sum(n for form, n in linked.items() if base in form) for base in forms}
    least = _USUAL * max(within.values())
    usual = (form for form in forms if within[form] >= least)
    return min(usual, key=lambda form: (len(form), -within[form], form))
