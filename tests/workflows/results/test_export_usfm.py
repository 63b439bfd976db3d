"""Aligned USFM, out and in again."""

import json
import re
import shutil
import subprocess

import pytest

import mpwa_graphdb as mpwa
from tests import graphs
from tests.docs import ROOT

GREEK = "\\id JHN\n\\c 1\n\\p\n\\v 1 ὁ λόγος, καὶ ὁ θεός.\n\\v 2 πενθερὰ ἦλθεν.\n"
ANNOTATIONS = """\
# sent_id = 43001001
1	ὁ	ὁ	DET	Gr,EA	Strong=G35880	_	_	_	_
2	λόγος	λόγος	NOUN	Gr,N	Strong=G30560	_	_	_	_
3	,	_	PUNCT	_	_	_	_	_	_
4	καὶ	καί	CCONJ	Gr,CC	Strong=G25320	_	_	_	_
5	ὁ	ὁ	DET	Gr,EA	Strong=G35880	_	_	_	_
6	θεός	θεός	NOUN	Gr,N	Strong=G23160	_	_	_	_
7	.	_	PUNCT	_	_	_	_	_	_
"""
ENGLISH = (
    "\ufeff\\id JHN\r\n\\h John\r\n\\c 1\r\n\\s The Word\r\n\\p\r\n"
    "\\v 1 “The \\w Word|logos\\w*,\\f + \\ft Or the Word\\f* and\r\n\\q1 the \\nd God\\nd*.”\r\n"
    "\\s Family\r\n\\p\r\n\\v 2 His mother-in-law came in.\r\n\\v 3 Only here.\r\n"
)
GOLD = {"43001001": "0-1 1-2 3-4 4-5 4-6 5-5 5-6", "43001002": "0-1 1-2 1-3"}


@pytest.fixture
def english(store, tmp_path):
    """The team's file, which is stored with its source and their gold."""
    for name, content in {"grc.usfm": GREEK, "eng.usfm": ENGLISH, "notes": ANNOTATIONS}.items():
        (tmp_path / name).write_bytes(content.encode())
    mpwa.load(store, tmp_path / "grc.usfm")
    mpwa.load(store, tmp_path / "eng.usfm")
    mpwa.annotate(store, "grc", tmp_path / "notes")
    graphs.import_rows(store, tmp_path, "grc-eng", GOLD, "corrections")
    return tmp_path / "eng.usfm"


def reimported(store, path, pair="grc-eng"):
    for run in mpwa.runs(store):
        mpwa.drop_run(store, run.id, yes=True)
    mpwa.import_links(store, path, pair, kind="gold")
    return graphs.exported(store, "grc-eng", "gold")


def test_links_survive_in_either_order_of_the_pair(store, english, tmp_path, cli):
    (tmp_path / "books").mkdir()
    cli("export", "--pair", "eng-grc", "--format", "usfm", "-o", tmp_path / "books")
    text = (tmp_path / "books" / "44-JHN.usfm").read_text()
    assert (
        '\\v 1 “\\zaln-s |x-strong="G35880" x-lemma="ὁ" x-morph="Gr,EA" x-occurrence="1" '
        'x-occurrences="2" x-content="ὁ"\\*\\w The|x-occurrence="1" x-occurrences="1"\\w*\\zaln-e'
    ) in text
    assert text.endswith("\\v 3 Only here.\n")
    assert reimported(store, tmp_path / "books" / "44-JHN.usfm", "eng-grc") == GOLD


def test_the_users_own_file_changes_only_by_its_links(store, english, tmp_path, cli):
    cli("export", "--pair", "grc-eng", "--into", english, "-o", tmp_path / "out.usfm")
    text = (tmp_path / "out.usfm").read_bytes().decode()
    bare = re.sub(r"\\zaln-[se][^\\]*\\\*|\\w ([^|]*)\|x-occ[^\\]*\\w\*", r"\1", text)
    assert bare == ENGLISH.replace("|logos", '|lemma="logos" x-occurrence="1" x-occurrences="1"')
    assert reimported(store, tmp_path / "out.usfm") == GOLD


