"""An edition's tokens, each with the word of which it is a form."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, repeat
from typing import NamedTuple
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.text.folding import fold, plain, spelling
from mpwa_graphdb.text.punctuation import is_word
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links, gather

Ints = NDArray[np.int64]
Column = Sequence[Sequence[str]]

# A form is shown in small letters if this share of its tokens is written so.
_SMALL_LETTERS = 0.1
# A word without a lemma is named after its shortest form that has this share of the commonest's
# tokens, since that is most often the one that a dictionary has.
_MAY_NAME = 1 / 8


class Lexeme(NamedTuple):
    """A word: its lemma or the form that names it, its forms from the commonest, and its tokens."""

    form: str
    forms: tuple[str, ...]
    tokens: int
    gloss: str | None = None


class FormType(NamedTuple):
    """The tokens with one form and one lemma, or none. Punctuation has no spelling."""

    form: str
    spelling: str
    lemma: str
    tokens: int


@dataclass(frozen=True, eq=False)
class Wording:
    """All tokens in one row: those of the shared verse `verses[v]` start at `offsets[v]`.

    `type` has each token's index into `types`, of which the commonest come first. Spellings without
    a lemma are one word if `groups` gives them one value. `glosses` are by lemma.
    """

    verses: Sequence[str]
    offsets: Ints
    types: Sequence[FormType]
    type: Ints
    glosses: Mapping[str, str] = field(default_factory=dict)
    groups: Mapping[str, object] = field(default_factory=dict)

    @classmethod
    def of(cls, verses: Sequence[str], forms: Column, lemmas: Column | None = None) -> "Wording":
        """`forms` and `lemmas` have the tokens of each verse. A missing lemma is ""."""
        every_lemma = chain.from_iterable(lemmas) if lemmas else repeat("")
        tokens = list(zip(chain.from_iterable(forms), every_lemma, strict=False))
        counts = Counter(tokens).most_common()
        numbers = {token: number for number, (token, _) in enumerate(counts)}
        dotless = any("ı" in form for form, _ in numbers)
        types = [
            FormType(form, spelling(form, dotless), " ".join(lemma.splitlines()), count)
            if is_word(form)
            else FormType(form, "", "", count)
            for (form, lemma), count in counts
        ]
        return cls(
            verses,
            np.cumsum([0, *map(len, forms)]),
            _with_known_lemmas(types, dotless) if lemmas else types,
            np.fromiter(map(numbers.__getitem__, tokens), np.int64, len(tokens)),
        )

    def with_glosses(self, glosses: Column) -> "Wording":
        """Each lemma gets the commonest gloss of its tokens."""
        lemmas = (self.types[number].lemma for number in self.type.tolist())
        counts = Counter(zip(lemmas, chain.from_iterable(glosses), strict=True))
        best_last = reversed(counts.most_common())
        chosen = {lemma: " ".join(gloss.split()) for (lemma, gloss), _ in best_last if gloss}
        return replace(self, glosses=chosen)

    def grouped_as(self, lexemes: Iterable[Lexeme]) -> "Wording":
        """With the forms of each of these words in one group."""
        word_of = {form: lexeme.form for lexeme in lexemes for form in lexeme.forms}
        groups = {
            each.spelling: word_of[shown]
            for each in self.types
            for shown in (plain(each.form), each.spelling)
            if shown in word_of
        }
        return replace(self, groups=groups)

    def in_pair(self, pair: Pair, side: int) -> "Wording":
        """With a further row for each group of a pair, which holds its segments' tokens."""
        if not pair.groups:
            return self
        rows = [[self._rows[member] for member in g.members[side]] for g in pair.groups.values()]
        _, places = gather(self.offsets, np.concatenate(rows))
        sizes = [pair.sizes(verse)[side] for verse in pair.groups]
        joined = replace(
            self,
            verses=[*self.verses, *pair.groups],
            offsets=np.append(self.offsets, self.offsets[-1] + np.cumsum(sizes)),
            type=np.append(self.type, self.type[places]),
        )
        # The words are the same, and are slow to find.
        vars(joined).update(lexemes=self.lexemes, _numbers=self._numbers)
        return joined

    def by_forms(self) -> "Wording":
        """With each form as a word of its own. Spellings of one word that fold alike are one."""
        rarest_first = reversed(list(zip(self.types, self._numbers.tolist(), strict=True)))
        groups = {each.spelling: (word, fold(each.spelling)) for each, word in rarest_first}
        types = [each._replace(lemma="") for each in self.types]
        return replace(self, types=types, groups=groups)

    @property
    def lacks_lemmas(self) -> bool:
        """Whether any word has none."""
        return any(each.spelling and not each.lemma for each in self.types)

    @cached_property
    def lexemes(self) -> list[Lexeme]:
        """No two have one `form`."""
        members = defaultdict(list)
        for each, number in zip(self.types, self._numbers.tolist(), strict=True):
            if number >= 0:
                members[number].append(each)
        return [_lexeme(types, self.glosses) for types in members.values()]

    @cached_property
    def lexeme(self) -> Ints:
        """Each token's index into `lexemes`, or -1 for punctuation."""
        return self._numbers[self.type]

    def words_in(self, verse: str) -> list[int]:
        """The `lexeme` of a verse's tokens."""
        row = self._rows[verse]
        return list(self.lexeme[self.offsets[row] : self.offsets[row + 1]].tolist())

    def forms_in(self, verses: Iterable[str]) -> Column:
        """For each token of these verses, the `form` of its word, or "" for punctuation."""
        forms = [*(lexeme.form for lexeme in self.lexemes), ""]
        return [[forms[word] for word in self.words_in(verse)] for verse in verses]

    def tokens_of(self, links: Links, positions: NDArray[np.int32]) -> Ints:
        """The places in the row of one end of each link."""
        rows = np.array([self._rows[verse] for verse in links.verses], np.int64)
        return np.asarray(self.offsets[rows][links.rows] + positions)

    def counts_in(self, verses: Iterable[str]) -> Ints:
        """How many tokens each of `lexemes` has in these verses."""
        is_wanted = np.zeros(len(self.verses), np.bool_)
        is_wanted[[self._rows[verse] for verse in verses]] = True
        words = self.lexeme[np.repeat(is_wanted, np.diff(self.offsets))]
        return np.bincount(words[words >= 0], minlength=len(self.lexemes))

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {verse: row for row, verse in enumerate(self.verses)}

    @cached_property
    def _numbers(self) -> Ints:
        """Each type's index into `lexemes`, or -1."""
        numbers: dict[object, int] = {}

        def number(each: FormType) -> int:
            group = self.groups.get(each.spelling)
            key = each.lemma or (("alone", each.spelling) if group is None else ("group", group))
            return numbers.setdefault(key, len(numbers))

        return np.array([number(each) if each.spelling else -1 for each in self.types], np.int64)


