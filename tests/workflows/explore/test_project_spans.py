import csv
import json
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest

import mpwa_graphdb as mpwa
from benchmarks import spans as benchmark
from benchmarks.corpus import Bench
from benchmarks.red_letters import carried_wj, flags, wj_of
from tests import graphs
from tests.docs import DOCS, blocks, commands

# Names are spelt alike, so that so few sentences are enough for the links.
PEOPLE = ("Anna", "Bruno", "Clara", "David", "Elena", "Felix")
PLACES = ("Paris", "Oslo", "Lima", "Tokyo", "Berlin")
PAIRS = [(person, place) for person in PEOPLE for place in PLACES]
ENG = [f"{person} lives in {place}." for person, place in PAIRS]
TAGGED = [f'<b>{person}</b> lives in <a href="#">{place}</a>.' for person, place in PAIRS]
DEU = [f"In {place} wohnt {person}." for person, place in PAIRS]
MARKED = [f'In <a href="#">{place}</a> wohnt <b>{person}</b>.' for person, place in PAIRS]
IOB2 = "".join(f"{who}\tB-PER\nlives\tO\nin\tO\n{at}\tB-LOC\n.\tO\n\n" for who, at in PAIRS)
CARRIED = "".join(f"In\tO\n{at}\tB-LOC\nwohnt\tO\n{who}\tB-PER\n.\tO\n\n" for who, at in PAIRS)
LINKS = "0-3 1-2 2-0 3-1 4-4"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, lines in {"eng.txt": ENG, "eng.html": TAGGED, "deu.txt": DEU}.items():
        write(name, "".join(f"{line}\n" for line in lines))
    write("eng.iob2", IOB2)


def write(name, text):
    Path(name).write_bytes(text.encode())


def link(store, pair, verses, links=LINKS):
    graphs.import_rows(store, Path(), pair, dict.fromkeys(verses, links))


@pytest.mark.parametrize("sources", [["--sources", "eng.txt"], []])
def test_files_need_no_store(cli, sources):
    done = cli("project", "deu.txt", *sources, "--spans", "eng.iob2")
    assert done.out == CARRIED
    assert "60 of 60 spans were placed" in done.err


def test_json_lines_have_offsets_and_confidences_and_can_be_carried_back(cli):
    cli("project", "deu.txt", "--spans", "eng.iob2", "-o", "deu.jsonl")
    first = json.loads(Path("deu.jsonl").read_text().split("\n")[0])
    assert [(s["start"], s["end"], s["label"]) for s in first["spans"]] == [
        (3, 8, "LOC"),
        (15, 19, "PER"),
    ]
    assert all(0.5 < span["confidence"] <= 1 for span in first["spans"])
    cli("project", "eng.txt", "--spans", "deu.jsonl", "-o", "back.iob2")
    assert Path("back.iob2").read_text() == IOB2


def test_a_span_whose_line_is_not_translated_is_listed(cli):
    write("deu.txt", "\n".join(["", *DEU[1:]]) + "\n")
    done = cli("project", "deu.txt", "--spans", "eng.iob2")
    assert done.out.startswith("# sent_id = 2\nIn\tO\nOslo\tB-LOC\n")
    assert "1  PER  'Anna': the translation lacks this verse" in done.err
    cli("project", "deu.txt", "--spans", "eng.iob2", "--report", "all.csv")
    rows = list(csv.DictReader(Path("all.csv").read_text("utf-8-sig").splitlines()))
    assert len(rows) == 60
    assert [row["source_text"] for row in rows if row["status"] == "unplaced"] == ["Anna", "Paris"]


