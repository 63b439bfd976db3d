import numpy as np
import pytest

import mpwa_graphdb as mpwa
from benchmarks.bitexts import encipher
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.lining.many import common_groups
from mpwa_graphdb.text.sentences import split_sentences
from tests.demo_lines import LINES


def write(folder, **documents):
    for language, text in documents.items():
        (folder / f"{language}.txt").write_text(text, encoding="utf-8")
    return [folder / f"{language}.txt" for language in documents]


def test_joined_and_omitted_sentences_are_found(tmp_path):
    # Hebrew shares no spelling with English. It joins each tenth sentence, and lacks 101 to 120.
    rows = [[n] for n in range(1, 201) if not 100 < n <= 120 and n % 10 != 6]
    rows = [[n, n + 1] if n % 10 == 5 else [n] for [n] in rows]
    hebrew = (" ".join(LINES["heb"][n - 1] for n in row) for row in rows)
    files = write(tmp_path, eng="\n".join(LINES["eng"]), heb="\n".join(hebrew))
    found = [group.numbers for group in mpwa.line_up(files, sentences=True)]
    wanted = {(tuple(row), (number,)) for number, row in enumerate(rows, 1)}
    assert len(wanted.intersection(found)) > 0.95 * len(wanted)
    assert sum(not other and 100 < own[0] <= 120 for own, other in found) >= 18
    for side, count in enumerate((200, len(rows))):
        assert [n for group in found for n in group[side]] == list(range(1, count + 1))


@pytest.mark.model
def test_an_encoder_lines_up_what_is_too_short_to_learn_from(tmp_path):
    kept = [n for n in range(1, 25) if n not in (3, 4, 11, 19)]
    hebrew = "\n".join(LINES["heb"][n - 1] for n in kept)
    files = write(tmp_path, eng="\n".join(LINES["eng"][:24]), heb=hebrew)
    wanted = {((n,), (number,)) for number, n in enumerate(kept, 1)}
    without, encoded = (
        wanted & {group.numbers for group in mpwa.line_up(files, sentences=True, encoder=encoder)}
        for encoder in (False, True)
    )
    assert len(without) < 18 <= len(encoded)


@pytest.mark.model
def test_an_encoder_changes_nothing_in_a_language_that_it_does_not_know(tmp_path):
    kept = {str(n): tuple(line.split()) for n, line in enumerate(LINES["fin"][:60]) if n % 7}
    unknown = "\n".join(map(" ".join, encipher(kept).values()))
    files = write(tmp_path, eng="\n".join(LINES["eng"][:60]), qaa=unknown)
    without, encoded = (mpwa.line_up(files, sentences=True, encoder=e) for e in (False, True))
    assert encoded == without


def test_the_command_writes_files_that_load_reads(tmp_path, cli):
    files = write(
        tmp_path,
        eng="Anna sleeps. Tom eats a red apple, and Lisa sings a song.\n\nIt is 1999.",
        deu="Anna schläft. Tom isst einen roten Apfel. Lisa singt ein Lied. Es ist 1999.",
        swe="Anna sover.\nTom äter ett rött äpple.\nLisa sjunger en sång.\nDet är 1999.\n",
    )
    assert "line-up" in cli("predict", *files, status=1).err
    for _ in range(2):
        cli("line-up", *files, "-o", tmp_path / "out")
    assert (tmp_path / "out" / "groups.tsv").read_text() == "1\t1\t1\n2\t2 3\t2 3\n3\t4\t4\n"
    texts = {text.language: text.segments for text in read_texts([tmp_path / "out"])}
    assert [len(segments) for segments in texts.values()] == [3, 3, 3]
    assert texts["deu"][1].text == "Tom isst einen roten Apfel. Lisa singt ein Lied."
    assert "would be overwritten" in cli("line-up", *files, "-o", tmp_path, status=1).err


def test_one_sentence_each_is_one_group(tmp_path):
    [group] = mpwa.line_up(write(tmp_path, eng="Good morning.", fin="Hyvää huomenta."))
    assert group.texts == ("Good morning.", "Hyvää huomenta.")


@pytest.mark.parametrize(
    ("other", "message"), [("\n \n", "has no text"), ("<html><p>Hei</p></html>", "looks like HTML")]
)
def test_what_is_no_plain_text_is_refused_and_nothing_is_written(tmp_path, other, message):
    with pytest.raises(mpwa.MpwaError, match=message):
        mpwa.line_up(write(tmp_path, eng="Hello.", fin=other), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_group_of_many_ends_where_every_document_has_an_end():
    joins_two = np.array([(0, 0), (2, 1), (3, 2)])
    adds_one = np.array([(0, 0), (1, 1), (2, 2), (2, 3), (3, 4)])
    found = [[list(own) for own in group] for group in common_groups([joins_two, adds_one])]
    assert found == [[[0, 1], [0], [0, 1]], [[], [], [2]], [[2], [1], [3]]]


@pytest.mark.parametrize(
    ("lines", "sentences"),
    [
        (['Mr. J. Smith came. "Yes!" he said.'], ["Mr. J. Smith came.", '"Yes!" he said.']),
        (
            ["A title", "", "It was a", "dark night. We", "slept."],
            ["A title", "It was a dark night.", "We slept."],
        ),
        (["A title", "It rained.", "We slept."], ["A title", "It rained.", "We slept."]),
        (["他说：“好。”我走了。"], ["他说：“好。”", "我走了。"]),
    ],
)
def test_a_document_is_split_into_sentences(lines, sentences):
    assert split_sentences(lines, "eng") == sentences