def _with_known_lemmas(types: Sequence[FormType], dotless: bool) -> list[FormType]:
    """In an edition that is annotated in part, a form has its usual lemma everywhere."""
    rarest_first = [each for each in reversed(types) if each.lemma]
    usual = {spelling(each.lemma, dotless): each.lemma for each in rarest_first}
    usual |= {each.spelling: each.lemma for each in rarest_first}
    return [each._replace(lemma=each.lemma or usual.get(each.spelling, "")) for each in types]


def _lexeme(types: Sequence[FormType], glosses: Mapping[str, str]) -> Lexeme:
    alike = defaultdict(list)
    for each in types:
        alike[each.spelling].append(each)
    counts = dict(map(_shown, alike.values()))
    forms = tuple(sorted(counts, key=counts.__getitem__, reverse=True))
    if lemma := types[0].lemma:
        return Lexeme(lemma, forms, sum(counts.values()), glosses.get(lemma))
    common = [form for form in forms if counts[form] >= _MAY_NAME * counts[forms[0]]]
    name = min(common, key=lambda form: len(normalize("NFD", fold(form))))
    return Lexeme(name, forms, sum(counts.values()))


def _shown(types: Sequence[FormType]) -> tuple[str, int]:
    """One spelling as people would type it, and how many tokens it has."""
    commonest, tokens = types[0], sum(each.tokens for each in types)
    small = sum(each.tokens for each in types if each.form == each.form.lower())
    return commonest.spelling if small >= _SMALL_LETTERS * tokens else plain(commonest.form), tokens