def test_sentences_in_memory_come_back_in_the_form_that_was_given():
    target, source = {"deu": DEU}, {"eng": ENG}
    tags = {"eng": [["B-PER", "O", "O", "O", "O"]] * len(ENG)}
    tokens = {"eng": [line.replace(".", " .").split() for line in ENG]}
    assert mpwa.project_spans(target, tokens, spans=tags).sentences[0] == [*"OOO", "B-PER", "O"]
    offsets = {"eng": [[(0, len(person), "PER")] for person, _ in PAIRS]}
    found = mpwa.project_spans(target, source, spans=offsets)
    assert found.sentences[0] == [(15, 19, "PER")]
    labels = fromstring(found.verses[0]._repr_svg_()).iterfind(".//*[@class='span']/{*}text")
    assert [label.text.split()[0] for label in labels] == ["PER", "PER"]
    assert mpwa.project_spans(target, {"eng": TAGGED}).sentences == MARKED


def test_a_target_without_words_does_not_make_a_source_the_target():
    with pytest.raises(mpwa.MpwaError, match="deu has no words"):
        mpwa.project_spans({"deu": ["<br/>"]}, {"eng": ["<b>a</b>"], "fra": ["<b>b</b>"]})


def test_fragments_keep_every_line_as_it_was_given(cli):
    write(
        "eng.html",
        "\n".join(["<ul> <li>&nbsp;<br/></li>", *TAGGED, "Hello", "Tom &amp; <i>Jerry</i>"]),
    )
    write("deu.txt", "\n".join(["", *DEU, "  ", " <3 Tom  &amp; Jerry "]))
    assert cli("project", "deu.txt", "--sources", "eng.html").out.split("\n") == [
        *("<ul><li><br/></li>", *MARKED, "  ", " &lt;3 Tom  &amp;amp; <i>Jerry</i> ", "")
    ]
    only = cli("project", "deu.txt", "--sources", "eng.html", "--markers", "b").out
    assert "In Paris wohnt <b>Anna</b>." in only


