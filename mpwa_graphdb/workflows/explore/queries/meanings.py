"""What a typed word means in an edition: whole words, some forms, a phrase or a gloss."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple

from mpwa_graphdb.errors import UnknownName, some
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.derived.words import read_lexemes
from mpwa_graphdb.text.folding import fold, plain, spelling
from mpwa_graphdb.text.lexemes.glosses import mainly_meaning
from mpwa_graphdb.text.lexemes.wording import Lexeme
from mpwa_graphdb.text.references import verse_order
from mpwa_graphdb.values.editions import Edition

# Greek capitals, and Hebrew or Arabic without vowels, say nothing about the marks.
_UNMARKED = re.compile("[Α-Ω]{2,}|[\u05d0-\u05ea\u0620-\u064a\u0653-\u0655]+")


class StoredToken(NamedTuple):
    """`verse` is a shared id, and `word` the form of its lexeme. Punctuation has none."""

    id: str
    verse: str
    position: int
    form: str
    lemma: str | None
    gloss: str | None
    word: str | None


# One occurrence: a token, or those of a phrase.
Use = tuple[StoredToken, ...]


@dataclass(frozen=True)
class Meaning:
    """The `words` with all their forms, and `others` besides. `note` says what that covers."""

    edition: Edition
    typed: str
    words: Sequence[str] = ()
    others: Sequence[Use] = ()
    note: str | None = None

    @property
    def whole_word(self) -> str | None:
        """The one word that it is, if it is no more and no less."""
        return self.words[0] if len(self.words) == 1 and not self.others else None

    def uses(self, store: Store) -> list[Use]:
        """In the order of the text."""
        found = uses_of(store, [(self.edition.name, word) for word in self.words])
        return in_order([*self.others, *(use for uses in found.values() for use in uses)])


def find_meaning(store: Store, edition: Edition, typed: str) -> Meaning:
    """The closest spelling wins: a word, a form, and then whatever folds alike."""
    says_its_marks = edition.annotated or not _UNMARKED.fullmatch(typed)
    if says_its_marks and find_lexemes(store, [(edition.name, plain(typed))]):
        return Meaning(edition, typed, [plain(typed)])
    for find in (_spelt, _phrase, _gloss):
        if meaning := find(store, edition, typed):
            return meaning
    raise unknown_word(store, edition, "word", typed)


def unknown_word(
    store: Store, edition: Edition, kind: str, typed: str, more: Iterable[str] = ()
) -> UnknownName:
    lexemes = read_lexemes(store, edition.name)
    known = {fold(form): form for each in lexemes for form in (*each.forms, each.form)}
    known |= {fold(name): name for name in more}
    near = [known[match] for match in get_close_matches(fold(typed), known, n=5)]
    return UnknownName(f"{edition.name} has no {kind} '{typed}'.", kind, near)


def find_lexemes(store: Store, words: Iterable[tuple[str, str]]) -> dict[tuple[str, str], Lexeme]:
    """Words by their edition's name and their form."""
    [found] = store.read("asking/find_lexemes", words=list(words))
    return {(edition, own[0]): Lexeme(*own) for edition, *own in found["words"]}


def uses_of(store: Store, words: Iterable[tuple[str, str]]) -> dict[tuple[str, str], list[Use]]:
    """The occurrences of words, which are given as in `find_lexemes`."""
    rows = store.read("asking/tokens_of_lexemes", words=list(words))
    return {
        (r["edition"], r["form"]): [(StoredToken(*token),) for token in r["tokens"]] for r in rows
    }


def in_order(uses: Iterable[Use]) -> list[Use]:
    return sorted(uses, key=lambda use: (verse_order(use[0].verse), use[0].verse, use[0].position))


