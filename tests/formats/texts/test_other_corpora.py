"""Files from outside Bible work, as their publishers write them."""

import bz2
import io
import lzma
import tarfile
import zipfile

import pytest

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.texts import read_texts


def editions(texts):
    """By language, each verse's tokens with spaces between them."""
    return {t.language: {s.verse: " ".join(s.tokens) for s in t.segments} for t in texts}


ENG = {"1": "A bird sings .", "2": "We eat bread ."}
FIN = {"1": "Lintu laulaa .", "2": "Me syömme leipää ."}
ROWS = "{a}A bird sings.\t{b}Lintu laulaa.{c}\n{a}We eat bread.\t{b}Me syömme leipää.{c}\n"
BARE = ROWS.format(a="", b="", c="")


@pytest.mark.parametrize(
    ("name", "content", "options"),
    [
        ("a.en-fi.tsv", BARE, {}),
        ("codes.txt", ROWS.format(a="eng\tfin\t", b="", c=""), {}),
        ("tatoeba.en-fi.tsv", ROWS.format(a="20571234\t", b="88\t", c=""), {}),
        ("a.tsv", "English\tSuomi\n" + BARE, {"language": "en,fi"}),
        ("a.tsv", "en-gb\tfi_FI\n" + BARE, {}),
        ("a.tsv", "Lause\tKäännös\n" + BARE, {"language": "en,fi", "columns": "lause,käännös"}),
        ("a.txt", ROWS.format(a="", b="", c="\tCC BY #7"), {"language": "en,fi", "columns": "1,2"}),
        ("a.en-fi.csv", BARE.replace("\t", ","), {"columns": "1,2"}),
        ("a.en-fi.tsv", BARE.replace("bird ", "bird\r "), {}),
        ("a.tsv", "English\tFinnish\tLabel\n" + ROWS.format(a="", b="", c="\teasy"), {}),
        ("a.en-fi.tsv.bz2", bz2.compress(BARE.encode()), {}),
        ("a.en-fi.tsv.xz", lzma.compress(BARE.encode()), {}),
    ],
)
def test_a_table_gives_every_row_of_its_texts(load, name, content, options):
    assert editions(load(content, name, **options)) == {"eng": ENG, "fin": FIN}


def test_a_sentence_whose_words_are_language_codes_is_no_header(load):
    found = editions(
        load("Hi there.\tHei vaan.\nthe cat is\tdie Katze hat\n" + BARE, "a.en-fi.tsv")
    )
    assert [len(verses) for verses in found.values()] == [4, 4]
    assert found["eng"]["1"] == "Hi there ."


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.en-fi.tsv", "Lause\tKäännös\n" + BARE, "1: this row may be a header"),
        ("a.en-fi.tsv", "My sentences\n" + BARE, "1: this row may be a caption"),
        ("a.en-de.tsv", "cat\that\ndog\tHund\n", "1: this row may be a header"),
        ("a.tsv", "English\tSuomi\n" + BARE, "1: the column 'Suomi' names no language"),
        ("all.tsv", "7\teng\tA bird sings.\n8\tfin\tLintu laulaa.\n", "1: column 2 names several"),
        ("fin.txt", ROWS.format(a="", b="", c="\tCC BY #7"), "None: neither its content"),
    ],
)
def test_a_table_that_can_be_read_in_two_ways_names_the_option(refusal, name, content, cause):
    found = refusal(content, name)
    assert found.startswith(cause) and "--columns" in found


def test_a_column_that_is_not_there_is_named(refusal, load):
    assert "names 'sv'" in refusal("en\tfi\n" + BARE, "a.tsv", columns="en,sv")
    with pytest.raises(MpwaError, match="--columns takes"):
        load(BARE, "a.tsv", columns="id=1")


def test_indonesian_is_a_language_and_not_an_id(load):
    found = editions(load("id,en\nBurung itu bernyanyi.,A bird sings.\n", "a.csv"))
    assert found == {"ind": {"1": "Burung itu bernyanyi ."}, "eng": {"1": "A bird sings ."}}
    assert editions(load("id,en\nbird,A bird sings.\n", "a.csv")) == {"eng": {"bird": ENG["1"]}}


