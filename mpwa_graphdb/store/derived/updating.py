"""The one step that brings the derived graph up to date, whatever has changed.

It can be cut short anywhere, and repeated.
"""

from collections.abc import Callable, Sequence
from functools import partial

from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log
from mpwa_graphdb.store import pending
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.derived.best_links import BestLinks
from mpwa_graphdb.store.derived.counts import Counts
from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.store.derived.languages import forget_features, update_languages
from mpwa_graphdb.store.derived.syntax import update_heads
from mpwa_graphdb.store.derived.words import Words, delete_nodes, read_nodes
from mpwa_graphdb.store.pending import Step, Task
from mpwa_graphdb.store.schema import read_state
from mpwa_graphdb.store.sweeping import sweep

# What reading a damaged store raises.
DAMAGE = (LookupError, TypeError, ValueError, AttributeError)
# Forms are grouped anew once the links of this share of a pair's verses change together. So a
# correction in the viewer is counted at once, and moves no form to another word.
_REGROUPING = 0.01
# Within one stage, an edition's tasks follow each other, so that its text is read once.
_STAGES: dict[Step, int] = {
    "links": 0,
    "groups": 1,
    "words": 1,
    "heads": 1,
    "counts": 2,
    "languages": 3,
}


def settle(store: Store) -> None:
    """Sweep, and do every task that is noted. Only the writer may call this."""
    if read_state(store).is_behind:  # The sweep may take tokens from under derived edges.
        store.write("derived/mark_updating", updating=True)
    sweep(store)
    if not read_state(store).is_behind:
        return
    store.write("derived/mark_updating", updating=True)
    with rarely_collected():
        _Update(store).do_all()
    store.write("derived/mark_updating", updating=False)


class _Update:
    """A step for each kind of task. It takes the names of editions, which may be gone."""

    def __init__(self, store: Store) -> None:
        self._store, self._derivation = store, Derivation.of(store)
        self._tasks = set(pending.list_tasks(store))

    def do_all(self) -> None:
        while self._tasks:
            task = min(self._tasks, key=lambda task: (_STAGES[task.step], task.editions, task.step))
            try:
                self._do(task)
            except DAMAGE:
                # The commands that mend or remove the damaged edition must still be able to run.
                names = " and ".join(task.editions)
                log.warning("The graph of %s is damaged. Run: mpwa-db check", names)
                log.debug("The cause:", exc_info=True)
            else:
                self._store.transact(partial(pending.strike_off, tasks=[task]))
            self._tasks.remove(task)

    def _do(self, task: Task) -> None:
        steps: dict[Step, Callable[[Sequence[str]], None]] = {
            "links": self._links,
            "groups": self._groups,
            "words": self._words,
            "heads": self._heads,
            "counts": lambda names: Counts(self._store, self._derivation, names).update(),
            "languages": lambda _names: update_languages(self._store, self._derivation.editions),
        }
        steps[task.step](task.editions)

    def _links(self, names: Sequence[str]) -> None:
        counts = Task.of("counts", *names)
        if not self._derivation.named.keys() >= set(names):
            self._before_changing(names, [counts, *(Task.of("groups", name) for name in names)])
            return
        best = BestLinks(self._store, self._derivation, names)
        if (verses := best.outdated()) or not best.wanted:
            least = _REGROUPING * len(best.wanted)
            # Finding an edition's witnesses reads their runs, which a few verses are not worth.
            asked = names if len(verses) >= least else ()
            moved = (name for name in asked if len(best.bearing_on_words(name, verses)) >= least)
            self._before_changing(names, [counts, *(Task.of("groups", name) for name in moved)])
            best.update(verses)

    def _groups(self, names: Sequence[str]) -> None:
        edition = self._derivation.named.get(names[0])
        if edition and self._derivation.wording(edition).lacks_lemmas:
            stored = {node.lexeme for node in read_nodes(self._store, edition.name)}
            if stored != set(self._derivation.learnt(edition).lexemes):
                self._before_changing(names, [Task.of("words", edition.name)])

    def _words(self, names: Sequence[str]) -> None:
        derivation, [name] = self._derivation, names
        pairs = [(pair.source.name, pair.target.name) for pair in derivation.pairs(name)]
        self._before_changing(names, [Task.of("counts", *pair) for pair in pairs])
        if edition := derivation.named.get(name):
            outline, wording = derivation.outline(edition), derivation.learnt(edition)
            Words(self._store, edition, outline, wording).update()
        else:
            delete_nodes(self._store, read_nodes(self._store, name))

    def _heads(self, names: Sequence[str]) -> None:
        if edition := self._derivation.named.get(names[0]):
            update_heads(self._store, edition, self._derivation.outline(edition))

    def _before_changing(self, names: Sequence[str], following: Sequence[Task]) -> None:
        def work(tx: Transaction) -> None:
            pending.note(tx, following)
            forget_features(tx, names)

        self._store.transact(work)
        self._tasks.update(following)
