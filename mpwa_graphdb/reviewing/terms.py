"""All renderings of one term, grouped by word."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.reviewing.renderings import TermRenderings
from mpwa_graphdb.reviewing.translation import Reviewed
from mpwa_graphdb.text.porting import letters

# A rendering is odd if the commonest is at least this many times as common, and it is rare itself.
_ODD_RATIO = 5
_ODD_COUNT = 2


class WordGroup(NamedTuple):
    """`rows` has the verse of each occurrence, and `places` its position in source and target.

    Without a word, they are not rendered.
    """

    word: str
    forms: tuple[str, ...]
    rows: tuple[int, ...]
    odd: bool
    places: tuple[tuple[int, int | None], ...]


class _Occurrence(NamedTuple):
    row: int
    place: tuple[int, int | None]
    form: str
    stem: str


def find_terms(text: Reviewed, typed: str) -> set[str]:
    """The terms that a typed lemma or form means. An exact spelling wins over a folded one."""
    spellings = {
        (token.lemma or "", token.form, term)
        for tokens, terms in zip(text.source, text.terms, strict=True)
        for token, term in zip(tokens, terms, strict=True)
        if term
    }
    for folded in (False, True):
        wanted = letters(typed, folded)
        for column in (0, 1):
            found = {each[2] for each in spellings if letters(each[column], folded) == wanted}
            if wanted and found:
                return found
    raise unknown("source word", typed, (lemma or form for lemma, form, _ in spellings))


def group_renderings(
    renderings: TermRenderings, wanted: set[str], verses: set[str]
) -> list[WordGroup]:
    """The terms' occurrences in these verses by the word that renders them, commonest first."""
    text = renderings.text
    found: dict[str, list[_Occurrence]] = defaultdict(list)
    for row, terms in enumerate(text.terms):
        if wanted.isdisjoint(terms) or text.links.verses[row] not in verses:
            continue
        matches, explained = renderings.match(row)
        words = text.words[row]
        for i in (i for i, term in enumerate(terms) if term in wanted):
            at = renderings.rendering(row, i, matches, explained)
            if at is None:
                found[""].append(_Occurrence(row, (i, None), "", ""))
            else:
                stem = renderings.terms_of[words[at]].get(terms[i])
                stem = stem or renderings.stems[terms[i]][words[at]]
                occurrence = _Occurrence(row, (i, at), text.target[row][at], stem.letters)
                found[text.target_word(row, at)].append(occurrence)
    stems = Counter(each.stem for group in found.values() for each in group)
    groups = [_group(word, group, stems) for word, group in found.items()]
    return sorted(groups, key=lambda group: -len(group.rows))


def _group(word: str, occurrences: Sequence[_Occurrence], stems: Counter[str]) -> WordGroup:
    """A rare word with a common stem is not odd: it is likely a form that was not grouped."""
    forms = Counter(each.form for each in occurrences if each.form)
    count = max(len(occurrences), *(stems[each.stem] for each in occurrences))
    return WordGroup(
        word,
        tuple(form for form, _ in forms.most_common()),
        tuple(each.row for each in occurrences),
        count <= _ODD_COUNT and count * _ODD_RATIO <= max(stems.values()),
        tuple(each.place for each in occurrences),
    )
