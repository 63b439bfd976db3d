"""Says what a typed word was taken to mean, or why it was not found."""

from collections import Counter
from difflib import get_close_matches

from mpwa_graphdb.errors import UnknownName, some
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.library import Spelling, spellings, tags, vocabulary
from mpwa_graphdb.text.folding import fold, spelling
from mpwa_graphdb.values.editions import Edition


def word_notes(store: Store, edition: Edition, kind: str, typed: str, answered: bool) -> list[str]:
    """Sentences on a `word` or `feature` that is ambiguous. Raises if the edition lacks it."""
    if kind == "feature" and (answered or typed in tags(store, edition)):
        return []
    found = spellings(store, edition, typed)
    if not found:
        raise _unknown(store, edition, kind, typed)
    covered = _counts(found)
    letters = fold(typed).replace(" ", "")
    spelt = (fold("".join(words)) for each in found for words in (each.forms, each.lemmas))
    if len(found[0].forms) == 1 and letters not in spelt:
        return [f"{edition.name} has no word '{typed}'. As a gloss it covers {_listed(covered)}."]
    if len(covered) > 1:
        return [f"'{typed}' covers {_listed(covered)}. Type one of them to see it alone."]
    return []


def _counts(found: list[Spelling]) -> Counter[str]:
    """Occurrences by lemma. Forms that lack one count apart if their marks differ, but not case."""
    counts: Counter[str] = Counter()
    if any(any(each.lemmas) for each in found):
        for each in found:
            words = (lemma or form for lemma, form in zip(each.lemmas, each.forms, strict=True))
            counts[" ".join(words)] += each.occurrences
        return counts
    for each in found:
        counts[spelling(" ".join(each.forms))] += each.occurrences
    return counts


def _listed(counts: Counter[str]) -> str:
    return some([f"{word} ({count:,})" for word, count in counts.most_common()], 8)


def _unknown(store: Store, edition: Edition, kind: str, typed: str) -> UnknownName:
    known = vocabulary(store, edition)
    if kind == "feature":
        known |= {fold(feature): feature for feature in tags(store, edition)}
    near = [known[match] for match in get_close_matches(fold(typed), known, n=5)]
    return UnknownName(f"{edition.name} has no {kind} '{typed}'.", kind, near)
