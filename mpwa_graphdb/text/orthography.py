"""Decides from an edition's own text which marks are letters.

In Kʼicheʼ `ja'` is "water", and in English `'Yes'` is a quotation. Two things tell them apart.
A letter is *bound* to its words: they seldom occur without it, whereas punctuation falls beside
words that mostly do. And a quotation mark needs a partner, so closing marks that far outnumber
the opening ones are letters. A text of a few verses has only the second kind of evidence.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import Literal

import regex

from mpwa_graphdb.text.word_rules import WordRules

Edge = Literal["first", "last"]

# These join the parts of a word in every edition.
JOINERS = "'’-‐‑׳״"
# These are part of a word in every edition: Armenian's marks over a vowel, and the tone letters.
ALWAYS_LETTERS = "՛՜՞՟˥˦˧˨˩"
# These end a word in every edition: maqaf, geresh and the Tibetan tsheg.
ENDERS = "־׳་༌"

_APOSTROPHES = "'’‘‛`´′᾿᾽῾"
_HYPHENS = "-‐‑"
_DOUBLE_QUOTES = '"“”„'
_STOPS = ".,;:!?"
_LETTER = regex.compile(
    rf"[\p{{L}}\p{{N}}\p{{M}}\p{{Co}}{ALWAYS_LETTERS}\u200c\u200d\u00ad\u2060\u180e]"
)
# Signs that orthographies borrow for tone and length, and that prose has little other use for.
_TONE_MARK = regex.compile(r"[[\p{Sk}=+~_@]--[˹˺˻˼˂˃\p{Emoji_Modifier}]]", regex.VERSION1)
# Brackets, signs of notes, long dashes, and the stops and signs of scripts other than Latin.
_NEVER_A_LETTER = regex.compile(
    rf"""[\p{{Ps}}\p{{Pe}}\s\p{{Cc}}«»‹›<>˹˺˻˼˂˃*†‡¿¡—―…,{ENDERS}
    [\p{{P}}--[\x00-\u036f\u2000-\u206f]] [\p{{Cf}}--\u200b]]""".replace(" ", ""),
    regex.VERSION1,
)
# The dots that Ethiopic, Runic, Samaritan and some old scripts put between words.
_SEPARATORS = "፡᛫⸱·‧•\U0001039f\U000103d0\U0001091f"

# With fewer occurrences beside repeated words, whether a mark is bound cannot be measured.
_ENOUGH = 20
# Quotation marks are bound in under a tenth of their occurrences, and letters in over half.
_BOUND_SHARE = 0.3
# Unpartnered marks beside this share of all words are letters even if they are not bound.
_FREQUENT = 0.003
# A mark inside fewer words than this share is a slip of the pen.
_RARE = 0.0002
# If more than this share of a letter's occurrences may be quotation marks, each word decides.
_MIXED = 0.1


class Orthography:
    """Where each mark stands in an edition. `chunks` counts the strings between its spaces."""

    def __init__(self, chunks: Mapping[str, int]) -> None:
        marks = "".join(c for c in set("".join(chunks)) if not _LETTER.match(c))
        self._size = sum(chunks.values())
        # Words are counted in lower case, without the marks at their edges.
        self._words: dict[str, int] = defaultdict(int)
        self._edges: dict[tuple[str, Edge], Counter[str]] = defaultdict(Counter)
        self._inside: dict[str, Counter[str]] = defaultdict(Counter)
        self._before_capital: dict[str, Counter[str]] = defaultdict(Counter)
        self._before_stop: Counter[str] = Counter()
        self._after_stop: Counter[str] = Counter()
        mark_set = frozenset(marks)
        for chunk, count in chunks.items():
            # Most chunks have nothing to tell: commas and full stops never end a word as letters.
            if (core := chunk.rstrip(",.")).isalpha():
                self._words[core.lower()] += count
                continue
            core = chunk.strip(marks)
            self._words[core.lower()] += count
            if core != chunk:
                self._count_edges(chunk, core, count)
            if not mark_set.isdisjoint(core):
                self._count_inside(core, mark_set, count)

    def _count_edges(self, chunk: str, core: str, count: int) -> None:
        lead, _, trail = chunk.partition(core) if core else ("", "", " " + chunk)
        for mark in trail[1:]:
            self._after_stop[mark] += count
        if core[:1].isdecimal() and core[-1:].isdecimal():
            return
        if lead:
            self._edges[lead[-1], "first"][core.lower()] += count
            if core[0].isupper():
                self._before_capital[lead[-1]][core.lower()] += count
        if trail and core:
            self._edges[trail[0], "last"][core.lower()] += count
            if trail[1:2] != trail[0] and trail[1:2] in tuple(_STOPS):
                self._before_stop[trail[0]] += count

    def _count_inside(self, core: str, marks: frozenset[str], count: int) -> None:
        for mark in marks.intersection(core):
            for after in core.split(mark)[1:]:
                # A capital, a digit or another mark shows a missing space, a number or a pause.
                if after[:1].isalpha() and not (mark in _STOPS and after[0].isupper()):
                    self._inside[mark][core.lower()] += count

    def rules(self) -> WordRules:
        """The marks that are letters or separators here."""
        separators = [mark for mark in self._inside if self._separates(mark)]
        inner = [m for m in self._inside if m not in separators and self._is_inner(m)]
        places: dict[str, str] = defaultdict(str)
        for mark, edge in sorted(self._edges):
            if mark not in separators and self._is_letter(mark, edge, mark in inner):
                places[f"maybe_{edge}" if self._is_mixed(mark, edge) else edge] += mark
        return WordRules(
            places["first"],
            "".join(m for m in sorted(inner) if m not in JOINERS),
            places["last"],
            places["maybe_first"],
            places["maybe_last"],
            "".join(sorted(separators)),
        )

    def belongs(self, mark: str, edge: Edge, word: str) -> bool:
        """Whether a mark that is a letter only in some words is one at this edge of `word`."""
        marked = self._edges[mark, edge][word.lower()]
        bare = self._words[word.lower()] - marked
        if edge == "last" or not (word[0].islower() or word[0].isupper()):
            return marked >= bare
        # Quotations mostly start with a capital, so small letters are the better evidence.
        before_small = marked - self._before_capital[mark][word.lower()]
        if word[0].islower():
            return before_small * 10 >= bare or mark in self._mostly_letters
        if marked == 1:
            return not bare and mark in self._mostly_letters
        return marked >= bare or before_small * 10 >= bare

    @cached_property
    def _mostly_letters(self) -> set[str]:
        """The marks that start words before a small letter at least two times in three."""
        capitals = self._before_capital
        starts = {mark: words for (mark, edge), words in self._edges.items() if edge == "first"}
        return {m for m, words in starts.items() if capitals[m].total() * 3 <= words.total()}

    def _separates(self, mark: str) -> bool:
        """Such as the Ethiopic wordspace, where it is at least half as common as the space."""
        return mark in _SEPARATORS and self._inside[mark].total() * 2 >= self._size

    def _is_inner(self, mark: str) -> bool:
        if mark in JOINERS or mark in _APOSTROPHES or _TONE_MARK.match(mark):
            return self._inside[mark].total() >= _RARE * self._size
        if _NEVER_A_LETTER.match(mark):
            return False
        # A missing space or an "and/or" makes a new pair each time, whereas words come again.
        words = self._inside[mark]
        repeated = [count for count in words.values() if count > 1]
        if words.total() >= _ENOUGH:
            common = words.total() >= _FREQUENT * self._size / 3
            return common and len(repeated) >= 3 and sum(repeated) * 2 >= words.total()
        return mark in ":/·" and len(words) > 1 and words.total() * 10 >= self._size

    def _is_letter(self, mark: str, edge: Edge, inner: bool) -> bool:
        if _NEVER_A_LETTER.match(mark) or mark in ".\u200b":
            return False
        total = self._edges[mark, edge].total()
        plain = total - self._before_capital[mark].total() if edge == "first" else total
        if mark in _STOPS and edge == "last":
            # Some words always end a clause, so being bound shows nothing. But only a letter
            # comes before a comma or a full stop.
            return (inner or mark == ":") and self._before_stop[mark] >= max(
                total / 50, 5 - 4 * inner
            )
        likely = mark in _APOSTROPHES or bool(_TONE_MARK.match(mark))
        unpartnered = plain > 2 * self._partners(mark, edge)
        bound = self._bound_share(mark, edge)
        if bound is None:
            if likely:
                common_inside = self._inside[mark].total() >= max(3, self._size / 8)
                return plain * 100 >= self._size and (unpartnered or common_inside)
            return mark in _HYPHENS and plain >= max(2, self._size / 10)
        if mark in _DOUBLE_QUOTES and not unpartnered:
            return False
        if bound >= _BOUND_SHARE:
            # The words that open speeches can seem bound too, but they have capitals.
            not_speech = plain * 5 >= total or (inner and bound > 0.9)
            return not_speech and (likely or inner or plain >= _FREQUENT * self._size / 3)
        can_be_free = likely or (mark in _HYPHENS and edge == "first")
        everyday_letter = likely and self._inside[mark].total() * 20 >= self._size
        return can_be_free and unpartnered and (everyday_letter or plain >= _FREQUENT * self._size)

    def _bound_share(self, mark: str, edge: Edge) -> float | None:
        """Of the mark's occurrences beside repeated words, the share whose word mostly has it."""
        words = self._edges[mark, edge]
        counts = [(n, self._words[word]) for word, n in words.items() if self._words[word] > 1]
        total = sum(marked for marked, _ in counts)
        if total < _ENOUGH:
            return None
        return sum(marked for marked, every in counts if marked * 2 > every) / total

    def _is_mixed(self, mark: str, edge: Edge) -> bool:
        if mark in _STOPS:
            return edge == "last" and self._size >= 10 * _ENOUGH
        many = _MIXED * self._edges[mark, edge].total()
        if edge == "last":
            return self._partners(mark, edge) > many
        # Capitals show which openings are doubtful, so even a few are worth telling apart.
        opening = self._unbound(mark, edge, self._before_capital[mark])
        closing = self._after_stop["’" if mark == "‘" else mark]
        return opening > many or min(opening, closing) >= _ENOUGH

    def _partners(self, mark: str, edge: Edge) -> int:
        """How many marks at this edge it would take to pair the quotation marks at the other."""
        family = next((f for f in (_APOSTROPHES + "‚", _DOUBLE_QUOTES, "_") if mark in f), "")
        closed = sum(self._after_stop[member] for member in family)
        if edge == "last":
            return max(0, sum(self._unbound(member, "first") for member in family) - closed)
        closed += sum(self._unbound(member, "last") for member in family)
        return max(0, closed - sum(self._before_capital[member].total() for member in family))

    def _unbound(self, mark: str, edge: Edge, among: Counter[str] | None = None) -> int:
        """The occurrences of a mark that are not known to be part of their word."""
        words = self._edges.get((mark, edge), Counter())
        mostly_bound = among is None and (self._bound_share(mark, edge) or 0) if words else 0
        fewest = 1 if among is not None or mostly_bound > 1 - _BOUND_SHARE else 2
        return sum(
            count
            for word, count in (words if among is None else among).items()
            if words[word] < fewest or words[word] * 2 <= self._words[word]
        )
