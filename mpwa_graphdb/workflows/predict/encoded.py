"""Decides from a pair's own texts whether an encoder joins its evidence."""

from dataclasses import replace

from mpwa_graphdb.progress import log
from mpwa_graphdb.workflows.shared.catalogue import evenly
from mpwa_graphdb.workflows.shared.encoders import SAMPLE_VERSES, ChosenEncoder
from mpwa_graphdb.workflows.shared.evidence import Evidence

# With both as many verses and as many bridges, an encoder gains little and takes long.
_PLENTY_OF_VERSES, _PLENTY_OF_BRIDGES = 5000, 3
_FEW_VERSES = 2000


def with_encoder(evidence: Evidence, encoder: ChosenEncoder | None) -> Evidence:
    """The evidence with the encoder where that helps, and else as it is."""
    pair = evidence.pair
    has_plenty = (
        len(pair.verses) >= _PLENTY_OF_VERSES and len(evidence.bridges) >= _PLENTY_OF_BRIDGES
    )
    if not encoder or (has_plenty and not encoder.is_required):
        return evidence
    if not encoder.is_available:
        if evidence.learnt_from < _FEW_VERSES:
            encoder.recommend(
                f"{pair} has only {len(pair.verses):,} verse(s) to learn from, "
                "so its scores are low and doubtful links are left out."
            )
        return evidence
    sample = evenly(pair.verses, SAMPLE_VERSES)
    sides = (evidence.catalogue.tokens(edition, sample, pair) for edition in pair.editions)
    if not encoder.reads(list(zip(*sides, strict=True))):
        log.info("The encoder does not know the languages of %s, so it is not used.", pair)
        return evidence
    return replace(evidence, encoder=encoder)
