"""Finds where the derived graph differs from the texts and runs, and makes it agree again."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from mpwa_graphdb.progress import progress
from mpwa_graphdb.store import pending
from mpwa_graphdb.store.connection import Row, Store
from mpwa_graphdb.store.derived.best_links import BestLinks
from mpwa_graphdb.store.derived.counts import Counts
from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.store.derived.languages import forget_features, wrong_languages
from mpwa_graphdb.store.derived.syntax import wrong_heads
from mpwa_graphdb.store.derived.updating import DAMAGE, settle
from mpwa_graphdb.store.derived.words import Words, read_lexemes
from mpwa_graphdb.store.pending import Task
from mpwa_graphdb.values.editions import Edition

_STRAYS_A_BATCH = 20_000


class Difference(NamedTuple):
    """`task` mends it, with `verses` as those whose best links must be looked at closely."""

    subject: str
    problem: str
    task: Task | None = None
    verses: Sequence[str] = ()


def differences(store: Store) -> list[Difference]:
    """Which forms are one word is taken as it is stored. All else is worked out again."""
    derivation, found = Derivation.of(store), list[Difference]()
    pairs = [sorted((pair.source.name, pair.target.name)) for pair in derivation.pairs()]
    with progress("Checking the derived graph", len(derivation.editions) + len(pairs)) as advance:
        for edition in derivation.editions:
            found += _unless_damaged(edition.name, _of_edition(store, derivation, edition))
            advance(1)
        for names in pairs:
            found += _unless_damaged(":".join(names), _of_pair(store, derivation, names))
            advance(1)
    return [*found, *_of_store(store, derivation)]


def repair(store: Store) -> None:
    """Only the writer may call this, once the texts and runs are sound."""
    found = differences(store)
    if not found:
        return
    store.write("derived/mark_updating", updating=True)
    store.transact(partial(pending.note, tasks=[each.task for each in found if each.task]))
    derivation = Derivation.of(store)
    for _, _, task, verses in found:
        if task and verses:
            store.transact(partial(forget_features, editions=task.editions))
            BestLinks(store, derivation, task.editions).update(verses, thorough=True)
    while strays := _strays(store, derivation):
        store.write("derived/delete_edges", ids=[stray["id"] for stray in strays])
    settle(store)


def _unless_damaged(subject: str, found: Iterator[Difference]) -> Iterator[Difference]:
    try:
        yield from found
    except DAMAGE:
        yield Difference(subject, "what is derived from it cannot be checked before it is sound")


def _of_edition(store: Store, derivation: Derivation, edition: Edition) -> Iterator[Difference]:
    name, outline = edition.name, derivation.outline(edition)
    wording = derivation.glossed(edition).grouped_as(read_lexemes(store, name))
    words, task = Words(store, edition, outline, wording), Task.of("words", name)
    if forms := words.wrong_words():
        yield Difference(name, f"{len(forms):,} word(s) such as '{forms[0]}' are wrong", task)
    if verses := words.wrong_verses():
        yield Difference(name, f"FORM_OF edges are wrong {in_verses(verses)}", task)
    if verses := wrong_heads(store, edition, outline):
        yield Difference(name, f"HEAD edges are wrong {in_verses(verses)}", Task.of("heads", name))


def _of_pair(store: Store, derivation: Derivation, names: Sequence[str]) -> Iterator[Difference]:
    subject, task = ":".join(names), Task.of("counts", *names)
    if verses := BestLinks(store, derivation, names).wrong():
        yield Difference(
            subject, f"edges differ from the best links {in_verses(verses)}", task, verses
        )
    if Counts(store, derivation, names).wrong():
        yield Difference(subject, "RENDERED_AS edges differ from the counts of the links", task)


def _of_store(store: Store, derivation: Derivation) -> Iterator[Difference]:
    for row in store.read("derived/list_word_editions"):
        if (name := row["name"]) not in derivation.named:
            yield Difference(name, "words belong to no edition", Task.of("words", name))
    for kind in sorted({stray["type"] for stray in _strays(store, derivation)}):
        yield Difference(kind, "edges belong to no best links")
    for code in wrong_languages(store, derivation.editions):
        yield Difference(code, "its language is not that of its editions", Task.of("languages"))


def _strays(store: Store, derivation: Derivation) -> list[Row]:
    pairs = {
        name: {pair.other(edition).name: True for pair in derivation.pairs(name)}
        for name, edition in derivation.named.items()
    }
    return store.read("derived/find_strays", pairs=pairs, limit=_STRAYS_A_BATCH)


def in_verses(verses: Sequence[str]) -> str:
    several = f"{len(verses):,} verses, such as" if len(verses) > 1 else "verse"
    return f"in {several} {min(verses)}"
