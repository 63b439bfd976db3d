"""Counts what the store holds."""

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.runs import list_runs


@retry_if_swept
def stats(store: Store) -> dict[str, int]:
    """How much finished work the store holds.

    Args:
        store: What `connect` returns.

    >>> mpwa.stats(store)["verses"]
    200
    """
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
