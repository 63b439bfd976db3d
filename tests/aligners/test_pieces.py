import numpy as np

from mpwa_graphdb.aligners.eflomal import Settings, encode
from mpwa_graphdb.aligners.pieces import LONGEST_PIECE, align_in_pieces
from mpwa_graphdb.values.links import Links


def test_the_links_of_a_long_segments_pieces_are_put_back_in_place():
    longest = []

    def every_other_word(verses, first, second, _settings):
        longest.append(np.diff(second.offsets).max())
        sizes = np.diff(first.offsets)
        return Links.from_dict(
            {v: [(i, 2 * i) for i in range(sizes[n])] for n, v in enumerate(verses)}
        )

    # The last sentence is only training text.
    sizes = [3, 210, 2, 90]
    first, second = (encode([["w"] * size * n for size in sizes], Settings()) for n in (1, 2))
    links = dict(align_in_pieces(every_other_word, ["a", "b", "c"], first, second, None).items())
    assert longest[0] <= LONGEST_PIECE
    assert [[link[:2] for link in found] for found in links.values()] == [
        [(i, 2 * i) for i in range(size)] for size in sizes[:3]
    ]
