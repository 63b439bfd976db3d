import pytest

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.links import place_tokens, read_tokens


def test_a_bitext_may_have_tight_bars_empty_sides_and_odd_spaces(save):
    tokens = read_tokens([save("a b|||x\n\nc ||| \n1\u00a0000 d\u2028e ||| y\n")])
    assert tokens == {
        "1": (("a", "b"), ("x",)),
        "2": ((), ()),
        "3": (("c",), ()),
        "4": (("1\u00a0000", "d\u2028e"), ("y",)),
    }


def test_ids_pair_the_lines_of_a_bitext_or_of_two_files(save):
    expected = {"43003016": (("a", "b"), ("x",))}
    assert read_tokens([save("John 3:16\ta b ||| x\n")]) == expected
    first = save("# title:\tA\n43003015\tc\n43003016\ta b\n", "first")
    assert read_tokens([first, save("43003016\tx\n", "second")]) == expected


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        (["a ||| x\nb\n"], "line 2: expected one"),
        (["1\ta ||| x\n1\tb ||| y\n"], "line 2: verse 1 was already given"),
        (["\n\n"], "no tokens"),
        (["a\nb\n", "x\n"], "file1: it has 1 lines"),
        (["a\n", "1\tx\n"], "file0: it has no verse ids"),
        (["1\ta\n", "x\n"], "file1: it has no verse ids"),
    ],
)
def test_bad_tokens_are_explained(save, contents, message):
    with pytest.raises(InputError, match=message):
        read_tokens([save(content, f"file{n}") for n, content in enumerate(contents)])


def test_tokens_without_ids_follow_the_link_file_or_the_pair(save, read):
    tokens = read_tokens([save("a ||| x\nb ||| y\n", "tokens")])
    placed = place_tokens(tokens, read("r\t0-0\np\t0-0\n"), ["p", "q", "r"])
    assert list(placed.items()) == [("p", tokens["2"]), ("r", tokens["1"])]
    assert list(place_tokens(tokens, read("0-0\n0-0\n"), ["p", "q"])) == ["p", "q"]
    with pytest.raises(MpwaError, match="None of the 2 verses"):
        place_tokens(tokens, read("0-0\n0-0\n"), ["p", "q", "r"])
