import random

import pytest
from machine.scripture import (
    ENGLISH_VERSIFICATION,
    ORIGINAL_VERSIFICATION,
    RUSSIAN_ORTHODOX_VERSIFICATION,
    VULGATE_VERSIFICATION,
)

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.text.numbering import (
    VERSIFICATIONS,
    Profile,
    check_vrs,
    describe,
    number,
    out_of_step,
)
from mpwa_graphdb.text.references import is_bible_id, verse_id

JOB, PSALMS, DANIEL, JOEL, JONAH, MALACHI, MARK = 18, 19, 27, 29, 32, 39, 41


def ids(book, scheme=ENGLISH_VERSIFICATION):
    chapters = range(1, scheme.get_last_chapter(book) + 1)
    return [
        verse_id(book, chapter, verse + 1)
        for chapter in chapters
        for verse in range(scheme.get_last_verse(book, chapter))
    ]


def flat(book, scheme=ENGLISH_VERSIFICATION):
    """Lengths that say nothing."""
    return dict.fromkeys(ids(book, scheme), 100)


def translation(book, seed):
    """An English-numbered book whose lengths follow, with noise, those of every other seed."""
    source, noise = random.Random(book), random.Random(seed)
    return {
        id: round((80 + seed) * source.lognormvariate(0, 0.4) * noise.lognormvariate(0, 0.08))
        for id in ids(book)
    }


def witnesses(book):
    return [Profile(f"witness{seed}", translation(book, seed)) for seed in range(3)]


def rewritten(lengths, chapter, change):
    """The same book with `change` applied to the list of one chapter's lengths."""
    sizes = change([size for id, size in lengths.items() if id.startswith(chapter)])
    others = {id: size for id, size in lengths.items() if not id.startswith(chapter)}
    return others | {f"{chapter}{verse:03}": size for verse, size in enumerate(sizes, 1)}


def join_5_and_6(sizes):
    return [*sizes[:4], sizes[4] + sizes[5], *sizes[6:]]


