"""Brings runs up to date in the verses that a new draft has changed, and in no others."""

from collections import Counter
from collections.abc import Iterable, Sequence

from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import refresh_verses
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.predict.methods import Method
from mpwa_graphdb.workflows.shared.aligners import ALIGNERS, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly
from mpwa_graphdb.workflows.shared.evidence import Evidence

# The aligner learns from this many other occurrences of each word, and this many verses besides.
_OCCURRENCES = 8
_BACKGROUND = 300


def realign(store: Store, catalogue: Catalogue, alignments: Iterable[Run]) -> None:
    """Align the changed verses again as each run was aligned. Imported links stay as they are."""
    for run in alignments:
        if run.changed and run.method in ALIGNERS:
            pair = catalogue.pair_of(*map(catalogue.edition, run.editions))
            lesson = _training_verses(catalogue, pair, run.changed)
            aligner = make_aligner(run.method, **{**run.parameters, "pool": None}).quick()
            with aligner.aligning(catalogue.within(lesson), [pair.editions]) as found:
                refresh_verses(store, run, pair, next(found)[1].select(run.changed))


def repredict(
    run: Run, method: Method, evidence: Evidence, verses: Sequence[str], scheduler: str | None
) -> Run:
    """Predict again those of `verses` that have changed since the run was made."""
    changed = set(run.changed)
    wanted = [verse for verse in verses if verse in changed]
    log.info("Predicting again the %d changed verse(s) of run %s.", len(wanted), run.id)
    with method.predicting(run, evidence, wanted, scheduler)[1] as batches:
        links = Links.concatenate(batches)
    refresh_verses(evidence.store, run, evidence.pair, links)
    return next(each for each in list_runs(evidence.store, run.editions[0]) if each.id == run.id)


def outdated(runs: Iterable[Run], wanted: Run) -> Run | None:
    """The pair's newest prediction, if only changed verses keep it from being the one `wanted`."""
    own = [run for run in runs if run.kind == "prediction" and run.editions == wanted.editions]
    for run in own[-1:]:
        is_alike = (run.method, run.bridges) == (wanted.method, wanted.bridges)
        if is_alike and wanted.parameters.items() <= run.parameters.items():
            return run if run.changed and not run.stale else None
    return None


def _training_verses(catalogue: Catalogue, pair: Pair, changed: Sequence[str]) -> set[str]:
    """The changed verses, and enough others to teach the aligner their words."""
    chosen = {*changed, *evenly(pair.verses, _BACKGROUND)}
    for edition in pair.editions:
        words = {fold(form) for tokens in catalogue.tokens(edition, changed) for form in tokens}
        seen: Counter[str] = Counter()
        for verse, tokens in zip(pair.verses, catalogue.tokens(edition, pair.verses), strict=True):
            if found := words.intersection(map(fold, tokens)):
                chosen.add(verse)
                seen.update(found)
                words -= {word for word in found if seen[word] > _OCCURRENCES}
    return chosen
