"""The table of occurrences: a row for each use of some words, and a column for each edition."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_updated
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.explore.queries.counterparts import Found
from mpwa_graphdb.workflows.explore.queries.meanings import in_order
from mpwa_graphdb.workflows.explore.queries.question import Question
from mpwa_graphdb.workflows.explore.queries.renderings import rendered_in
from mpwa_graphdb.workflows.explore.queries.verses import occurrences_of
from mpwa_graphdb.workflows.explore.query import pose
from mpwa_graphdb.workflows.explore.query_reach import describe_runs
from mpwa_graphdb.workflows.shared.catalogue import evenly
from mpwa_graphdb.workflows.typology.languages import Names, choose_editions, headings, place

Row = dict[str, Any]
# A main word renders at least this share of the linked occurrences.
MAIN_SHARE = 0.1


@dataclass(frozen=True)
class Occurrences:
    """`rows` have verse, reference, position, form, lemma, gloss and text, in the `source`.

    `cells` has, for the name of each of `editions`, a rendering or None for each row. `words` has
    the word of which that is a form, or of several the one that renders most of the occurrences.
    """

    source: Edition
    rows: Sequence[Row]
    editions: Sequence[Edition]
    cells: Mapping[str, Sequence[str | None]]
    words: Mapping[str, Sequence[str | None]]

    def table(self, points: Sequence[Row] | None = None) -> list[Row]:
        """`rows` with a column for every language, after the `x` and `y` of a map's `points`."""
        columns = headings(self.editions).items()
        placed = {(point["verse"], point["position"]): point for point in points or ()}
        axes = () if points is None else ("x", "y")
        return [
            row
            | {axis: placed.get((row["verse"], row["position"]), {}).get(axis) for axis in axes}
            | {heading: self.cells[name][at] for name, heading in columns}
            for at, row in enumerate(self.rows)
        ]


@retry_if_updated
def occurrences(
    store: Store,
    words: str | Sequence[str],
    source: str,
    *,
    targets: Names = None,
    run: str | None = None,
) -> Occurrences:
    """Every occurrence of `words` in the edition `source`, with its rendering in the others.

    Args:
        store: What `connect` returns.
        words: One or several forms, lemmas, phrases or glosses.
        source: The edition that the others are compared with.
        targets: Only these editions or languages.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.

    >>> mpwa.occurrences(store, "koira", "fin").table()[0]["form"].lower()
    'koira'
    """
    typed = [words] if isinstance(words, str) else words
    return tabulate(store, ask_for(store, typed, source, run), targets)


def ask_for(store: Store, words: Sequence[str], source: str, run: str | None) -> list[Question]:
    """The query `occurrences`, posed for each word."""
    if not words:
        raise MpwaError("Name at least one word.")
    given = {"source": source, "run": run}
    return [pose(store, "occurrences", given | {"word": word}) for word in dict.fromkeys(words)]


def tabulate(store: Store, asked: Sequence[Question], targets: Names = None) -> Occurrences:
    """One table of the answers to what `ask_for` posed."""
    question = asked[0]
    log.info("Links: %s.", describe_runs(question.drawn_on))
    for note in dict.fromkeys(note for each in asked for note in each.notes):
        log.warning("%s", note)
    linked = {name for each in question.drawn_on for name in each.editions}
    editions = choose_editions(question.catalogue, question.source, targets, linked)
    # Two of the words may cover one token, as a lemma and its form do.
    uses = {use[0].id: use for each in asked for use in each.meanings["word"].uses(store)}
    found = Found(question, in_order(uses.values()))
    rows = occurrences_of(found)
    links = [dict(zip(row.pop("editions"), row.pop("renderings"), strict=True)) for row in rows]
    cells = {e.name: _spelt_alike([each.get(e.name) for each in links]) for e in editions}
    main = {edition.name: _main_words(found, edition.name) for edition in editions}
    return Occurrences(question.source, rows, editions, cells, main)


def divisions(table: Occurrences) -> list[Row]:
    """For each edition, the main `words` that the occurrences are divided among, with examples."""
    references = {row["verse"]: row["reference"] for row in table.rows}
    found = []
    for edition in table.editions:
        column = table.words[edition.name]
        counts = Counter(filter(None, column))
        words = []
        for word, count in counts.most_common():
            if count >= max(2, MAIN_SHARE * counts.total()):
                uses = zip(table.rows, column, strict=True)
                positions = {row["verse"]: row["position"] for row, own in uses if own == word}
                verses = evenly(list(positions), 3)
                words.append(
                    {"word": word, "count": count, "share": count / counts.total()}
                    | {"verses": verses, "examples": [references[verse] for verse in verses]}
                    | {"positions": [positions[verse] for verse in verses]}
                )
        found.append(
            {"language": edition.language, "edition": edition.name, **place(edition)}
            | {"count": counts.total(), "ways": len(words), "words": words}
        )
    return found


def _main_words(found: Found, edition: str) -> list[str | None]:
    words: list[str | None] = [None] * len(found.uses)
    for rendered in reversed(rendered_in(found, edition, range(len(words)))):
        for at in rendered.uses:
            words[at] = rendered.name
    return words


def _spelt_alike(column: Sequence[str | None]) -> list[str | None]:
    """Each rendering in one spelling, lower case if it occurs so: "When" and "when" are one."""
    counts = Counter(filter(None, column))
    worst_first = sorted(counts, key=lambda form: (form == form.lower(), counts[form], form))
    spelling = {fold(form): form for form in worst_first}
    return [spelling[fold(form)] if form else None for form in column]
