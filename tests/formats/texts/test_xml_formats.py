import pytest

OSIS = '<osis xmlns="urn:x"><osisText xml:lang="fi"><div>{}</div></osisText></osis>'
DOCUMENTS = {
    "osis containers": OSIS.format(
        '<title>H</title><verse osisID="John.3.1">o<hi>ne</hi><note>n</note>\n two</verse>x'
        '<verse osisID="John.3.3 John.3.4">three</verse>'
    ),
    "osis milestones": OSIS.format(
        '<l><verse sID="a" osisID="John.3.1"/>one</l><title>H</title><l>two<verse eID="a"/>x</l>'
        '<title><verse sID="b" osisID="John.3.3 John.3.4"/>three<verse eID="b"/></title>'
    ),
    "usx": '<usx><book code="JHN">x</book><chapter number="3"/><para style="p">'
    '<verse number="1"/>one<note style="f">n</note></para><para style="s1">H</para>'
    '<para style="q">two<verse eid="JHN 3:1"/><verse number="3-4"/>three</para></usx>',
    "usfx": '<usfx><languageCode>fin</languageCode><book id="JHN"><h>H</h><c id="3"/><p><v id="1"/>'
    'one<f>n</f></p><s>H</s><p sfm="r">H</p><q>two<ve/>x<v id="3-4"/>three</q></book></usfx>',
    "zefania": '<XMLBIBLE><BIBLEBOOK bnumber="43"><CHAPTER cnumber="3"><CAPTION>H</CAPTION>'
    '<VERS vnumber="1">one<DIV><NOTE>n</NOTE></DIV><BR/>two</VERS><VERS vnumber="3-4">three</VERS>'
    "</CHAPTER></BIBLEBOOK></XMLBIBLE>",
    "ces, one id without its prefix": '<cesDoc><seg id="b.JOH.3.1">\n\tone\n\ttwo\n</seg>'
    '<seg id="JOH.3.3-4">three</seg></cesDoc>',
}
each_document = pytest.mark.parametrize("document", DOCUMENTS.values(), ids=DOCUMENTS)


@each_document
def test_verses_are_read_across_lines_without_notes_and_headings(verses, document):
    assert verses(document, "fin.xml") == {"43003001": "one two", "43003003-43003004": "three"}


@each_document
def test_truncated_xml_is_refused(refusal, document):
    assert "truncated" in refusal(document[:-12], "fin.xml")


def test_declared_language_and_encoding_are_honoured(load):
    verse = '<verse osisID="Tob.1.1">ä a&#x308;</verse>'
    document = f'<?xml version="1.0" encoding="ISO-8859-1"?>{OSIS.format(verse)}'
    (text,) = load(document.encode("latin-1"), "eng.xml")
    assert (text.language, text.segments[0][:2]) == ("fin", ("67001001", "ä ä"))


@pytest.mark.parametrize(
    "doctype", ['[<!ENTITY e "x">]', '[<!ENTITY e SYSTEM "other.txt">]', 'SYSTEM "other.dtd"']
)
def test_entities_are_not_expanded(refusal, doctype):
    document = f"<!DOCTYPE osis {doctype}>" + OSIS.format('<verse osisID="Gen.1.1">&e;</verse>')
    assert refusal(document).startswith("1: the XML entity 'e' is not expanded")


def test_unknown_xml_is_not_taken_for_plain_text(refusal):
    assert "its root is <html>" in refusal('<?xml version="1.0"?>\n<html>a</html>')


def test_zefania_books_beyond_66_go_by_name(verses):
    document = DOCUMENTS["zefania"].replace('bnumber="43"', 'bnumber="67" bname="Judith"')
    assert "68003001" in verses(document)


def test_each_tmx_language_is_an_edition(load):
    english, finnish = load(
        '<!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx><body>'
        '<tu><tuv xml:lang="en-GB"><seg><bpt>&lt;b></bpt>Hi<ept>&lt;/b></ept>!</seg></tuv></tu>'
        '<tu><tuv xml:lang="fi"><seg>Hei.</seg></tuv>'
        '<tuv xml:lang="EN-GB"><seg>Bye.</seg></tuv></tu>'
        "</body></tmx>",
        "memory.tmx",
    )
    assert (english.name, finnish.name, finnish.lines) == ("memory.eng", "memory.fin", 2)
    assert [each[:2] for each in english.segments] == [("1", "Hi!"), ("2", "Bye.")]
    assert [each[:2] for each in finnish.segments] == [("2", "Hei.")]


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        ('one<milestone type="x-p"/>two', ""),
        ("<w>one</w><w>two</w>", ""),
        (
            'one <seg type="x-variant" subType="x-1">two</seg>'
            '<seg type="x-variant" subType="x-2">too</seg>',
            "line 1: kept the first reading, and skipped the variant 'too'",
        ),
        ("one <rdgGrp><rdg>two</rdg><rdg>too</rdg></rdgGrp>", "variant 'too'"),
    ],
)
def test_osis_words_are_not_glued(verses, caplog, body, warning):
    document = OSIS.format(f'<verse osisID="Gen.1.1">{body}</verse>')
    assert verses(document) == {"01001001": "one two"}
    assert warning in caplog.text and bool(warning) == bool(caplog.text)


@pytest.mark.parametrize(
    "segment",
    [
        "one<ph>{1}</ph>two",
        "one<ept>&lt;/p></ept><bpt>&lt;p></bpt>two",
        "o<bpt>&lt;b></bpt>ne<ept>&lt;/b></ept> <hi>two</hi>",
    ],
)
def test_tmx_codes_part_words_unless_they_only_format_them(verses, segment):
    document = f'<tmx><tu><tuv xml:lang="en"><seg>{segment}</seg></tuv></tu></tmx>'
    assert verses(document) == {"1": "one two"}
