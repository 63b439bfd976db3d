"""Jobs on texts that are no Bible."""

import csv
import random
from pathlib import Path

import pytest

import mpwa_graphdb as mpwa
from tests import graphs
from tests.demo_lines import LINES
from tests.docs import DOCS, blocks, commands

PAIR = "eng-fin"


def write(folder, **texts):
    folder.mkdir(exist_ok=True)
    for language, lines in texts.items():
        (folder / f"{language}.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return [folder / f"{language}.txt" for language in texts]


def some(count, *languages):
    return {language: LINES[language][:count] for language in languages}


def test_dates_are_no_verses_of_proverbs(store, cli, tmp_path):
    rows = "".join(f"2003{day},Day {day}.,Päivä {day}.\n" for day in ("0101", "0518", "1231"))
    (tmp_path / "diary.csv").write_text(f"id,en,fi\n{rows}", encoding="utf-8")
    mpwa.load(store, tmp_path / "diary.csv")
    assert cli("show", "20030101").out.startswith("Verse 20030101\n")
    assert graphs.value(store, "MATCH (v:Verse) RETURN min(v.reference)") == "20030101"
    assert [edition.references for edition in mpwa.editions(store)] == ["line", "line"]


def test_ids_of_two_levels_pair_the_rows_and_make_passages(store, tmp_path):
    for language, ids in ("eng", ["1,1", "1,2", "1,10", "2,1"]), ("fin", ["1,1", "1,10", "2,1"]):
        rows = "".join(f"{id},Word {id.replace(',', ' ')}.\n" for id in ids)
        (tmp_path / f"{language}.csv").write_text(f"sura,aya,text\n{rows}")
    mpwa.load(store, tmp_path)
    assert [verse.id for verse in mpwa.show_passage(store, "1:1-10", PAIR)] == ["1:1", "1:10"]


@pytest.mark.parametrize("line", [1, 101])
def test_texts_that_are_out_of_step_are_refused_with_the_line(store, cli, tmp_path, line):
    slipped = LINES["fin"][: line - 1] + LINES["fin"][line:] + LINES["fin"][line - 1 : line]
    mpwa.load(store, write(tmp_path, eng=LINES["eng"], fin=slipped))
    refusal = cli("align", "--pair", PAIR, status=1).err
    assert abs(int(refusal.split("about line ")[1].split()[0]) - line) < 10
    assert mpwa.runs(store) == []
    cli("align", "--pair", PAIR, "--anyway")


def test_a_corpus_goes_on_without_an_edition_that_is_no_translation(store, tmp_path):
    shuffled = random.Random(0).sample(LINES["swe"], 200)
    mpwa.load(store, write(tmp_path, **some(200, "eng", "fin", "deu"), swe=shuffled))
    job = mpwa.predict_corpus(store, "eng", hubs=1)
    assert list(job.unusable) == ["swe"] and "--anyway" in job.unusable["swe"]
    assert sum(run.kind == "prediction" for run in job.runs) == 2


def test_two_corpora_are_not_paired_because_both_have_a_line_1(store, tmp_path):
    mpwa.load(store, write(tmp_path / "one", **some(4, "eng", "deu")))
    mpwa.load(store, write(tmp_path / "other", fin=LINES["fin"][50:54]))
    with pytest.raises(mpwa.MpwaError, match="different folders"):
        mpwa.predict(store, PAIR)
    assert mpwa.runs(store) == []


def test_a_translation_may_come_from_another_folder(store, tmp_path):
    mpwa.load(store, write(tmp_path / "one", **some(30, "eng")))
    mpwa.load(store, write(tmp_path / "other", **some(30, "fin")))
    assert mpwa.align(store, PAIR).runs


def test_an_edition_of_punctuation_is_named(store, tmp_path):
    mpwa.load(store, write(tmp_path, **some(3, "eng"), fin=["? !"] * 3))
    for command in (mpwa.align, mpwa.review):
        with pytest.raises(mpwa.MpwaError, match="fin has no words"):
            command(store, PAIR)


def test_link_ids_that_count_from_0_are_refused(store, tmp_path):
    mpwa.load(store, write(tmp_path, **some(3, "eng", "fin")))
    (tmp_path / "links").write_text("0\t0-0\n1\t1-1\n2\t2-2\n")
    with pytest.raises(mpwa.MpwaError, match="line 1: its ids count from 0"):
        mpwa.import_links(store, tmp_path / "links", PAIR, kind="gold")


def test_a_corpus_of_two_languages_is_predicted_as_its_files_are(store, tmp_path):
    files = write(tmp_path, **some(200, "eng", "fin"))
    mpwa.load(store, files)
    assert mpwa.predict(store, PAIR, aligner="thot").bridges == ()
    first = mpwa.predict_texts(files, aligner="thot")[0]
    assert next(mpwa.export(store, PAIR)) == f"1\t{first.pharaoh}"
    with pytest.raises(mpwa.MpwaError, match="has no bridges"):
        mpwa.predict(store, PAIR, method="adad")


def test_lines_can_be_added_to_some_editions_of_a_stored_corpus(store, tmp_path):
    mpwa.load(store, write(tmp_path, **some(190, "eng", "fin", "deu")))
    mpwa.predict_corpus(store, "eng")
    before = list(mpwa.export(store, PAIR))
    loaded = mpwa.load(store, write(tmp_path, **some(200, "eng", "fin")))
    assert loaded[0].changed == tuple(map(str, range(191, 201)))
    mpwa.predict_corpus(store, "eng")
    after = list(mpwa.export(store, PAIR))
    assert after[:190] == before
    assert all(line.count("-") > 2 for line in after[190:]) and len(after) == 200


def test_a_line_that_is_put_in_above_others_is_refused(store, tmp_path):
    mpwa.load(store, write(tmp_path, **some(5, "eng", "fin")))
    with pytest.raises(mpwa.MpwaError, match="it has 6 lines"):
        mpwa.load(store, write(tmp_path, eng=["New.", *LINES["eng"][:5]]), yes=True)


def test_new_sentences_are_linked_by_what_a_stored_pair_teaches(store, cli, tmp_path):
    mpwa.load(store, write(tmp_path, **some(200, "eng", "fin")))
    before = mpwa.stats(store)
    # In this order, the words' places alone would link them wrongly.
    new = {"eng": ["The dog is drinking milk."], "fin": ["Maitoa juo koira."]}
    # So few sentences leave "dog" near the threshold, and eflomal takes no seed.
    [taught] = mpwa.predict_texts(new, store=store, pair=PAIR, aligner="thot")
    [alone] = mpwa.predict_texts(new, aligner="thot")
    assert {("dog", "koira"), ("milk", "Maitoa")} <= {*taught.word_pairs} - {*alone.word_pairs}
    files = write(tmp_path / "new", **new)
    printed = cli("predict", *files, "--pair", PAIR, "--aligner", "thot").out
    assert {"1-2", "4-0"} <= set(printed.split())
    assert printed == f"1\t{taught.pharaoh}\n"
    assert "pair's order" in cli("predict", *files[::-1], "--pair", PAIR, status=1).err
    assert mpwa.stats(store) == before


def test_offsets_and_markup_are_in_the_graph_the_exports_and_a_backup(store, cli, tmp_path):
    texts = {"eng": ["  A <i>dog</i>,\nnow."], "fin": ["Koira, nyt."]}
    mpwa.load(store, texts)
    (tmp_path / "links").write_text("1\t1-0\n")
    mpwa.import_links(store, tmp_path / "links", PAIR, kind="aligned", tokens=["stored"])
    mpwa.backup(store, tmp_path / "a.mpwa")
    mpwa.restore(store, tmp_path / "a.mpwa", yes=True)
    assert graphs.value(store, "MATCH (t:Token {form: 'dog'}) RETURN [t.start, t.end]") == [7, 10]
    [row] = csv.DictReader(mpwa.export(store, PAIR, format="csv"))
    assert [row[f"first_{end}"] for end in ("start", "end")] == ["7", "10"]
    shown = cli("show", "1", "--json").json["segments"]["eng"]
    assert (shown["text"], shown["offsets"][1]) == (texts["eng"][0], [7, 10])
    assert shown["markup"] == [
        {"name": "i", "start": 7, "end": 10, "opening": "<i>", "closing": "</i>"}
        | {"confidence": None, "sources": None}
    ]


def test_a_file_that_differs_only_in_markup_keeps_its_runs_and_needs_no_yes(store):
    mpwa.load(store, {"eng": ["A dog, now."], "fin": ["Koira, nyt."]})
    runs = mpwa.align(store, PAIR).runs
    [loaded] = mpwa.load(store, {"eng": ["A  <b>dog</b>, now."]})
    assert (loaded.status, mpwa.runs(store)) == ("unchanged", list(runs))
    assert mpwa.show(store, "1").segments["eng"].text == "A  <b>dog</b>, now."
    assert graphs.value(store, "MATCH (t:Token {form: 'dog'}) RETURN t.start") == 6
    assert mpwa.check(store).ok


def test_annotate_lets_a_space_match_a_no_break_space(store, tmp_path):
    mpwa.load(store, {"fin": ["10\u00a0000 kirjaa"]}, tokenised=True)
    rows = (f"{n}\t{form}\t{form}\tX" + "\t_" * 6 for n, form in ((1, "10 000"), (2, "kirjaa")))
    (tmp_path / "fin.conllu").write_text("\n".join(rows))
    assert mpwa.annotate(store, "fin", tmp_path / "fin.conllu") == 1


def test_a_verse_prints_as_a_table_and_scores_how_well_its_sides_match():
    texts = some(200, "eng", "fin")
    texts["fin"][7] = texts["fin"][150]
    verses = mpwa.predict_texts(texts, aligner="thot")
    assert verses[7] in sorted(verses, key=lambda verse: verse.match)[:3]
    first = verses[0]
    assert ("boy", "Poika") in first.word_pairs and "1-0" in first.pharaoh.split()
    assert any(line.split()[::2] == ["1-0", "boy"] for line in str(first).splitlines())


def test_the_tutorial_runs(store, cli, tmp_path, monkeypatch):
    page = DOCS / "any-text.md"
    monkeypatch.chdir(tmp_path)
    setup, *examples = blocks(page, "python")
    exec(setup, names := {})
    for words in commands(page):
        cli(*words)
    for example in examples:
        exec(example, names)
    assert ("dog", "koira") in names["verse"].word_pairs
    assert len(Path("links.txt").read_text().splitlines()) == 10 * len(names["doubtful"]) == 200