def _spelt(store: Store, edition: Edition, typed: str) -> Meaning | None:
    exact, folded = plain(typed), fold(typed)
    # The capital of a dotless ı is I, which is folded to i.
    dotted = [folded.replace("ı", "i"), "i" + folded[1:]] if "ı" in folded else []
    tokens = _tokens_spelt(store, edition, [folded, *dotted])
    words = {token.word for token in tokens if token.word}

    def in_small_letters(form: str) -> tuple[str, str]:
        return spelling(form), spelling(form, dotless=True)

    def chosen(is_word: Callable[[str], bool], is_form: Callable[[str], bool]) -> Meaning | None:
        whole = sorted(filter(is_word, words))
        others = [(t,) for t in tokens if t.word not in whole and is_form(t.form)]
        note = _covering(typed, [t for t in tokens if t.word in whole], others)
        return Meaning(edition, typed, whole, others, note) if whole or others else None

    def folds_alike(form: str) -> bool:
        return fold(form) == folded

    # A capital narrows a form down to the tokens that have it. It does not narrow a lemma.
    small = spelling(typed) if edition.annotated else exact
    if _UNMARKED.fullmatch(typed) or typed.isupper():
        return chosen(folds_alike, folds_alike)
    return (
        chosen(lambda word: small in in_small_letters(word), lambda _: False)
        or chosen(lambda _: False, lambda form: exact in (plain(form), *in_small_letters(form)))
        or chosen(folds_alike, folds_alike)
    )


def _covering(typed: str, of_words: Sequence[StoredToken], others: Sequence[Use]) -> str | None:
    """A sentence on a spelling that is ambiguous, or that is only one form of its word."""
    tokens = [*of_words, *(token for [token] in others)]
    counts = Counter(token.word or token.form for token in tokens)
    if len(counts) > 1:
        return f"'{typed}' covers {_listed(counts)}. Type one of them to see it alone."
    if others and (word := others[0][0].word) and spelling(word) != spelling(typed):
        return f"This is only the form '{typed}'. For all forms of the word, type {word}."
    return None


def _phrase(store: Store, edition: Edition, typed: str) -> Meaning | None:
    """Tokens in a row whose forms or lemmas spell it, as 耶 and 稣 spell 耶稣."""
    folded = " ".join(fold(typed).split())
    starts = [folded[:n] for n in range(1, len(folded)) if _may_part(folded, n)]
    ids = [token.id for token in _tokens_spelt(store, edition, starts)]
    [found] = store.read("asking/tokens_from", ids=ids, most=len(starts) + 1)
    spelt = (_spelling_out(folded, [StoredToken(*token) for token in row]) for row in found["rows"])
    return Meaning(edition, typed, (), uses) if (uses := list(filter(None, spelt))) else None


def _spelling_out(rest: str, tokens: Sequence[StoredToken]) -> Use:
    for count, token in enumerate(tokens, 1):
        spellings = (fold(each) for each in (token.form, token.lemma) if each)
        fitting = (len(w) for w in spellings if rest.startswith(w) and _may_part(rest, len(w)))
        if not (length := next(fitting, 0)):
            break
        if not (rest := rest[length:].lstrip()):
            return tuple(tokens[:count])
    return ()


def _may_part(text: str, at: int) -> bool:
    """In a script with capitals, words have spaces between them."""
    return at == len(text) or not (text[at - 1].islower() and text[at].islower())


def _gloss(store: Store, edition: Edition, typed: str) -> Meaning | None:
    found = mainly_meaning(typed, read_lexemes(store, edition.name)) if edition.annotated else []
    counts = Counter({lexeme.form: lexeme.tokens for lexeme in found})
    note = f"{edition.name} has no word '{typed}'. As a gloss it covers {_listed(counts)}."
    return Meaning(edition, typed, list(counts), (), note) if found else None


def _tokens_spelt(store: Store, edition: Edition, folded: Sequence[str]) -> list[StoredToken]:
    [found] = store.read("asking/tokens_spelt", edition=edition.name, id=edition.id, folded=folded)
    return [StoredToken(*token) for token in found["tokens"]]


def _listed(counts: Counter[str]) -> str:
    return some([f"{word} ({count:,})" for word, count in counts.most_common()], 8)