@pytest.mark.parametrize(
    ("name", "content", "options"),
    [
        ("eng.csv", "canto,line_no,text\n1,9,A bird sings.\n2,1,We eat bread.\n", {}),
        ("eng.csv", "text,chapter,verse\nA bird sings.,1,9\nWe eat bread.,2,1\n", {}),
        ("eng.csv", "a,b,n,t\n1,9,5,A bird sings.\n2,1,7,We eat bread.\n", {"columns": "id=a+b,t"}),
        ("eng.txt", "Poem\n1;9;A bird sings.\n2.0;1;We eat bread.\n# The end\n", {}),
        ("x.txt", "1|9|A bird sings.\n2|1|We eat bread.\n\n\n# --\n#  Language: English\n", {}),
        (
            "eng.xml",
            '<quran><sura index="1"><aya index="9" text="A bird sings."/></sura>'
            '<sura index="2"><aya index="1" text="We eat bread."/></sura></quran>',
            {},
        ),
    ],
)
def test_an_id_may_have_several_levels(load, name, content, options):
    assert editions(load(content, name, **options)) == {"eng": {"1:9": ENG["1"], "2:1": ENG["2"]}}


@pytest.mark.parametrize(
    "content",
    [
        "<s snum=0001> A bird sings . </s>\n<s snum=0002> We eat bread . </s>\n",
        '<srcset>\n<doc docid="a">\n<seg id="1">A bird sings.</seg>\n</doc>\n<doc docid="b">\n'
        '<seg id="1">We eat bread.</seg>\n</doc>\n</srcset>\n',
        "A bird sings.\nWe eat bread.\n\n\n# ---\n#  Source: Tanzil.net\n",
        "1\tA bird sings.\tss\n2\tWe eat bread.\tsr\n",
        "A bird\r sings.\nWe eat bread.\n",
    ],
)
def test_what_surrounds_the_sentences_is_no_text(verses, content):
    assert verses(content) == ENG


def test_a_quotation_over_several_rows_is_no_quoted_cell(load):
    content = '"Sit down.\tIstu.\nIt is hot."\tSe on kuumaa.\nHe smiled.\n' + BARE
    assert [len(text.segments) for text in load(content, "a.en-fi.tsv")] == [5, 4]


@pytest.mark.parametrize("mark", ["__NULL__", "_ _ NULL _ _", "<fromDoc>en/a.xml.gz</fromDoc>"])
def test_a_mark_in_the_place_of_a_sentence_leaves_its_line_absent(verses, mark):
    assert verses(f"{mark}\nWe eat bread .\n") == {"2": ENG["2"]}


def test_an_opus_download_gives_its_two_texts(load):
    members = {
        "Books.en-fi.en": "A bird sings.\nWe eat bread.\n",
        "Books.en-fi.fi": "Lintu laulaa.\nMe syömme leipää.\n",
        "Books.en-fi.ids": "en/a.xml.gz\tfi/a.xml.gz\t1\t1\n",
        "Books.en-fi.xml": '<?xml version="1.0"?>\n<cesAlign version="1.0"></cesAlign>',
        "README": "Corpus Name: Books",
    }
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    texts = load(content.getvalue(), "en-fi.txt.zip")
    assert len(texts) == 2 and editions(texts) == {"eng": ENG, "fin": FIN}


def tarred():
    with tarfile.open(fileobj=(content := io.BytesIO()), mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("eng.txt"))
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ('# a\nmsgid ""\nmsgstr ""\n\nmsgid "Open"\nmsgstr "Avaa"\n', "gettext"),
        ("17\n00:00:01,000 --> 00:00:02,000\nHello.\n", "subtitles"),
        ('\n# en/a.xml.gz\n\n=====\n(src)="1">Hi .\n(trg)="1">Hei .\n=====\n', "opus_read"),
        (tarred(), "a tar archive"),
        (b"\x28\xb5\x2f\xfd\x00", "Zstandard"),
        ("<s snum=1> A bird\nsings . </s>\n<s snum=2> No . </s>\n", "one whole sentence"),
    ],
    ids=range(6),
)
def test_what_cannot_be_read_is_refused_by_its_name(refusal, content, named):
    assert named in refusal(content)


def test_a_word_in_a_name_that_happens_to_be_a_code_is_no_language(load, refusal):
    assert load("Hi.\n", "valid.fi.tok.bpe")[0].language == "fin"
    assert load("Hi.\n", "bible.en-cak.cak")[0].language == "cak"
    assert "--language" in refusal("Hi.\n", "ted_fi.txt")


def memory(*units):
    written = (
        "".join(f'<tuv xml:lang="{tag}"><seg>{text}</seg></tuv>' for tag, text in unit.items())
        for unit in units
    )
    return f"<tmx><body>{''.join(f'<tu>{unit}</tu>' for unit in written)}</body></tmx>"


