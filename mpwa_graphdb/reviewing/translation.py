"""A translation beside its source, as `review` sees them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.lexemes.wording import Column
from mpwa_graphdb.text.porting import letters
from mpwa_graphdb.values.links import ATTACHED_KINDS, Links
from mpwa_graphdb.values.texts import Annotation


@dataclass(frozen=True, eq=False)
class Reviewed:
    """`source` and `target` have the tokens of each verse of `links`, which lead from the source.

    `witnesses` are the source's links with other editions, and then the translation's. `lexemes`
    has for either edition the word of each token. Without it, each form is a word of its own.
    """

    source: Sequence[Sequence[Annotation]]
    target: Sequence[Sequence[str]]
    links: Links
    witnesses: tuple[Sequence[Links], Sequence[Links]] = ((), ())
    lexemes: tuple[Column, Column] | None = None

    @cached_property
    def terms(self) -> list[list[str]]:
        """Each source token's lemma, or else its word. Punctuation has none."""
        forms = ([fold(token.form) for token in verse] for verse in self.source)
        return list(map(_terms, self.source, self.lexemes[0] if self.lexemes else forms))

    def target_word(self, row: int, position: int) -> str:
        """The word of which a token of the translation is a form."""
        return self.lexemes[1][row][position] if self.lexemes else fold(self.target[row][position])

    @cached_property
    def words(self) -> list[list[str]]:
        """Each target token's folded letters. Punctuation has none."""
        return [list(map(letters, verse)) for verse in self.target]

    @cached_property
    def term_counts(self) -> Counter[str]:
        return Counter(term for verse in self.terms for term in verse if term)

    @cached_property
    def word_counts(self) -> Counter[str]:
        return Counter(word for verse in self.words for word in verse if word)

    @cached_property
    def word_links(self) -> list[set[tuple[int, int]]]:
        """Each verse's core links between words."""
        return [
            {
                (i, j)
                for i, j, kind, _ in links
                if terms[i] and words[j] and kind not in ATTACHED_KINDS
            }
            for (_, links), terms, words in zip(
                self.links.items(), self.terms, self.words, strict=True
            )
        ]

    @cached_property
    def names(self) -> set[str]:
        """The terms that are tagged as names, or mostly have a capital within a sentence."""
        votes: dict[str, list[bool]] = defaultdict(list)
        for source, target, terms, links in zip(
            self.source, self.target, self.terms, self.word_links, strict=True
        ):
            partners = dict(sorted(links))
            for i, token in enumerate(source):
                if token.upos:
                    votes[terms[i]].append(token.upos == "PROPN")
                elif token.form.lower() != token.form.upper():
                    votes[terms[i]].append(token.form[0].isupper())
                elif i in partners:  # The source's script has no capitals.
                    votes[terms[i]].append(target[partners[i]][0].isupper())
        return {term for term, found in votes.items() if sum(found) > 0.7 * len(found)}

    def spellings(self, terms: set[str]) -> set[str]:
        """The lemmas that these terms are, or else the forms that they cover."""
        tokens = zip(chain.from_iterable(self.source), chain.from_iterable(self.terms), strict=True)
        return {token.lemma or token.form for token, term in tokens if term in terms}


def _terms(verse: Sequence[Annotation], lexemes: Sequence[str]) -> list[str]:
    terms: list[str] = []
    words = [token for token in verse if letters(token.form)]
    # Among words with lemmas, one without is a sign such as the Hebrew paragraph mark.
    has_lemmas = sum(bool(token.lemma) for token in words) > 0.8 * len(words)
    for token, lexeme in zip(verse, lexemes, strict=True):
        term = letters(token.form) and (token.lemma or ("" if has_lemmas else lexeme))
        # A lemma of two words, as Bethlehem's is, needs only one rendering.
        terms.append("" if " " in term and terms[-1:] == [term] else term)
    return terms
