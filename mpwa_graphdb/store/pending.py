"""The work that the derived graph is behind with.

Whatever changes a run or an edition notes a task in the same transaction. A task is struck off only
once it is done, and notes those that follow from it before it changes anything. So after a kill,
the tasks that are left are all that there is to do.
"""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from mpwa_graphdb.store.connection import Store, Transaction

Step = Literal["links", "groups", "words", "heads", "counts", "languages"]


class Task(NamedTuple):
    """A step for one edition, for a pair in alphabetical order, or for the whole store."""

    step: Step
    editions: tuple[str, ...] = ()

    @classmethod
    def of(cls, step: Step, *editions: str) -> "Task":
        return cls(step, tuple(sorted(editions)))


def note(tx: Transaction, tasks: Iterable[Task]) -> None:
    tx.run("derived/note_tasks", tasks=[task._asdict() for task in tasks])


def note_runs(tx: Transaction, ids: Sequence[str]) -> None:
    """Say that these runs have changed, and with them perhaps the best links of their pairs."""
    rows = tx.run("derived/list_touched_pairs", runs=list(ids))
    note(tx, (Task.of("links", *row["editions"]) for row in rows))


def note_edition(tx: Transaction, name: str) -> None:
    """Say that an edition has come or gone, or has other annotations."""
    note(tx, [Task.of("words", name), Task.of("heads", name), Task.of("languages")])


def list_tasks(store: Store) -> list[Task]:
    return [Task(row["step"], tuple(row["editions"])) for row in store.read("derived/list_tasks")]


def strike_off(tx: Transaction, tasks: Iterable[Task]) -> None:
    tx.run("derived/strike_off_tasks", tasks=[task._asdict() for task in tasks])
