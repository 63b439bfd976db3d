import pytest

from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.formats.texts.greek_morphology import decode_greek
from mpwa_graphdb.formats.texts.hebrew_morphology import decode_hebrew

USFM = "\\id TIT\n\\c 1\n\\p\n\\v 1 {}\n"
OSIS = '<osis><osisText><div><verse osisID="Titus.1.1">{}</verse></div></osisText></osis>'
USX = '<usx><book code="TIT"/><chapter number="1"/><verse number="1"/>{}</usx>'


@pytest.fixture
def annotations(load):
    def annotations(content, name="x.txt", **options):
        (text,) = load(content, name, **options)
        return [token[:5] for verse in text.annotations for token in verse.tokens]

    return annotations


@pytest.mark.parametrize(
    "content",
    [
        USFM.format('\\w Θεοῦ|lemma="θεός" strong="G2316" x-morph="N-GSM"\\w*,'),
        USX.format('<char style="w" lemma="θεός" strong="G2316" x-morph="N-GSM">Θεοῦ</char>,'),
        OSIS.format('<w lemma="strong:G2316 lemma.TR:θεός" morph="robinson:N-GSM">Θεοῦ</w>,'),
    ],
)
def test_words_keep_their_attributes_and_tell_the_language(load, annotations, content):
    features = ("Case=Gen", "Gender=Masc", "Number=Sing", "Strong=G2316")
    assert annotations(content) == [
        ("Θεοῦ", "θεός", "NOUN", "N-GSM", features),
        (",", None, "PUNCT", None, ()),
    ]
    assert load(content, "x.txt")[0].language == "grc"


def test_hebrew_morphemes_make_whole_words_and_section_marks_none(annotations):
    content = OSIS.format(
        '<w lemma="b/1254 a" morph="HR/Np">ב/רא</w><w>לו</w><seg type="x-pe">פ</seg>'
    )
    assert annotations(content) == [
        ("ברא", "H1254a", "PROPN", "HR/Np", ("Strong=b:H1254a",)),
        ("לו", None, None, None, ()),
    ]


def test_each_token_of_a_word_gets_its_annotation_across_pieces_of_a_verse(annotations):
    content = USFM.replace("1 {}", '1a בית \\v 1b \\w בית לחם|lemma="x" strong="H1"\\w*')
    assert [token[:2] for token in annotations(content, language="heb")] == [
        ("בית", None),
        ("בית", "x"),
        ("לחם", "x"),
    ]


def test_a_translation_keeps_the_originals_codes_but_not_as_its_own_grammar(annotations):
    content = OSIS.format('<w lemma="strong:G3588 strong:G2316" morph="robinson:N-GSM">of</w>')
    assert annotations(content, "eng.xml") == [("of", None, None, "N-GSM", ("Strong=G3588,G2316",))]


def test_glossary_words_and_alignments_are_no_annotations(annotations):
    body = 'He is \\w gracious|grace\\w* \\zaln-s |x-lemma="a"\\*\\w now|x-occurrence="1"\\w*'
    assert annotations(USFM.format(body), "eng.usfm") == []


@pytest.mark.parametrize(
    ("code", "lemma", "expected"),
    [
        ("V-IAI-1P", "", "VERB Aspect=Imp Mood=Ind Number=Plur Person=1 Tense=Past"),
        ("Gr,V,IIA1,,P,", "", "VERB Aspect=Imp Mood=Ind Number=Plur Person=1 Tense=Past"),
        ("V-FAP-ASN", "", "VERB Case=Acc Gender=Neut Number=Sing Tense=Fut VerbForm=Part"),
        ("V-AAM-2S", "", "VERB Aspect=Perf Mood=Imp Number=Sing Person=2"),
        ("S-1PNSF", "", "DET Case=Nom Gender=Fem Number=Sing Person=1 Poss=Yes PronType=Prs"),
        ("Gr,RP,,,2D,P,", "", "PRON Case=Dat Number=Plur Person=2 PronType=Prs"),
        ("Gr,P,,,,,A,,,", "", "ADP"),
        ("Gr,D,,,,,,,,,", "οὐ", "ADV Polarity=Neg"),
        ("CONJ", "ὅτι", "SCONJ"),
        ("A-NPM", "πᾶς", "DET Case=Nom Gender=Masc Number=Plur PronType=Tot"),
        ("A-NUI", "δύο", "NUM NumType=Card"),
        ("----NSM-", "", ""),
    ],
)
def test_greek_codes(code, lemma, expected):
    upos, features = decode_greek(code, lemma)
    shown = [each for each in features if each not in {"VerbForm=Fin", "Voice=Act"}]
    assert " ".join([upos or "", *shown]) == expected


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("He,C:Vqw3ms", "VERB Gender=Masc Mood=Ind Number=Sing Person=3 Tense=Past VerbForm=Fin"),
        ("HR/Ncfdc/Sp3ms", "NOUN Definite=Cons Gender=Fem Number=Dual"),
        ("HTd/Aamsa", "ADJ Definite=Def Gender=Masc Number=Sing"),
        ("ANcmsd/Td", "NOUN Definite=Def Gender=Masc Number=Sing"),
        ("HC/Tn", "PART Polarity=Neg"),
        ("HR/Sp2fs", "ADP"),
        ("TH8804", ""),
    ],
)
def test_hebrew_codes_describe_the_stem(code, expected):
    upos, features = decode_hebrew(code)
    assert " ".join([upos or "", *features]) == expected


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("name", "language"),
    [("aligned-usfm/ugnt", "grc"), ("aligned-usfm/uhb", "heb"), ("oshb", "heb")],
)
def test_real_sources_have_nearly_every_word_annotated(samples, name, language):
    (text,) = read_texts([samples / name])
    words = [t for verse in text.annotations for t in verse.tokens if t.upos != "PUNCT"]
    assert (text.language, len(text.annotations)) == (language, len(text.segments))
    assert sum(bool(word.upos and word.lemma) for word in words) > 0.95 * len(words)
    assert not {"/", "{", "|"} & {c for each in text.segments for c in each.text}
