import pytest

from mpwa_graphdb.text.edits import moved_annotations, untouched
from mpwa_graphdb.values.texts import Annotation


@pytest.mark.parametrize(
    ("old", "new", "positions"),
    [
        ("the dog sleeps", "the old dog sleeps", [[0], [2], [3]]),
        ("the dgo sleeps", "the dog sleeps", [[0], None, [2]]),
        ("The dog sleeps", "Now the dog sleeps", [[1], [2], [3]]),
        ("then he ran home", "he ran home then", [[3], [0], [1], [2]]),
        ("a b c , a b c", "x b c , a b c", [None, [1], [2], [3], [4], [5], [6]]),
        ("a well-known dog", "a well - known dog", [[0], [1, 3], [4]]),
        ("the dog sleeps at home", "a king rode to the city", [None] * 5),
    ],
)
def test_untouched_words_are_found_again(old, new, positions):
    found = untouched(old.split(), new.split())
    assert [found.get(i) for i in range(len(positions))] == positions


def test_a_head_follows_its_word_or_goes_with_it():
    old = [Annotation("a", "A", head=1), Annotation("b", "B", head=2), Annotation("c", head=-1)]
    new = ["x", "a", "b", "y"]
    assert moved_annotations(old, untouched("abc", new), new) == (
        Annotation("x"),
        Annotation("a", "A", head=2),
        Annotation("b", "B"),
        Annotation("y"),
    )
