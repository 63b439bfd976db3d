"""Chooses the bridges to align."""

from collections.abc import Sequence

from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.workflows.catalogue import Catalogue


def choose_bridges(
    catalogue: Catalogue, pair: Pair, bridges: int | str | Sequence[str]
) -> list[Edition]:
    """The bridges `all`, `none`, or those named."""
    assert not isinstance(bridges, int)
    return catalogue.bridges(pair, bridges)