def memory(*columns):
    units = (
        "".join(
            f'<tuv xml:lang="{tag}"><seg>{text}</seg></tuv>'
            for tag, text in zip(("en", "de", "nl"), row, strict=False)
        )
        for row in zip(*columns, strict=True)
    )
    body = "".join(f"<tu>\r\n {unit}</tu><!-- <seg>no</seg> -->\r\n" for unit in units)
    return f'<?xml version="1.0"?>\r\n<tmx version="1.4"><header/><body>{body}</body></tmx>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_memory_gets_codes_in_every_translation_and_changes_in_nothing_else(cli, encoding):
    def coded(text, person):
        code = '<bpt i="1" type="bold">&lt;b&gt;</bpt>{}<ept i="1">&lt;/b&gt;</ept>'
        return text.replace(person, code.format(person)) + '<ph x="2">{<sub>a</sub>}</ph>'

    def all_coded(lines):
        return [coded(line, person) for line, (person, _) in zip(lines, PAIRS, strict=True)]

    german = [line.replace("In", "&quot;&#73;n") for line in DEU]
    dutch = [f"{person} woont in <!-- c -->{place}." for person, place in PAIRS]
    own = "In <hi>Paris</hi> wohnt Anna."
    Path("a.tmx").write_bytes(memory(all_coded(ENG), [own, *german[1:]], dutch).encode(encoding))
    done = cli("project", "a.tmx", "--sources", "en", "-o", "b.tmx")
    expected = memory(all_coded(ENG), [own, *all_coded(german)[1:]], all_coded(dutch))
    assert Path("b.tmx").read_bytes() == expected.encode(encoding)
    assert "the file had its own for 2" in done.err
    assert "is an input" in cli("project", "b.tmx", "-o", "b.tmx", status=1).err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("deu.txt", "Name the marked-up text with --sources"),
        ("deu.txt --sources eng.txt", "There is nothing to carry"),
        ("deu.txt --sources eng.html --markers em", "Unknown marker 'em'"),
        ("deu.txt --sources eng.html -o eng.txt", "eng.txt would be overwritten"),
        ("deu.txt --sources eng.html --into eng.txt", "markup goes only into TMX, USFM"),
        ("deu.txt --sources eng.html --run gold", "Stored editions are linked already"),
        ("deu.txt --sources short.txt", "it has 1 lines, but deu.txt has 30"),
        ("deu.txt --spans short.iob2", "it has 1 sentences, and deu.txt 30"),
        ("deu.txt --sources eng.txt --spans short.iob2", "it has 1 sentences, and eng has 30"),
        ("eng.txt --sources deu.txt --spans eng.iob2", "eng.iob2, line 1: it has 'Anna lives"),
        ("deu.txt --sources eng.txt --spans eng.iob2 --spans eng.iob2", "Name a source for each"),
        ("feed.txt --sources eng.html", "feed.txt, line 1: it has the character U+000C"),
        ("one.txt --sources many.html", "has 1,001 spans, and the limit is 1,000"),
        ("none.txt --sources eng.html", "none.txt: there is no such file"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_cause(cli, arguments, message):
    write("short.txt", "<b>One</b>\n")
    write("short.iob2", "One\tB-X\n")
    write("feed.txt", "\f" + Path("deu.txt").read_text())
    write("one.txt", "Eins\n")
    write("many.html", "<b>a</b> " * 1001)
    assert message in cli("project", *arguments.split(), status=1).err


def test_a_store_keeps_the_last_spans_for_pictures_and_backups(store, cli):
    mpwa.load(store, ["eng.txt", "deu.txt"])
    arguments = "project", "deu", "--sources", "eng", "--spans", "eng.iob2"
    assert "Run mpwa-db predict --pair eng:deu" in cli(*arguments, status=1).err
    link(store, "eng-deu", map(str, range(1, 31)))
    assert cli(*arguments).out == CARRIED
    cli(*arguments, "--markers", "PER")
    mpwa.backup(store, "all.mpwa")
    mpwa.restore(store, "all.mpwa", yes=True)
    english, german = mpwa.show(store, "1", "eng-deu").segments.values()
    assert [(m.name, m.start, m.confidence) for m in english.markup] == [("PER", 0, None)]
    assert [(m.name, m.start, m.sources) for m in german.markup] == [("PER", 15, "eng")]
    assert not mpwa.check(store).faults
    assert "nothing to carry" in cli("project", "eng", "--sources", "deu", "--markup", status=1).err


SOURCE = r"""\id MRK
\c 1
\s A heading
\p
\v 1 He said, \wj “Sing,\wj*\f + \ft Or, hum.\f*
\q1 \wj and dance.”\wj*
\q2
\v 2 Be \add very\add* glad.
\p
\v 3 They sang.
\p
\v 4 \wj Go home.\wj*
"""
DRAFT = "\\id MRK\n\\c 1\n\\m\n\\v 1 Er sagte: Singt, und tanzt.\n\\v 2 Seid sehr froh.\n"


@pytest.fixture
def bible(store):
    write("eng.usfm", SOURCE)
    write("deu.usfm", (DRAFT + "\\v 3-4 Sie sangen. Geht heim.\n").replace("\n", "\r\n"))
    mpwa.load(store, ["eng.usfm", "deu.usfm"], language="eng,deu", edition="eng,deu")
    rows = {
        "41001001": "0-0 1-1 2-2 4-3 5-4 6-5 7-6 8-7",
        "41001002": "0-0 1-1 2-2 3-3",
        "41001003": "0-0 1-1 2-2 3-3 4-4 5-5",
    }
    graphs.import_rows(store, Path(), "eng-deu", rows)
    return store


def test_a_draft_gets_paragraphs_poetry_and_styles_but_not_the_sources_additions(bible, cli):
    done = cli("project", "deu", "--sources", "eng", "--into", "deu.usfm", "-o", "out.usfm")
    assert Path("out.usfm").read_bytes().decode().split("\r\n") == [
        *(r"\id MRK", r"\c 1", r"\m", r"\v 1 Er sagte: \wj Singt,\wj*", r"\q1 \wj und tanzt.\wj*"),
        *(
            r"\q2",
            r"\v 2 Seid sehr froh.",
            r"\p",
            r"\v 3-4 Sie sangen.",
            r"\p \wj Geht heim.\wj*",
            "",
        ),
    ]
    assert "the file had its own for 1" in done.err
    again = cli("project", "deu", "--sources", "eng", "--into", "out.usfm")
    assert again.out == Path("out.usfm").read_bytes().decode()


def test_two_single_books_are_two_texts(cli):
    def book(lines):
        return "\\id MRK\n\\c 1\n" + "".join(f"\\v {n} {v}\n" for n, v in enumerate(lines, 1))

    write("MRK.usfm", book(DEU))
    write("41MRKWEB.SFM", book(f"\\pn {who}\\pn* lives in {at}." for who, at in PAIRS))
    marked = book(f"In {at} wohnt \\pn {who}\\pn*." for who, at in PAIRS)
    assert cli("project", "MRK.usfm", "--sources", "41MRKWEB.SFM").out == marked


def test_poetry_alone_comes_with_the_paragraph_that_ends_it(bible):
    text = mpwa.project_spans("deu", "eng", store=bible, markers="q,add").text
    assert text.partition("\\c 1\n")[2].split("\n") == [
        *(r"\p", r"\v 1 Er sagte: Singt,", r"\q1 und tanzt.", r"\q2"),
        *(r"\v 2 Seid \add sehr\add* froh.", r"\p", r"\v 3-4 Sie sangen. Geht heim.", ""),
    ]


def test_a_sources_span_of_verses_is_shared_out_among_the_drafts(bible):
    write("out.usfm", mpwa.project_spans("deu", "eng", store=bible, into="deu.usfm").text)
    mpwa.load(bible, ["out.usfm"], language="deu", edition="deu")
    write("plain.usfm", "\\id MRK\n\\c 1\n\\v 3 They sang.\n\\v 4 Go home.\n\\v 2 Be sad.\n")
    found = mpwa.project_spans("eng", "deu", store=bible, into="plain.usfm")
    assert "\\p\n\\v 3 They sang.\n\\p\n\\v 4 \\wj Go home.\\wj*\n\\v 2 Be sad." in found.text
    notes = {(span.reference, span.note) for span in found.with_status("unplaced")}
    assert ("Mark 1:2", "the file has another text there than the edition") in notes


def test_the_manuals_examples_run(cli):
    names = {}
    for block in blocks(DOCS / "spans.md", "python"):
        exec(block, names)
    assert names["found"].sentences[0] == [(3, 8, "LOC"), (15, 19, "PER")]
    assert cli(*commands(DOCS / "spans.md")[0]).status == 0
    assert Path("deu.iob2").read_text() == CARRIED


@pytest.mark.corpus
def test_real_names_are_carried_better_than_from_the_leftmost_link_to_the_rightmost(corpus):
    at = corpus.parent / "spans" / "uner"
    projection, gold = benchmark.projected(at, "deu", False), benchmark.gold_of(at, "deu")
    simple = benchmark.f1(benchmark.leftmost_to_rightmost(projection.verses), gold)
    assert benchmark.f1(benchmark.carried(projection), gold) > max(simple + 0.01, 0.69)


@pytest.mark.corpus
def test_the_words_of_jesus_reach_a_draft_that_has_no_quotation_marks(corpus, tmp_path):
    carried_wj(Bench(corpus, tmp_path), "tam", encoder=False)
    gold, found = flags(wj_of(corpus.parent / "spans/wj/tam")), flags(wj_of(tmp_path / "marked"))
    mixed = [verse for verse, own in gold.items() if own.any() and not own.all()]
    right = sum((gold[verse] == found[verse]).sum() for verse in mixed)
    assert right / sum(len(gold[verse]) for verse in mixed) > 0.95
