"""The likeliest faults of a translation, each with its reason in words."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from mpwa_graphdb.reviewing.renderings import USUAL, TermRenderings
from mpwa_graphdb.reviewing.sides import Column, EditionTokens
from mpwa_graphdb.reviewing.signs import Signs
from mpwa_graphdb.reviewing.verses import Suspicion, misplaced_verses, short_verses
from mpwa_graphdb.text.porting import letters

KINDS = ("omission", "addition", "inconsistency", "misplaced")

_LOWEST_SCORE = 0.01
_STRAY_NAME = 0.25
_RARE = 10


def find_faults(renderings: TermRenderings, references: Sequence[str]) -> list[Suspicion]:
    """At most one fault of each kind a verse, likeliest first. `references` name the verses."""
    signs = Signs(renderings)
    words = _WordFaults(renderings, signs)
    misplaced = {fault.row: fault for fault in misplaced_verses(renderings, signs, references)}
    of_terms = list(words.of_terms())
    # The name that stands in another's place is no addition as well.
    used = {(fault.row, j) for fault in of_terms if fault.score > 0.1 for j in fault.target}
    additions = [each for each in words.additions() if (each.row, *each.target) not in used]
    together = defaultdict(list)
    for fault in sorted([*of_terms, *additions, *short_verses(signs)], key=_likeliest_first):
        if fault.row not in misplaced:
            together[fault.row, fault.kind].append(fault)
    return sorted(
        [*misplaced.values(), *map(words.merged, together.values())], key=_likeliest_first
    )


def _likeliest_first(fault: Suspicion) -> tuple[float, int]:
    return -fault.score, fault.row


class _WordFaults:
    """Turns the scores of tokens into faults."""

    def __init__(self, renderings: TermRenderings, signs: Signs) -> None:
        self.renderings, self.text, self.signs = renderings, renderings.text, signs
        # For each term, the forms that are its usual renderings; for each word, what it renders.
        self.forms: dict[str, Counter[str]] = defaultdict(Counter)
        self.sources: dict[str, Counter[str]] = defaultdict(Counter)
        text = self.text
        for row, (matches, _) in enumerate(signs.matched):
            for i, (j, strength) in matches.items():
                if strength >= USUAL:
                    self.forms[text.terms[row][i]][text.target[row][j]] += 1
                    self.sources[text.words[row][j]][self._term(row, i)] += 1

    def of_terms(self) -> Iterator[Suspicion]:
        """An inconsistency where another word stands for the term, and otherwise an omission."""
        signs = self.signs
        for at, row, i in _candidates(
            signs.source, np.maximum(signs.omission, signs.inconsistency)
        ):
            term, j = self._term(row, i), self._substitute(row, i)
            if j is not None and signs.inconsistency[at] > signs.omission[at]:
                renders = self._renders(row, j)
                other = f", which elsewhere renders {renders}" * (renders not in ("", term))
                word, score = self.text.target[row][j], float(signs.inconsistency[at])
                reason = f"{term} seems to be rendered by “{word}”{other}. {self._usual(row, i)}"
                # Without a usual rendering, only the rendering of an unrelated term is suspect.
                is_unrelated = other and letters(renders)[:3] != letters(term)[:3]
                if is_unrelated or self.forms[self.text.terms[row][i]]:
                    yield Suspicion(row, "inconsistency", score, reason, term, (i,), (j,))
            elif signs.omission[at] >= _LOWEST_SCORE:
                others = _witnesses(signs.source, at, "render it here")
                what = "usual rendering" if self.forms[self.text.terms[row][i]] else "rendering"
                reason = f"No {what} of {term} was found. {self._usual(row, i)}{others}"
                yield Suspicion(row, "omission", float(signs.omission[at]), reason, term, (i,))

    def additions(self) -> Iterator[Suspicion]:
        for at, row, j in _candidates(self.signs.target, self.signs.addition):
            term = self._renders(row, j)
            reason = f"Nothing in the source was found for “{self.text.target[row][j]}”."
            reason += f" Elsewhere it renders {term}." if term else ""
            reason += _witnesses(self.signs.target, at, "have a word for it here")
            yield Suspicion(row, "addition", float(self.signs.addition[at]), reason, term, (), (j,))

    def merged(self, faults: Sequence[Suspicion]) -> Suspicion:
        """A verse's likeliest fault of a kind, which also names those nearly as likely."""
        first = faults[0]
        others = [each for each in faults[1:] if each.score >= first.score / 3]
        source = [i for each in others for i in each.source]
        target = [j for each in others for j in each.target]
        forms = [self.text.source[first.row][i].form for i in sorted(source)]
        forms = forms or [self.text.target[first.row][j] for j in sorted(target)]
        return first._replace(
            reason=first.reason + f" See also {', '.join(forms)}." * bool(forms),
            source=tuple(sorted({*first.source, *source})),
            target=tuple(sorted({*first.target, *target})),
        )

    def _term(self, row: int, i: int) -> str:
        token = self.text.source[row][i]
        return token.lemma or token.form

    def _renders(self, row: int, j: int) -> str:
        """The term that a word most often renders, or nothing."""
        terms = self.sources[self.text.words[row][j]]
        return terms.most_common(1)[0][0] if terms else ""

    def _usual(self, row: int, i: int) -> str:
        term = self.text.terms[row][i]
        others, forms = self.text.term_counts[term] - 1, self.forms[term]
        if (own := self.signs.matched[row][0].get(i)) and own.strength >= USUAL:
            forms = forms - Counter([self.text.target[row][own.position]])
        if not others:
            return "It occurs only here."
        if not forms:
            return f"It has no settled rendering in its {others:,} other place(s)."
        usual = " or ".join(f"“{form}”" for form, _ in forms.most_common(2))
        like = " or the like" * (len(forms) > 2)
        return f"It is {usual}{like} in {forms.total():,} of its {others:,} other place(s)."

    def _substitute(self, row: int, i: int) -> int | None:
        """The word that stands for a term: a free word that is linked with it, or a stray name."""
        text, offsets = self.text, self.signs.target.offsets
        stray = self.signs.stray_names[offsets[row] : offsets[row + 1]]
        free = self.renderings.rendering(row, i, {}, self.signs.matched[row][1])
        is_rare = free is not None and text.word_counts[text.words[row][free]] <= _RARE
        if not is_rare and text.terms[row][i] in text.names and stray.max() >= _STRAY_NAME:
            return int(stray.argmax())
        return free


def _candidates(side: EditionTokens, scores: Column) -> Iterator[tuple[int, int, int]]:
    """The index, verse and position of each token that is worth a look."""
    for at in np.flatnonzero(scores >= _LOWEST_SCORE).tolist():
        row = int(side.rows[at])
        yield at, row, at - int(side.offsets[row])


def _witnesses(side: EditionTokens, at: int, what: str) -> str:
    if not side.witnesses[at]:
        return ""
    return (
        f" {side.agreeing[at]:.0f} of {side.witnesses[at]:.0f} editions in other languages {what}."
    )