def test_regional_codes_are_one_edition_unless_a_unit_has_two(load):
    first = {"en": "A bird sings.", "fi": "Lintu laulaa."}
    second = {"en-GB": "We eat bread.", "fi-FI": "Me syömme leipää."}
    assert editions(load(memory(first, second), "a.tmx")) == {"eng": ENG, "fin": FIN}
    assert len(load(memory(first, second | {"en": "We eat."}), "a.tmx")) == 3


@pytest.mark.parametrize(
    ("written", "opening"),
    [
        ("A &lt;g1&gt;bird&lt;/g1&gt; sings.", "<g1>"),
        ('A <bpt i="1">{\\b </bpt>bird<ept i="1">}</ept> sings.', '<bpt i="1">{\\b </bpt>'),
        ("A <hi>bird</hi> sings.", "<hi>"),
    ],
)
def test_a_memorys_inline_codes_are_markup(load, written, opening):
    [segment] = load(memory({"en": written}), "a.tmx")[0].segments
    [markup] = segment.markup
    assert " ".join(segment.tokens) == ENG["1"]
    assert (segment.text[markup.start : markup.end], markup.opening) == ("bird", opening)


TREEBANK = """# sent_id = w01
# text = Vou ao mar.
1 Vou ir VERB _ Mood=Ind 0 root _ _
2-3 ao _ _ _ _ _ _ _ _
2 a a ADP _ _ 4 case _ _
3 o o DET _ _ 4 det _ _
4 mar mar NOUN _ _ 1 obl _ SpaceAfter=No
5 . . PUNCT _ _ 1 punct _ _

# sent_id = w02
1 10_000 10_000 NUM _ _ 0 root _ SpaceAfter=No
1.1 são ser AUX _ _ _ _ _ _
2 ! ! PUNCT _ _ 1 punct _ _
"""


def treebank():
    lines = (x if x[:1] == "#" else x.replace(" ", "\t") for x in TREEBANK.splitlines())
    return "\n".join(lines).replace("10_000", "10 000")


def test_a_treebank_is_an_annotated_edition(write):
    [text] = read_texts([write("ud/pt_pud-ud-test.conllu", treebank()).parent])
    first, second = text.segments
    assert (text.language, first.verse, first.text) == ("por", "w01", "Vou ao mar.")
    assert [first.text[start:end] for start, end in first.offsets] == ["Vou", "a", "o", "mar", "."]
    assert (second.text, second.tokens) == ("10 000!", ("10\u00a0000", "!"))
    assert [token.head for token in text.annotations[0].tokens] == [-1, 3, 3, 0, 0]


def test_beside_a_text_a_treebank_is_taken_for_its_annotations(write):
    write("both/por.conllu", treebank())
    [text] = read_texts([write("both/por.txt", "Vou ao mar.\n").parent])
    assert not text.annotations


def test_a_sentence_without_the_id_that_others_have_is_refused(load):
    with pytest.raises(InputError, match="line 10: the sentence has no sent_id"):
        load(treebank().replace("# sent_id = w02", "# note = x"), "por.conllu")


@pytest.mark.parametrize(
    ("content", "tokens"),
    [
        ("\\v 1 Ո՛չ, ինչպե՞ս ես։", "Ո՛չ , ինչպե՞ս ես ։"),
        ("\\v 1 ma˧˥ ni˩ ba.", "ma˧˥ ni˩ ba ."),
        ("\\v 1 ሰላም ነው፡፡", "ሰላም ነው ፡፡"),
        ("\\v 1,3 One.\n\\v 2 Two.", "One ."),
    ],
)
def test_a_single_verse_is_split_rightly(verses, content, tokens):
    assert verses(f"\\id MAT\n\\c 1\n\\p\n{content}\n")["40001001"] == tokens


@pytest.mark.parametrize(
    "content", ["ref,text\nMRK 1:1,a\nMRK 1:2\u200f-3,b\n", "MRK 1:1 a\nMRK 1:2\u200f-3 b\n"]
)
def test_a_mark_of_direction_in_a_span_is_passed_over(verses, content):
    assert verses(content) == {"41001001": "a", "41001002-41001003": "b"}


def test_a_canonical_title_that_is_a_whole_verse_is_kept(verses):
    title = '<verse osisID="Ps.4.1"><title canonical="true">A song.</title></verse>'
    assert verses(f"<osis><osisText>{title}</osisText></osis>") == {"19004001": "A song ."}