def test_only_the_verses_whose_links_changed_are_rewritten(store, english, tmp_path, caplog):
    output = tmp_path / "out.usfm"
    mpwa.export(store, "grc-eng", format="usfm", into=english, output=output)
    before = output.read_bytes().replace(b"G30560", b"the team's own")
    english.write_bytes(before)
    graphs.import_rows(store, tmp_path, "grc-eng", {"43001002": "1-2"}, "corrections", yes=True)
    mpwa.export(store, "grc-eng", format="usfm", into=english, output=output)
    assert output.read_bytes().partition(b"\\v 2")[0] == before.partition(b"\\v 2")[0]
    assert "1 verse(s) had other links in the file" in caplog.text
    assert reimported(store, output) == GOLD | {"43001002": "1-2"}


def test_a_verse_that_was_edited_since_loading_is_left_alone(store, english, caplog):
    english.write_bytes(ENGLISH.replace("came in", "went out").encode())
    lines = list(mpwa.export(store, "grc-eng", format="usfm", into=english))
    assert "\\v 2 His mother-in-law went out.\r" in lines
    assert "John 1:2" in caplog.text


def test_verse_text_never_becomes_markup(store, tmp_path):
    texts = {"grc": {"43001001": 'α"\\v β'}, "eng": {"43001001": "x \\v 9 \\zaln-e\\* ~ y"}}
    graphs.build(store, tmp_path, texts, {"grc-eng": {"43001001": "0-0 1-5"}})
    mpwa.export(store, "grc-eng", format="usfm", output=tmp_path / "out.usfm")
    assert (tmp_path / "out.usfm").read_text().count("\\v") == 1
    assert reimported(store, tmp_path / "out.usfm") == {"43001001": "0-0 1-5"}


def test_a_corpus_without_bible_verses_is_refused(tiny):
    with pytest.raises(mpwa.MpwaError, match="needs Bible verses"):
        mpwa.export(tiny, "fin-heb", format="usfm")


READ_WITH_USFM_JS = """
const book = require("usfm-js").toJSON(require("fs").readFileSync(0, "utf8"));
const label = (node) => `${node.content} ${node.occurrence} ${node.strong}`;
const words = (nodes, sources) => nodes.flatMap((node) =>
  node.type === "word" ? [[node.text, ...sources]] : words(node.children ?? [],
    node.tag === "zaln" ? [...sources, label(node)] : sources));
console.log(JSON.stringify([1, 2].map((verse) => words(book.chapters[1][verse].verseObjects, []))));
"""


@pytest.mark.browser
@pytest.mark.parametrize("own_file", [False, True])
def test_usfm_js_reads_the_links(store, english, own_file):
    def node(script, text=""):
        command = ["node", "-e", script]
        return subprocess.run(command, input=text, cwd=ROOT, capture_output=True, encoding="utf-8")

    if not shutil.which("node") or node('require.resolve("usfm-js")').returncode:
        pytest.skip("needs Node and usfm-js, which `npm ci` installs")
    lines = mpwa.export(store, "grc-eng", format="usfm", into=english if own_file else None)
    first, second = json.loads(node(READ_WITH_USFM_JS, "\n".join(lines)).stdout)
    both = ["ὁ 2 G35880", "θεός 1 G23160"]
    assert first == [
        ["The", "ὁ 1 G35880"],
        ["Word", "λόγος 1 G30560"],
        ["and", "καὶ 1 G25320"],
        ["the", *both],
        ["God", *both],
    ]
    assert [word[0] for word in second if "πενθερὰ" in word[-1]] == ["mother", "in", "law"]


def test_escaped_signs_stay_in_the_book_and_lose_no_word(store, tmp_path):
    book, copy = tmp_path / "eng.usfm", tmp_path / "copy.usfm"
    book.write_text('\\id JHN\n\\c 1\n\\p\n\\v 1 in\\/on \\"the\\" \\w Word|gloss="\\"a\\""\\w*\n')
    mpwa.load(store, book, words="punctuation=/")
    graphs.build(store, tmp_path, {"grc": {"43001001": "ἐν τῷ λόγῳ"}})
    links = {"43001001": "0-0 0-2 1-4 2-6"}
    graphs.import_rows(store, tmp_path, "grc-eng", links)
    mpwa.export(store, "grc-eng", format="usfm", into=book, output=copy)
    assert all(written in copy.read_text() for written in ("\\/", 'gloss="\\"a\\""'))
    mpwa.import_links(store, copy, "grc-eng", kind="gold")
    assert graphs.exported(store, "grc-eng", "gold") == links
