import csv
import io

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st


@pytest.mark.parametrize(
    "content",
    [
        'Book,Chapter,Verse,Text\nGenesis,1,1,"Yes, sir."\nGenesis,1,2,\nI John,2,3,No.\n',
        "My Bible;;;\n\nbook;chapter;verse;text\n;;;\nGEN;1;1;Yes, sir.\n\n1JN;2;3;No.\n",
        'sep=,\nid,b,c,v,t\n1,1,1.0,1,"Yes,\nsir."\n2,62,2,3,No.\n',
        "text\tnotes\treference\nYes, sir.\tcheck\tGen 1:1\nNo.\t\t1 John 2:3\n",
        'id,text\n1001001,"Yes, sir."\n62002003,No.\n',
        "Gen.1.1\tYes, sir.\n1John.2.3\tNo.\n",
        "Kirja|Luku|Jae|Teksti\nGEN|1|1|Yes, sir.\n1JN|2|3|No.\n",
    ],
)
@pytest.mark.parametrize("name", ["eng.csv", "eng.txt"])
def test_layouts_give_the_same_verses(verses, content, name):
    assert verses(content, name) == {"01001001": "Yes , sir .", "62002003": "No ."}


def test_html_left_in_raw_text_is_no_token(verses):
    content = "ref,text\nPs 1:1,<i>Yes</i>;<br/>a <font size=2>bad</font> day.\n"
    assert verses(content, "eng.csv") == {"19001001": "Yes ; a bad day ."}


def test_spans_pieces_and_verse_zero(verses):
    content = "ref,text\nPs 3:0,a\nPs 3:1a,b\nPs 3:1b,c\nPs 3:3-4,d\n"
    assert verses(content, "eng.csv") == {
        "19003000": "a",
        "19003001": "b c",
        "19003003-19003004": "d",
    }


def test_each_language_column_is_an_edition(load):
    fin, eng = load("Phrases\nfi,English\nkissa,cat\n,\n,dog\n", "pets.csv")
    assert (fin.name, eng.name, eng.language, eng.lines) == ("pets.fin", "pets.eng", "eng", 2)
    assert [each[:2] for each in eng.segments] == [("1", "cat"), ("2", "dog")]


def test_columns_of_one_language_are_named_by_their_titles(load):
    texts = load("ref,KJV,WEB\nJohn 1:1,a,b\n", "two.csv", language="en,en")
    assert [text.name for text in texts] == ["two.KJV", "two.WEB"]


def test_quotes_in_a_bare_tsv_are_text(load):
    fin, _ = load('" a\tb\nc "\td "\n', "fi-en.tsv")
    assert [each.text for each in fin.segments] == ['" a', 'c "']


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("ref,text\nJohn 1:1,a\nJohn 1:2,b, c\n", "3: the row has 3 cell"),
        ("fin,eng\nkissa,cat\nstray\n", "3: the row has 1 cell"),
        ('ref,text\nJohn 1:1,"a\nJohn 1:2,b\n', "2: a quoted cell is malformed"),
        ("ref,text\nJohn 1:1,a\n1:2,b\nJohn 1:3,c\n", "3: '1:2' is not a verse reference"),
        ("book,chapter,verse,text\nNarnia,1,1,a\n", "2: 'Narnia' is not a book"),
        ("book,chapter,verse,text\nJohn,1,03-Apr,a\n", "2: 'JHN 1:03-Apr' is not a verse"),
        ("ref,text\nJohn 1:1,a\nJHN 1.1,b\n", "3: duplicate verse id"),
        ("kissa,cat\nkoira,dog\n", "1: no header"),
        ("notes\n#1,2,a,b\n", "1: no header"),
        ("tongue,word,order\nfin,fin-x,SVO\nfin,fin-y,SOV\n", "1: no header"),
        ("tongue,near,latitude\nfin,est,61.5\nswe,nor,59.3\n", "1: no header"),
    ],
)
def test_a_bad_row_is_refused_at_its_line(refusal, content, message):
    assert refusal(content, "eng.csv").startswith(message)


CELL = st.text("abä,;|\"'. ", max_size=12).map(lambda text: " ".join(f"a{text}".split()))


@settings(
    max_examples=60,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(st.lists(CELL, min_size=1, max_size=6), st.sampled_from(",;\t"))
def test_what_a_spreadsheet_writes_reads_back_the_same(load, cells, delimiter):
    content = io.StringIO()
    rows = [(f"John 1:{number}", cell) for number, cell in enumerate(cells, 1)]
    csv.writer(content, delimiter=delimiter).writerows([("reference", "text"), *rows])
    assert [each.text for each in load(content.getvalue(), "eng.csv")[0].segments] == cells
