"""Marks the attached links of the first release's predictions, which counted every link as core."""

from collections.abc import Iterator

import numpy as np

from mpwa_graphdb.formats.backup import Backup
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.predictors.lexicon import Lexicon
from mpwa_graphdb.predictors.marking import attached_by_words, labelled
from mpwa_graphdb.predictors.tokens import Tokens, vocabulary
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.store.links import rewrite_verses
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.lexemes.wording import Column
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import ADDED_KINDS, Links
from mpwa_graphdb.values.runs import Run

# The methods that tell attached links by their words. The others go by scores.
_BY_WORDS = "consensus", "trained"


class MarkedBackup(Backup):
    """An archive of an earlier format, read with its predictions' attached links marked."""

    def links(self, run: Run) -> Iterator[Links]:
        as_written = super().links
        derivation = Derivation.of_files(
            self.editions, self.runs, self.outline, self.segments, self.annotations, as_written
        )
        return iter([marked(derivation, run)]) if is_unmarked(derivation, run) else as_written(run)


def is_unmarked(derivation: Derivation, run: Run) -> bool:
    """The second release took such runs over as they were. Its own networks record a coverage."""
    if run.kind != "prediction" or "coverage" in run.parameters:
        return False
    links = derivation.links(run, derivation.covered(run))
    return len(links.core()) == len(links)


def marked(derivation: Derivation, run: Run) -> Links:
    """A prediction's links, marked as its method marks them today."""
    links = derivation.links(run, sorted(derivation.covered(run)))
    base = links.where(~np.isin(links.kind, ADDED_KINDS))
    if run.method not in _BY_WORDS or not len(links):
        return labelled(links, base)
    graphs = _graphs(derivation, run, links)
    first, second = (Tokens.of(graphs, side, vocabulary(graphs.words[side])) for side in (0, 1))
    lexicon = Lexicon.of(links, (first, second))
    return labelled(links, base, attached_by_words(links, graphs, (first, second), lexicon))


def mark_stored(store: Store, run: Run) -> None:
    derivation = Derivation.of(store)
    first, second = map(derivation.named.__getitem__, run.editions)
    pair = Pair((first, second), (derivation.outline(first), derivation.outline(second)))
    links = marked(derivation, run)
    with progress(f"Updating run {run.id}", len(links.verses)) as advance:
        for verses in batches(links.verses, 500):
            rewrite_verses(store, run, pair, links.select(verses))
            advance(len(verses))


def _graphs(derivation: Derivation, run: Run, links: Links) -> Graphs:
    """Only the pair's words and their parts of speech, in the verses of `links`."""

    def chosen(edition: Edition, column: Column) -> Column:
        by_verse = dict(zip(derivation.outline(edition).shared, column, strict=True))
        return [by_verse[verse] for verse in links.verses]

    editions = [derivation.named[name] for name in run.editions]
    words = [chosen(e, [[*map(fold, s.tokens)] for s in derivation.segments(e)]) for e in editions]
    tags = [chosen(e, derivation.column(e, "upos")) if e.annotated else None for e in editions]
    sizes = np.array([list(map(len, side)) for side in words], np.int32)
    return Graphs(links.verses, run.editions, sizes, {}, (words[0], words[1]), (tags[0], tags[1]))
