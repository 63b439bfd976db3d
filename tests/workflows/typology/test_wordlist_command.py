from pathlib import Path

import networkx
import openpyxl
import pytest
from pycldf import Dataset

import mpwa_graphdb as mpwa
from tests import graphs, trees

# Each verse is one Greek word, with its lemma and its sense.
GREEK = [("γλῶσσα", "8.21")] * 4 + [("γλῶσσα", "33.2")] * 4 + [("σελήνη", "1.29")] * 2
GREEK += [("μήν", "67.174")] * 2 + [("ἵππος", "4.29")]
TEXTS = {
    "deu": ["Zungen", "Zunge"] * 2 + ["Sprache"] * 4 + ["Mond"] * 2 + ["Monat"] * 2 + ["=Pferd"],
    "tur": ["dil"] * 8 + ["ay"] * 4 + ["at"],
}


def build(store, senses=True):
    ids = [str(number) for number in range(1, len(GREEK) + 1)]
    texts = {"grc": [lemma for lemma, _ in GREEK], **TEXTS}
    verses = {name: dict(zip(ids, words, strict=True)) for name, words in texts.items()}
    mpwa.load(store, graphs.write_texts(Path(), verses), tokenised=True)
    rows = {
        id: [f"{lemma} {lemma} NOUN {f'Sense={sense}' if senses else '_'} _ _"]
        for id, (lemma, sense) in zip(ids, GREEK, strict=True)
    }
    trees.annotate(store, Path(), "grc", rows)
    for language in TEXTS:
        graphs.import_rows(store, Path(), f"grc-{language}", dict.fromkeys(ids, "0-0"))
    return store


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def cells(rows):
    return [(row["language"], row["concept"], row["form"]) for row in rows]


def test_a_concept_has_the_word_of_its_sense_or_an_empty_cell(store, cli):
    build(store)
    done = cli("wordlist", "--source", "grc", "--concepts", "tongue,language,liver", "--json")
    assert cells(done.json) == [
        *(("deu", "TONGUE", "zunge"), ("deu", "LANGUAGE", "sprache"), ("deu", "LIVER", None)),
        *(("tur", "TONGUE", "dil"), ("tur", "LANGUAGE", "dil"), ("tur", "LIVER", None)),
    ]
    wanted = {"concepticon_id": 1205, "forms": ["zungen"], "count": 4, "evidence": "clear"}
    assert done.json[0].items() >= (wanted | {"verses": ["1", "3", "4"]}).items()
    assert "no linked word for 1 concept(s): LIVER" in done.err


def test_a_source_without_senses_gives_no_word_of_another_sense(store, caplog):
    found = mpwa.wordlist(build(store, senses=False), "grc", ["tongue", "moon"], targets="deu")
    assert cells(found.rows) == [("deu", "TONGUE", None), ("deu", "MOON", "mond")]
    assert "does not tell the senses of its words" in caplog.text


def test_a_file_overrules_the_table_and_adds_concepts(store):
    table = "\ufeffCONCEPTICON_ID;Concept;lemmas\r\n1205;;γλῶσσα|Sense=33.2\r\n;mare;ἵππος\r\n"
    Path("mine.csv").write_bytes(table.encode())
    Path("plain.txt").write_text("1313\n\nmonth\n")
    found = mpwa.wordlist(build(store), "grc", "Holman-2008-40,mine.csv,plain.txt", targets="deu")
    assert len(found.rows) == 43
    assert [cell[1:] for cell in cells(found.rows) if cell[2]] == [
        *(("TONGUE", "sprache"), ("mare", "=pferd"), ("MOON", "mond"), ("MONTH", "monat"))
    ]


def test_other_tools_read_what_is_written(store, cli):
    from lingpy import Wordlist

    build(store)
    outputs = "-o", "a.tsv", "-o", "a.xlsx", "-o", "a.graphml", "--cldf", "words"
    cli("wordlist", "--concepts", "tongue,language,moon,month,horse,liver", *outputs)
    dataset = Dataset.from_metadata("words/Wordlist-metadata.json")
    assert dataset.validate()
    concepts = {row["ID"]: row["Concepticon_ID"] for row in dataset["ParameterTable"]}
    forms = [(concepts[row["Parameter_ID"]], row["Form"]) for row in dataset["FormTable"]]
    assert forms[0] == ("1205", "zunge") and forms[4][1] == "'=pferd" and len(forms) == 10
    table = Wordlist("a.tsv")
    assert table.get_dict(col="tur-x-test", entry="form")["MOON"] == ["ay"]
    sheet = list(openpyxl.load_workbook("a.xlsx").active.rows)
    assert (len(sheet), sheet[5][4].value, sheet[5][4].data_type) == (13, "=pferd", "s")
    network = networkx.read_graphml("a.graphml")
    pairs = [{network.nodes[end]["label"] for end in edge} for edge in network.edges]
    assert pairs == [{"TONGUE", "LANGUAGE"}, {"MOON", "MONTH"}]
    assert "holds a CLDF Wordlist" in cli("typology", "--cldf", "words", status=1).err


def test_colexifications_count_families_and_say_whether_the_source_has_them(store, cli):
    build(store)
    rows = cli("wordlist", "--concepts", "all", "--colexified", "--json").json
    assert [
        (r["first"], r["second"], r["families"], r["in_source"], r["shared"]) for r in rows
    ] == [
        ("LANGUAGE", "TONGUE", 1, True, ["tur-x-test: dil"]),
        ("MONTH", "MOON", 1, False, ["tur-x-test: ay"]),
    ]


def test_what_names_no_concept_is_refused(store, cli):
    build(store)
    Path("ids.tsv").write_text("concepticon_id\tgloss\nx1\tHAND\n")
    Path("lemmas.tsv").write_text("concept\tlemmas\nhand\tχείρ\nfoot\tπούς|8.49\n")
    Path("untitled.csv").write_text("a,b\n")
    for concepts, message in {
        "Swadesh-1955-101": "Did you mean Swadesh-1955-100",
        "unicorn": "has no word 'unicorn'",
        "none.tsv": "there is no such file",
        "ids.tsv": "line 2: 'x1' is no id of Concepticon",
        "lemmas.tsv": "line 3: 'πούς|8.49' is no lemma",
        "untitled.csv": "needs a column concept or concepticon_id",
        ",": "Name from 1 to 5,000 concepts",
    }.items():
        assert message in cli("wordlist", "--concepts", concepts, status=1).err
