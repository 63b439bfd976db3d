"""Imports the links of another aligner, or a person's."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from pathlib import Path

import numpy as np

from mpwa_graphdb.errors import ConfirmationNeeded, some, unknown
from mpwa_graphdb.formats.links import StoredPair
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import write_run
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run, RunKind
from mpwa_graphdb.workflows.align.corrections import unedited
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, named
from mpwa_graphdb.workflows.shared.link_files import read_onto
from mpwa_graphdb.workflows.shared.results import PairRuns, Result, joined

_KINDS: dict[str, RunKind] = {"aligned": "alignment", "gold": "gold", "corrections": "gold"}
# A verse that is left with a smaller share of its number of links was probably not finished.
_LEAST_SHARE = 0.2


def import_links(
    store: Store,
    path: str | Path,
    pair: str,
    *,
    kind: str,
    format: str | None = None,
    encoding: str | None = None,
    one_based: bool = False,
    tokens: Sequence[str | Path] = (),
    yes: bool = False,
) -> Run:
    """Store the links in a file: another aligner's, or a person's.

    Args:
        store: What `connect` returns.
        path: The file of links.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        kind: `aligned` replaces the pair's alignment. `gold` joins its gold, verse by verse.
            `corrections` are gold that the `best` links use. Verses that are as they were exported
            are left out; if all are, the result is the run that has their links already.
        format: The files' format, if it is not recognised.
        encoding: The files' encoding, if it is not Unicode.
        one_based: Whether the file's positions count from 1.
        tokens: Files with the tokens that the links index, if those are not the stored ones; or
            `["stored"]` or `["spaces"]`, if they count the stored tokens or words between spaces.
        yes: Go ahead even if many links go, or verses that a person has corrected.

    >>> mpwa.import_links(store, "fin-heb.gold", "fin-heb", kind="gold").verses
    40
    """
    if kind not in _KINDS:
        raise unknown("kind of links", kind, _KINDS)
    with writing(store):
        catalogue = Catalogue.of(store)
        runs = PairRuns.of(store, catalogue.pair(pair))
        links, file = read_onto(
            StoredPair(runs.pair, catalogue.segments),
            Path(path),
            gold=kind != "aligned",
            format=format,
            encoding=encoding,
            one_based=one_based,
            tokens=tokens,
        )
        run = Run(_KINDS[kind], "import", runs.pair.names, {"files": [Path(path).name]})
        if kind == "aligned":
            return _replace_alignment(store, runs, run, links, yes)
        if kind == "gold":
            return _join_gold(store, runs, run, links, yes)
        same = unedited(store, runs, file, links)
        links = links.select([verse for verse in links.verses if verse not in same])
        _report_taken(runs.pair, links, len(same))
        if not links.verses:
            return runs.latest("gold") or runs.results()[-1].run
        return _join_gold(store, runs, replace(run, corrected=links.verses), links, yes)


def _replace_alignment(store: Store, runs: PairRuns, run: Run, links: Links, yes: bool) -> Run:
    if old := runs.latest("alignment"):
        stored = Result(old).read(store, runs.pair)
        if links == stored and not old.changed:
            log.info("Run %s has these links already.", old.id)
            return old
        lost = {stored.verses[row] for row in set(stored.rows.tolist())}.difference(links.verses)
        if lost and not yes:
            raise ConfirmationNeeded(
                f"This replaces the whole alignment {old} by a file of {len(links.verses):,} "
                f"verse(s). {len(lost):,} other verse(s) would lose their links."
            )
    run = _write(store, run, runs.pair, links, old)
    if old:
        log.info("Replaced the alignment %s.", old)
    return run


def _join_gold(store: Store, runs: PairRuns, run: Run, links: Links, yes: bool) -> Run:
    """Store the pair's gold with the file's verses in the place of its own."""
    pair, old = runs.pair, runs.latest("gold")
    stored = Result(old).read(store, pair) if old else Links.from_dict({})
    before = dict(stored.items())
    differing = {verse for verse, found in links.items() if before.get(verse, found) != found}
    # Corrections take the place of the best links too.
    results = [*(runs.best_first() if run.corrected else ()), *([Result(old)] if old else ())]
    replaced = joined(runs.first_of(store, results, links.verses), links.verses)
    loss, is_severe = _loss(pair, replaced, links, bool(run.corrected))
    if overwritten := sorted(differing.intersection(old.corrected if old else ())):
        loss += f" That overwrites {len(overwritten):,} corrected verse(s): "
        loss += f"{_named(pair, overwritten, 5)}."
    if (is_severe or overwritten) and not yes:
        raise ConfirmationNeeded(loss.strip())
    if loss:
        log.warning("%s", loss.strip())
    if not old:
        return _write(store, run, pair, links, None)
    covered = {*stored.verses, *links.verses}
    # Of two verses with one id, `select` takes the later.
    merged = Links.concatenate([stored, links]).select([v for v in pair.common if v in covered])
    kept = [verse for verse in old.corrected if verse not in differing]
    corrected = tuple(dict.fromkeys([*kept, *run.corrected]))
    if merged == stored and set(corrected) == set(old.corrected):
        log.info("Run %s has these links already.", old.id)
        return old
    files = [*old.parameters.get("files", ()), *run.parameters["files"]]
    run = replace(
        run,
        parameters={**old.parameters, "files": files},
        corrected=corrected,
        changed=tuple(sorted(set(old.changed).difference(links.verses))),
    )
    return _write(store, run, pair, merged, old)


def _loss(pair: Pair, old: Links, new: Links, is_correction: bool) -> tuple[str, bool]:
    """How many links go, in words, and whether that is too many to go without a question."""
    new = new.select(old.verses)
    gone = len(np.setdiff1d(old.keys, new.keys))
    if not gone:
        return "", False
    is_gutted = np.diff(new.offsets) < _LEAST_SHARE * np.diff(old.offsets)
    loss = f"{gone:,} of the {len(old):,} links in the file's verses go."
    if gutted := list(compress(old.verses, is_gutted)):
        loss += f" Hardly any are left in {_named(pair, gutted, 5)}."
    return loss, bool(gutted) or (is_correction and 2 * gone > len(old))


def _report_taken(pair: Pair, taken: Links, left_out: int) -> None:
    if left_out:
        log.info("Left out %s verse(s) that are as they were exported.", f"{left_out:,}")
    if taken.verses:
        log.info(
            "Corrected in %d verse(s): %s.", len(taken.verses), _named(pair, taken.verses, 200)
        )


def _named(pair: Pair, verses: Sequence[str], most: int) -> str:
    return some([named(pair, verse) for verse in verses], most)


def _write(store: Store, run: Run, pair: Pair, links: Links, old: Run | None) -> Run:
    with progress("Importing", len(links.verses)) as advance:
        return write_run(store, run, pair, [links], advance, replaces=old)