def split_5(sizes):
    return [*sizes[:4], sizes[4] // 4, sizes[4] - sizes[4] // 4, *sizes[5:]]


def alone(lengths, **declared):
    return number([Profile("x", lengths, **declared)])["x"]


def among_witnesses(lengths, book):
    mappings = number([Profile("x", lengths), *witnesses(book)])
    assert not any(mappings[witness.name] for witness in witnesses(book))
    return mappings["x"]


def test_english_numbers_stay():
    assert alone({id: size for book in range(1, 67) for id, size in flat(book).items()}) == {}


def test_traditions_may_change_from_book_to_book():
    mapping = alone(flat(JOEL) | flat(MALACHI, ORIGINAL_VERSIFICATION))
    assert mapping == {f"390030{18 + verse}": f"3900400{verse}" for verse in range(1, 7)}


def test_traditions_may_change_within_a_book():
    hebrew = flat(DANIEL, ORIGINAL_VERSIFICATION)
    lengths = {id: 100 for id in hebrew if id < "27005"} | {
        id: 100 for id in ids(DANIEL) if id > "27005"
    }
    mapping = alone(lengths)
    assert mapping["27003031"] == "27004001"
    assert {id[:5] for id in mapping} == {"27003", "27004"}


def test_titles_get_the_same_ids_in_every_tradition():
    hebrew = alone(flat(PSALMS, ORIGINAL_VERSIFICATION))
    russian = alone(flat(PSALMS, RUSSIAN_ORTHODOX_VERSIFICATION))
    expected = ["19051000", "19051000b", "19051001"]
    assert [hebrew[f"1905100{verse}"] for verse in (1, 2, 3)] == expected
    assert [russian[f"1905000{verse}"] for verse in (1, 2, 3)] == expected
    assert russian["19115001"] == "19116010"


def test_greek_additions_to_daniel_meet_across_traditions():
    latin = alone(flat(DANIEL, VULGATE_VERSIFICATION))
    assert latin["27003091"] == "27003024"
    assert latin["27013001"] == "75001001"
    russian = alone(flat(DANIEL, RUSSIAN_ORTHODOX_VERSIFICATION))
    assert all(latin[f"270030{verse}"] == russian[f"270030{verse}"] for verse in range(24, 91))


def test_additions_stay_where_the_edition_also_has_them_as_a_book():
    mapping = alone(flat(DANIEL, VULGATE_VERSIFICATION) | {"75001001": 80})
    assert "27013001" not in mapping


def test_lengths_reveal_hebrew_psalms_squeezed_into_english_counts():
    lengths = translation(PSALMS, 9)
    for psalm in "19018", "19019", "19020", "19021", "19022":
        lengths = rewritten(lengths, psalm, lambda old: [35, *old[:-2], old[-2] + old[-1]])
    mapping = among_witnesses(lengths, PSALMS)
    assert (mapping["19019001"], mapping["19019002"]) == ("19019000", "19019001")
    assert {id[:5] for id in mapping} == {"19018", "19019", "19020", "19021", "19022"}


def test_a_join_that_no_table_knows_is_found_by_lengths():
    lengths = rewritten(translation(MARK, 9), "41003", join_5_and_6)
    assert alone(lengths) == {}
    expected = {verse_id(MARK, 3, verse): verse_id(MARK, 3, verse + 1) for verse in range(6, 35)}
    assert among_witnesses(lengths, MARK) == expected


def test_the_longer_piece_of_a_split_verse_takes_its_id():
    mapping = among_witnesses(rewritten(translation(MARK, 9), "41003", split_5), MARK)
    assert [mapping[f"4100300{verse}"] for verse in (5, 6, 7)] == [
        "41003005b",
        "41003005",
        "41003006",
    ]


def test_a_moved_chapter_break_is_found_by_counts():
    lengths = rewritten(flat(JOB), "18020", lambda old: old[:-2])
    mapping = alone(rewritten(lengths, "18021", lambda old: [100, 100, *old]))
    assert (mapping["18021001"], mapping["18021003"]) == ("18020028", "18021001")


def test_a_missing_verse_shifts_nothing():
    lengths = translation(MARK, 9)
    del lengths["41007016"], lengths["41003035"]
    assert among_witnesses(lengths, MARK) == {}


def test_unrelated_lengths_move_nothing():
    rng = random.Random(1)
    editions = [
        Profile(name, {id: rng.randint(20, 300) for id in ids(PSALMS) + ids(MARK)})
        for name in "abcd"
    ]
    assert not any(number(editions).values())


@pytest.mark.parametrize(
    "own",
    [
        [],
        ["1", "2", "s3", "4300301６"],
        ["19051001", "19051002", "19051003"],
        [f"1902200{verse}" for verse in range(1, 7)],
        ["43003016"],
        ["20230101", "99001001", "43000000"],
    ],
)
def test_excerpts_and_other_corpora_are_left_alone(own):
    lengths = dict.fromkeys(own, 50)
    assert alone(lengths) == among_witnesses(lengths, PSALMS) == {}


def test_a_declared_tradition_holds_where_the_text_is_silent():
    assert alone({"19022001": 50}, versification="lxx") == {"19022001": "19023001"}
    assert alone({"19022001": 50}, versification="no such scheme") == {}


def test_a_declared_tradition_yields_to_the_text_but_a_forced_one_does_not():
    assert alone(flat(JONAH), versification="original") == {}
    assert alone(flat(JONAH), versification="hebrew", forced=True)["32002002"] == "32002001"
    hebrew = flat(JONAH, ORIGINAL_VERSIFICATION)
    assert alone(hebrew, versification="english")["32002001"] == "32001017"
    assert alone(hebrew, versification="english", forced=True) == {}
    assert alone(hebrew, versification="none", forced=True) == {}


def test_an_unknown_forced_tradition_is_refused():
    with pytest.raises(MpwaError, match="Did you mean vulgate"):
        alone(flat(JONAH), versification="vulgat", forced=True)


def test_a_vrs_file_maps_through_the_original_numbering():
    vrs = "# Ours\nJOL 1:20\nJOL 1:1-2 = JOL 3:1-2\n#! &JOL 1:3-4 = JOL 1:3\n"
    lengths = {f"2900100{verse}": 50 for verse in range(1, 6)}
    assert alone(lengths, vrs=vrs) == {
        "29001001": "29002028",
        "29001002": "29002029",
        "29001004": "29001003b",
    }


@pytest.mark.parametrize(
    "line", ["XYZ 1:3", "GEN 1", "GEN 1:1 =", "GEN 1:1-999999999 = GEN 2:1", "-GEN", "<html>"]
)
def test_a_bad_vrs_line_is_named(line):
    with pytest.raises(InputError, match=r"custom\.vrs, line 3"):
        check_vrs(f"\ufeff# 1611\r\nGEN 1:31\r\n{line}\r\n", "custom.vrs")


def test_fixed_editions_are_evidence_and_get_no_mapping():
    lengths = rewritten(translation(MARK, 9), "41003", join_5_and_6)
    mappings = number([Profile("x", lengths)], [(each, {}) for each in witnesses(MARK)])
    assert mappings == {"x": among_witnesses(lengths, MARK)}


def test_an_edition_follows_its_fixed_sibling():
    first, second = (rewritten(translation(MARK, seed), "41003", join_5_and_6) for seed in (8, 9))
    free = [Profile("second", second), *witnesses(MARK)]
    assert number(free)["second"]
    assert number(free, [(Profile("first", first), {})])["second"] == {}


@pytest.mark.parametrize("seed", range(8))
def test_ragged_editions_map_one_to_one_in_any_order(seed):
    rng = random.Random(seed)
    editions = witnesses(JONAH)
    for name in VERSIFICATIONS:
        own = [
            verse_id(book, chapter, verse) + rng.choice(["", "", "", "", "b"])
            for book in rng.sample([PSALMS, DANIEL, JOEL, JONAH, 75, 93], 2)
            for chapter in rng.sample(range(15), 4)
            for verse in range(rng.randint(0, 2), rng.choice([3, 12, 40]))
        ]
        lengths = {id: rng.randint(0, 300) for id in own}
        editions.append(Profile(name, lengths, name, forced=rng.random() < 0.3))
    mappings = number(editions)
    assert mappings == number(rng.sample(editions, len(editions)))
    for edition in editions:
        shared = {mappings[edition.name].get(id, id) for id in edition.lengths}
        assert len(shared) == len(edition.lengths)
        assert all(map(is_bible_id, shared))


def test_the_report_has_a_line_a_book():
    mapping = alone(flat(JOEL, ORIGINAL_VERSIFICATION) | flat(MALACHI, ORIGINAL_VERSIFICATION))
    assert describe(mapping).splitlines() == [
        "Joel 3-4: 26 verses, such as 3:1 -> Joel 2:28",
        "Malachi 3: 6 verses, such as 3:19 -> Malachi 4:1",
    ]


def test_a_shifted_chapter_is_suspect_until_it_is_mapped():
    shifted = Profile("x", rewritten(translation(MARK, 9), "41003", join_5_and_6))
    others = [(each, {}) for each in witnesses(MARK)]
    [suspect] = out_of_step([(shifted, {}), *others])
    assert (suspect.edition, suspect.chapter, suspect.shift) == ("x", "Mark 3", 1)
    assert out_of_step([(shifted, among_witnesses(shifted.lengths, MARK)), *others]) == []
    assert out_of_step([(shifted, {})]) == []
