"""What the store holds."""

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions, prefer
from mpwa_graphdb.store.isolation import steady, writing
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.catalogue import Catalogue


def editions(store: Store) -> list[Edition]:
    """Every edition, in the order of loading."""
    return list_editions(store)


def runs(store: Store) -> list[Run]:
    """Every finished run, oldest first."""
    return list_runs(store)


def set_default_edition(store: Store, name: str) -> Edition:
    """Make this edition the one that its language code means."""
    with writing(store):
        edition = Catalogue.of(store).edition(name)
        prefer(store, edition)
    return edition


@steady
def stats(store: Store) -> dict[str, int]:
    """How much finished work the store holds."""
    stored, finished = list_editions(store), list_runs(store)
    kinds = {"aligned": "alignment", "predicted": "prediction", "gold": "gold"}
    return {
        "editions": len(stored),
        "languages": len({edition.language for edition in stored}),
        "verses": store.read("store/count_verses")[0]["verses"],
        "segments": sum(edition.verses for edition in stored),
        "tokens": sum(edition.tokens for edition in stored),
        **{
            name: sum(run.links for run in finished if run.kind == kind)
            for name, kind in kinds.items()
        },
        "runs": len(finished),
    }
