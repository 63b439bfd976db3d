"""SimAlign (Jalili Sabet et al., 2020): links between the subwords whose embeddings are closest.

The matchings are the simalign package's. The embeddings are our own, because the package embeds
both sentences anew for every pair, and truncates long ones.
"""

from collections.abc import Sequence

import numpy as np

from mpwa_graphdb.errors import import_extra
from mpwa_graphdb.pretrained import HubModel
from mpwa_graphdb.text.encoder import Encoder
from mpwa_graphdb.values.embeddings import Embedding
from mpwa_graphdb.values.links import Kind, Link, Links

DEFAULT_MODEL = "google-bert/bert-base-multilingual-cased"
# The paper's eighth layer of twelve.
_DEPTH = 2 / 3


def encoder(model: str = DEFAULT_MODEL) -> Encoder:
    import_extra("simalign", "simalign")  # Fail before the download, not after it.
    return Encoder(HubModel(model, "simalign"), [_DEPTH])


def align(verses: Sequence[str], first: Sequence[Embedding], second: Sequence[Embedding]) -> Links:
    """Argmax's links as `BOTH`, and those that Itermax adds as `LOOSE`.

    A link weighs (1 + cosine) / 2 of its closest matched subwords.
    """
    return Links.from_dict(dict(zip(verses, map(_match, first, second), strict=True)))


def _match(first: Embedding, second: Embedding) -> list[Link]:
    """A link for each matched pair of subwords, best first, since `Links` keeps the earlier."""
    if not (first.positions.size and second.positions.size):
        return []
    matcher = import_extra("simalign", "simalign").SentenceAligner
    similarity = matcher.get_similarity(first.vectors[0], second.vectors[0]).clip(0, 1)
    forward, reverse = matcher.get_alignment_matrix(similarity)
    kinds = np.where(forward * reverse, Kind.BOTH, Kind.LOOSE)
    links = [
        Link(first.positions[i], second.positions[j], kinds[i, j], similarity[i, j])
        for i, j in np.argwhere(matcher.iter_max(similarity))
    ]
    return sorted(links, key=lambda link: (link.kind != Kind.BOTH, -link.weight))
