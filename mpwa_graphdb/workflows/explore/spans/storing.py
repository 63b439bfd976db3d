"""Keeps the spans of a projection on the stored segments, where `show` and the viewer find them."""

from collections.abc import Mapping, Sequence

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.segments import rewrite_texts
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.explore.spans.given import Given, own_markup
from mpwa_graphdb.workflows.explore.spans.inputs import Editions
from mpwa_graphdb.workflows.explore.spans.portions import Portion


def store_spans(
    store: Store, editions: Editions, labelled: Mapping[Edition, Given], portions: Sequence[Portion]
) -> None:
    """They replace those of an earlier projection. The markup of an edition's file stays."""
    carried = {each.verse: each for portion in portions for each, _ in portion.by_segment()}
    for edition, segments in {**labelled, editions.targets[0]: carried}.items():
        changed = []
        for stored in editions.catalogue.segments(edition, list(segments)):
            # Having no tags tells them from the edition's own.
            spans = (m._replace(opening="", closing="") for m in segments[stored.verse].markup)
            markup = (*own_markup(stored), *spans)
            if markup != stored.markup:
                changed.append(stored._replace(markup=markup))
        rewrite_texts(store, edition, editions.catalogue.outline(edition), changed)
