import json

import pytest

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.links import read_verse_ids
from mpwa_graphdb.values.links import Kind, Link, Links

CLEAN = "01001001\t0-0 1-2\n01001002\t\n43003016\t3-1\n"
EXPECTED = Links.from_dict({"01001001": [(0, 0), (1, 2)], "01001002": [], "43003016": [(3, 1)]})


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\n\n"),
        CLEAN.replace("\t", " "),
        CLEAN.replace("\t", ";"),
        CLEAN.replace("\t", ","),
        CLEAN.replace("\n", "\t\n"),
        CLEAN.replace("01001", "1001"),
        CLEAN.replace("01001001", "Genesis 1:1").replace("43003016", "JHN 3.16"),
        "# made by an aligner\n" + CLEAN,
        f"```tsv\n{CLEAN}```\n",
        "Links of 2024-03-01\nverse\tlinks\n" + CLEAN,
        '"01001001","0-0 1-2"\n"01001002",""\n"43003016","3-1"\n',
    ],
)
def test_pharaoh_reads_the_same_however_it_was_saved(read, content):
    file = read(content)
    assert (file.links, file.numbered) == (EXPECTED, False)


def test_gold_marks_are_kinds_only_in_gold(read):
    content = "a\t0-0 1p1 2?2 3p3 3-3\n"
    assert read(content, gold=True).links.kind.tolist() == [5, 6, 6, 5]
    assert set(read(content).links.kind.tolist()) == {Kind.BOTH}


def test_scores_are_weights(read):
    assert read("0-0:0.25 1-1 2-2:1e-3 3-3:0,5\n").links.weight.tolist() == [0.25, 1, 0.001, 0.5]


def test_a_blank_line_without_ids_is_a_verse_without_links(read):
    file = read("\n0-0\n\n1-1\n")
    assert file.numbered
    assert file.links == Links.from_dict({"1": [], "2": [(0, 0)], "3": [], "4": [(1, 1)]})


def test_ids_may_look_like_links(read):
    assert read("1-1\t0-0 1-1\n1-2\t\n").links.verses == ("1-1", "1-2")


def test_one_based_files_are_shifted(read):
    assert read("1-2\n", one_based=True).links == Links.from_dict({"1": [(0, 1)]})
    with pytest.raises(InputError, match=r"line 2: .*count from 1"):
        read("1-2\n0-1\n", one_based=True)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("3\t0-0:nan", "finite"),
        ("3\t0-0:inf", "finite"),
        ("3\t0-0:-1", "0 or more"),
        ("3\t0-0 1-", "not a link"),
        ("3\t0--1", "not a link"),
        ("3\t0-10000", "limit"),
        ("1\t0-0", "already given on line 1"),
        ("0-0 1-1", "no verse id"),
        ("3 0_0", "expected a verse id"),
        ("Total", "expected a verse id"),
        ("3\t0-0\0", "NUL"),
    ],
)
def test_a_bad_line_is_named(read, line, cause):
    with pytest.raises(InputError, match=f"links.txt, line 3: .*{cause}"):
        read(f"1\t0-0\n2\t0-0\n{line}\n")


def test_a_bad_first_verse_is_not_taken_for_a_heading(read):
    with pytest.raises(InputError, match="line 1"):
        read("1\tO-O\n2\t0-0\n3\t0-0\n")


@pytest.mark.parametrize("content", ["", "\n \n\n", "# nothing\n", '{"records": []}'])
def test_a_file_without_links_is_refused(read, content):
    with pytest.raises(InputError, match="no links"):
        read(content)


def test_an_unknown_format_gets_near_matches(read):
    with pytest.raises(MpwaError, match="Did you mean pharaoh"):
        read(CLEAN, format="pharoah")


def test_naacl_counts_from_one_and_drops_links_to_null(read):
    file = read("0002 1 1 S\n0002 2 3 P 0.5\n0002 3 0 S\n0005 0 1\n0002 4 4 0.25\n", gold=True)
    links = [Link(0, 0, Kind.SURE), Link(1, 2, Kind.POSSIBLE, 0.5), Link(3, 3, Kind.SURE, 0.25)]
    assert file.links == Links.from_dict({"2": links, "5": []})
    assert (file.numbered, file.lines) == (True, {"2": 1, "5": 4})


def test_a_bad_naacl_line_is_named(read):
    with pytest.raises(InputError, match="line 3: expected a link"):
        read("1 1 1 S\n1 2 2 S\n1 3\n")


def unit(*selectors):
    return {"scheme": "BCVWP", "docid": "x", "selectors": selectors}


SOURCE, TARGET = ["n43003016001", "n43003016003"], ["430030160021"]


@pytest.mark.parametrize(
    "document",
    [
        {"records": [{"source": SOURCE, "target": TARGET}]},
        {"groups": [{"records": [{"source": unit(*SOURCE), "target": unit(*TARGET)}]}]},
        {
            "groups": [
                {"roles": ["target", "source"], "records": [{"references": [TARGET, SOURCE]}]}
            ]
        },
    ],
)
def test_a_burrito_record_links_all_of_its_tokens_however_it_is_hoisted(read, document):
    expected = Links.from_dict({"43003016": [(0, 1), (2, 1)]})
    assert read(json.dumps(document, indent=1)).links == expected


def test_burrito_says_what_it_could_not_keep(read, caplog):
    records = [
        {"source": ["o010010010012"], "target": ["01001001003"]},
        {"source": ["o010010010021"], "target": ["01001002001"]},
        {"source": ["o010010010031"], "target": ["01001001001"], "meta": {"status": "rejected"}},
    ]
    assert read(json.dumps({"records": records})).links == Links.from_dict({"01001001": [(0, 2)]})
    assert all(note in caplog.text for note in ("parts of words", "different verses", "rejected"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"records": [\n{"source": ', "line 2: this is not valid JSON"),
        ('{"records": [{"source": ["37"], "target": []}]}', "record 1: '37' is not a BCVWP"),
        ('{"records": [{"source": 1}]}', "record 1 is not Scripture Burrito"),
        ("[{}]", "not Scripture Burrito"),
        ('{"a":' * 100_000, "nests too deeply"),
    ],
    ids=["truncated", "selector", "record", "list", "deep"],
)
def test_bad_burrito_is_explained(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace("\t", " "),
        "# title:\tx\n01001001\tIn the beginning , 1-2\n01001002\tAnd\n43003016\tFor\n",
        "verse,note\n1001001,a\n1001001,b\n\n1001002,c\n43003016,d\n",
        "Genesis 1:1\nGEN 1.2\nJohn 3:16\n",
        "01001001 1 1 S\n01001001 2 3 S\n01001002 1 1 S\n43003016 1 1 S\n",
    ],
)
def test_verse_ids_come_from_the_first_column_of_any_file(save, content):
    assert read_verse_ids(save(content)) == list(EXPECTED.verses)


def test_a_list_without_verse_ids_is_refused(save):
    with pytest.raises(InputError, match="no verse ids"):
        read_verse_ids(save("\n\n"))
