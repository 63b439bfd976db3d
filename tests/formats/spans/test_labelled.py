import pytest

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.spans.labelled import read_labelled
from mpwa_graphdb.formats.texts.sentences import read_sentences

TEXT = "Ask Zoë Ng, #1."
CLEAN = "Ask\tO\nZoë\tB-PER\nNg\tI-PER\n,\tO\n#\tO\n1\tO\n.\tO\n\n"
ROWS = [line.split("\t") for line in CLEAN.strip().split("\n")]


@pytest.fixture
def spans(tmp_path):
    def read(content, text=TEXT):
        (path := tmp_path / "names").write_bytes(content.encode())
        [edition] = read_sentences({"eng": [text]})
        [sentence] = read_labelled(path)[1]
        found = sentence.markup_in(edition.segments[0], "eng")
        return [(each.name, text[each.start : each.end]) for each in found]

    return read


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.strip(),
        "\ufeff" + CLEAN.replace("\n", " \r\n") + "\r\n",
        CLEAN.replace("\t", " "),
        CLEAN.replace("ë", "e\u0308"),
        CLEAN.replace("B-", "I-"),
        CLEAN.replace("I-", "E-"),
        "Ask\tO\nZoë Ng\tS-PER\n,#1.\tO",
        "-DOCSTART- -X- O O\n\n" + "".join(f"{form} NN B-NP {tag}\n" for form, tag in ROWS),
        "# sent_id = n01\n# text = O Ask\n"
        + "".join(f"{n}\t{form}\t{tag}\t-\t-\n" for n, (form, tag) in enumerate(ROWS, 1)),
        '{"text": "Ask Zoë Ng, #1.", "spans": [{"start": 4, "end": 10, "label": "PER"}]}',
        '{"text": "Ask  Zoe\\u0308 Ng , #1.", "label": [[4, 13, "PER"]]}\n\n',
        '{"entities": [[4, 10, "PER"]]}',
    ],
)
def test_files_as_people_save_them_give_the_same_spans(spans, content):
    assert spans(content) == [("PER", "Zoë Ng")]


def test_tokens_need_not_have_the_texts_tags(spans):
    assert spans(CLEAN, "Ask <b>Zo&euml; Ng</b>, #1.") == [("PER", "Zo&euml; Ng")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "it has no sentence"),
        (CLEAN.replace("I-PER", "PER"), "line 3: expected a token and then a tag .* 'PER'"),
        (CLEAN.replace("Ng\tI-PER", "Ng"), "line 3: expected a token"),
        (CLEAN.replace("Ng", "Lee"), "line 1: it has 'Ask Zoë Lee .*' where verse 1 of eng has"),
        ('{"spans": [[4, 99, "PER"]]}', "line 1: the span ends at 99, after its text"),
        ('{"spans": [[3, 4, "PER"]]}', "holds none"),
        ('{"spans": [[-2, 4, "PER"]]}', "holds none"),
        ('{"spans": [{"start": 4, "label": "PER"}]}', "a span needs a start, an end and a label"),
        ('{"spans": [[4, 7, "A\\tB"]]}', "a span needs"),
        ('{"text": "Ask"}', 'no line has "spans"'),
        ('{"text": 3, "spans": []}', '"text" must be a string'),
        ('{"spans": []}\n{"spans": [', "line 2: each line must be one JSON object"),
    ],
)
def test_a_fault_is_told_with_its_line(spans, content, message):
    with pytest.raises(InputError, match=message):
        spans(content)
