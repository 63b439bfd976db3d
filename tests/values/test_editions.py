import pytest

from mpwa_graphdb.values.editions import Edition, Outline, Pair


def outline(*verses, moved=()):
    """From verse numbers of Mark 1, where a tuple is a span."""

    def id(number):
        return f"410010{number:02}" if isinstance(number, int) else number

    own = tuple(id(verse[0] if isinstance(verse, tuple) else verse) for verse in verses)
    spans = tuple((id(verse[0]), id(verse[1])) for verse in verses if isinstance(verse, tuple))
    ones = (1,) * len(own)
    return Outline(own, tuple(map(id, moved)) or own, ones, ones, spans=spans)


@pytest.mark.parametrize(
    ("first", "second", "aligned", "left_out"),
    [
        (outline((1, 2), 3), outline(1, 2, 3), [1, 3], []),
        (outline((1, 2), 3), outline(1, 3), [3], [1]),
        (outline((1, 2), 3), outline(2, 3), [3], [1]),
        (outline((1, 2), 3), outline((1, 2), 3), [1, 3], []),
        (outline((1, 2), 3), outline(1, (2, 3)), [1], []),
        (outline((1, 2), 3), outline((1, 3)), [1], []),
        (outline((1, 2), 3), outline((2, 3), 4, moved=(1, 3)), [1, 3], []),
        (outline(1, 2), outline(1, 2, 3, moved=(1, "41001001b", 2)), [1, 2], []),
        (outline(1, 2, moved=(1, 3)), outline(1, 2, 3), [1, 3], []),
        (outline(1, 2, moved=(1, 3)), outline((1, 2), 3), [1, 3], []),
    ],
)
def test_the_fewest_verses_that_both_divide_alike_are_aligned_as_one(
    first, second, aligned, left_out
):
    edition = Edition("x", "und", 1, 1, "")
    for outlines in (first, second), (second, first):
        pair = Pair((edition, edition), outlines)
        assert [int(verse[5:]) for verse in pair.verses] == aligned
        assert [int(verse[5:]) for verse in pair.left_out] == left_out
        assert set(pair.common) == {*pair.verses, *pair.left_out}


def test_a_group_holds_each_editions_segments_and_any_verse_in_it_opens_it():
    edition = Edition("x", "und", 1, 1, "")
    pair = Pair((edition, edition), (outline((1, 2), 3, 4, 5), outline(1, (2, 4), 5)))
    assert pair.sizes("41001001") == (3, 2)
    assert pair.members(1, "41001001") == ["41001001", "41001002"]
    assert [pair.containing(f"4100100{k}")[-1] for k in range(1, 7)] == list("111156")


def test_pieces_that_both_have_under_one_id_stay_verses_that_a_person_may_link():
    edition, pieces = Edition("x", "und", 1, 1, ""), (1, "41001001b", "41001001c")
    pair = Pair(
        (edition, edition), (outline(1, 2, moved=pieces[:2]), outline(1, 2, 3, moved=pieces))
    )
    assert pair.common == pair.left_out == ("41001001", "41001001b")
