"""Scores one link file against another, with no database."""

from pathlib import Path

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.evaluation.metrics import Score, score
from mpwa_graphdb.formats.links import read_links
from mpwa_graphdb.progress import log


def evaluate_files(links: str | Path, gold: str | Path) -> Score:
    """Score `links` on the verses of `gold`. A file without verse ids is matched line by line."""
    system = read_links(Path(links), gold=False)
    truth = read_links(Path(gold), gold=True)
    found, wanted = system.links, truth.links
    if (system.numbered or truth.numbered) and not (system.sparse or truth.sparse):
        if len(found.verses) != len(wanted.verses):
            raise InputError(
                links,
                f"it has {len(found.verses):,} verses, but {gold} has {len(wanted.verses):,}. "
                "Files without verse ids must be equally long.",
            )
        found = found.renamed(dict(zip(found.verses, wanted.verses, strict=True)))
    lacking = len(set(wanted.verses).difference(found.verses))
    if lacking == len(wanted.verses):
        raise InputError(links, f"it has none of the verses of {gold}.")
    if lacking:
        log.warning("%s lacks %d gold verse(s), which count as having no links.", links, lacking)
    if system.looks_one_based != truth.looks_one_based and len(wanted.verses) >= 20:
        log.warning("%s seems to count from 1.", links if system.looks_one_based else gold)
    return score(found, wanted)
