"""Aligns again the verses that a new draft has changed, and no others."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import covered_verses, refresh_verses
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.aligners import ALIGNERS, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly

# The aligner learns from this many other occurrences of each word, and this many verses besides.
_OCCURRENCES = 8
_BACKGROUND = 300


def realign(store: Store, catalogue: Catalogue, alignments: Iterable[Run]) -> None:
    """Align the changed verses again as each run was aligned. Imported links stay as they are."""
    for run in alignments:
        if run.changed and run.method in ALIGNERS:
            pair = catalogue.pair_of(*map(catalogue.edition, run.editions))
            log.info("Aligning again the %d changed verse(s) of %s.", len(run.changed), pair)
            chosen = _training_verses(catalogue, pair, run.changed)
            lesson = {each for v in chosen for side in (0, 1) for each in pair.members(side, v)}
            aligner = make_aligner(run.method, anyway=True, **{**run.parameters, "pool": None})
            with aligner.quick().aligning(catalogue.within(lesson), [pair.editions]) as found:
                refresh_verses(store, run, pair, next(found)[1].select(run.changed))


def with_unaligned_groups(store: Store, catalogue: Catalogue, runs: Iterable[Run]) -> Iterator[Run]:
    """Each alignment, in which a group counts as changed if an earlier format left it out."""
    for run in runs:
        pair = catalogue.pair_of(*map(catalogue.edition, run.editions))
        if pair.groups and run.verses < len(pair.verses):
            lacking = pair.groups.keys() - {*covered_verses(store, run), *pair.left_out}
            run = replace(run, changed=tuple(sorted({*run.changed, *lacking})))
        yield run


def _training_verses(catalogue: Catalogue, pair: Pair, changed: Sequence[str]) -> set[str]:
    """The changed verses, and enough others to teach the aligner their words."""
    chosen = {*changed, *evenly(pair.verses, _BACKGROUND)}
    for edition in pair.editions:
        edited = catalogue.tokens(edition, changed, pair)
        words = {fold(form) for tokens in edited for form in tokens}
        seen: Counter[str] = Counter()
        texts = catalogue.tokens(edition, pair.verses, pair)
        for verse, tokens in zip(pair.verses, texts, strict=True):
            if found := words.intersection(map(fold, tokens)):
                chosen.add(verse)
                seen.update(found)
                words -= {word for word in found if seen[word] > _OCCURRENCES}
    return chosen
