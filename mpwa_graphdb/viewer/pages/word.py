"""The page of one word: its renderings, and the verses behind them."""

from collections import defaultdict

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_updated
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.viewer.pages import Asked, Json, sentence
from mpwa_graphdb.viewer.pages.showing import cypher, how_to_query, library_query
from mpwa_graphdb.workflows.explore.queries.counterparts import Found
from mpwa_graphdb.workflows.explore.queries.question import Question
from mpwa_graphdb.workflows.explore.queries.renderings import by_edition
from mpwa_graphdb.workflows.explore.queries.verses import concordance_of
from mpwa_graphdb.workflows.explore.query import answer, pose
from mpwa_graphdb.workflows.shared.results import Result

_MOST_VERSES = 200


def renderings(store: Store, asked: Asked) -> Json:
    """With the runs that were read for each edition, and what else a reader should know."""
    rows, runs, notes, question = answer(store, "translations", _word(asked))
    read = defaultdict(list)
    for run in runs:
        for edition in run.editions:
            read[edition].append(str(Result(run, part_of_best=bool(run.corrected))))
    how = how_to_query("translations", question)
    return {"renderings": rows, "runs": read, "notes": notes, "how": how}


@retry_if_updated
def concordance(store: Store, asked: Asked) -> Json:
    """A word's verses beside the edition `target`: all, or those with one `rendering`."""
    question = pose(store, "concordance", _word(asked) | {"target": asked.get("target")})
    found = Found(question, question.meanings["word"].uses(store))
    if rendering := asked.get("rendering"):
        found = Found(question, [found.uses[at] for at in _rendered_as(found, rendering)])
    covered = (use[0].verse for use in found.uses if found.covered[use[0].verse].editions)
    shown = set(list(dict.fromkeys(covered))[: _MOST_VERSES + 1])
    rows = concordance_of(Found(question, [use for use in found.uses if use[0].verse in shown]))
    verses = [
        {
            "verse": row["verse"],
            "reference": row["reference"],
            "source": _marked(row["text"], row["positions"]),
            "target": _marked(row["translation"], row["target_positions"]),
        }
        for row in rows[:_MOST_VERSES]
    ]
    more = len(rows) > _MOST_VERSES
    return {"verses": verses, "more": more, "cypher": _cypher(question, rendering)}


def _word(asked: Asked) -> Json:
    return {key: asked.get(key) for key in ("word", "source", "links")}


def _rendered_as(found: Found, rendering: str) -> list[int]:
    """The occurrences with this rendering, or else with a phrase that has this word."""
    counted = [each for own in by_edition(found) for each in own.found]
    chosen = (
        [each for each in counted if each.name == rendering]
        or [each for each in counted if fold(each.name) == fold(rendering)]
        or [each for each in counted if fold(rendering) in fold(each.name).split()]
    )
    return sorted({at for each in chosen for at in each.uses})


def _cypher(question: Question, rendering: str | None) -> list[Json]:
    if not question.is_plain:
        return []
    if not rendering:
        return [library_query("concordance", question)]
    word, target = question.meanings["word"].whole_word, question.values["target"]
    values = {"word": word, "source": question.source.name, "target": target}
    return [cypher("viewer/rendered_verses", **values, rendering=rendering)]


def _marked(text: str, positions: list[int]) -> Json:
    """A concordance line's tokens, without the brackets around those at `positions`."""
    tokens = [token[1:-1] if k in positions else token for k, token in enumerate(text.split(" "))]
    return sentence(tokens) | {"marked": positions}
