"""The page of one word: its renderings, and the verses behind them."""

from collections import defaultdict

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.viewer.pages import Asked, Json, sentence
from mpwa_graphdb.workflows.explore.query import answer
from mpwa_graphdb.workflows.shared.results import Result

_MOST_VERSES, _ALL_VERSES = 200, 100_000_000


def renderings(store: Store, asked: Asked) -> Json:
    """With the runs that were read for each edition, and what else a reader should know."""
    rows, runs, notes = answer(store, "translations", _word(asked))
    read = defaultdict(list)
    for run in runs:
        for edition in run.editions:
            read[edition].append(str(Result(run, part_of_best=bool(run.corrected))))
    return {"renderings": rows, "runs": read, "notes": notes}


def concordance(store: Store, asked: Asked) -> Json:
    """A word's verses beside the edition `target`: all, or those with one `rendering`."""
    rendering = asked.get("rendering")
    # Neo4j plans a statement anew if a parameter turns null, so there is always a limit.
    limit = _ALL_VERSES if rendering else _MOST_VERSES + 1
    rows = answer(
        store, "concordance", _word(asked) | {"target": asked.get("target"), "limit": limit}
    ).rows
    rows = [row for row in rows if row["edition"] and (not rendering or _renders(row, rendering))]
    verses = [
        {
            "verse": row["verse"],
            "reference": row["reference"],
            "source": _marked(row["text"], row["positions"]),
            "target": _marked(row["translation"], row["target_positions"]),
        }
        for row in rows[:_MOST_VERSES]
    ]
    return {"verses": verses, "more": len(rows) > _MOST_VERSES}


def _word(asked: Asked) -> Json:
    return {key: asked.get(key) for key in ("word", "source", "links")}


def _renders(row: Json, rendering: str) -> bool:
    wanted, found = list(map(fold, rendering.split(" "))), list(map(fold, row["counterparts"]))
    # Where the word occurs twice, a row pools the counterparts of both.
    return wanted == found if len(row["positions"]) == 1 else set(wanted) <= set(found)


def _marked(text: str, positions: list[int]) -> Json:
    """A concordance line's tokens, without the brackets around those at `positions`."""
    tokens = [token[1:-1] if k in positions else token for k, token in enumerate(text.split(" "))]
    return sentence(tokens) | {"marked": positions}
