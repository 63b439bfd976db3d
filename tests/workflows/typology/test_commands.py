"""`typology`, `map` and the queries of typology, on a store of `toy_languages`."""

import csv
from functools import partial
from xml.etree import ElementTree

import pytest
from pycldf import Dataset
from python_calamine import CalamineWorkbook

import mpwa_graphdb as mpwa
from benchmarks import typology as benchmark
from mpwa_graphdb.formats.figures import write_figure
from mpwa_graphdb.values.links import Kind, Link
from mpwa_graphdb.workflows.explore.correct import correct, revision, stored_gold
from mpwa_graphdb.workflows.explore.queries import describing
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns
from mpwa_graphdb.workflows.typology import features
from mpwa_graphdb.workflows.typology.cldf import write_cldf
from mpwa_graphdb.workflows.typology.maps import semantic_map
from mpwa_graphdb.workflows.typology.occurrences import divisions, occurrences
from tests import graphs, toy_languages, trees
from tests.toy_languages import root

SOURCE, TRANSLATIONS = toy_languages.corpus()
PLACES = (
    "MATCH (e:Edition) WHERE e.language <> 'eng' "
    "SET e.family = 'Toy', e.language_name = '$\\\\toy$ <' + e.language + '>', e.latitude = 1.5"
)


@pytest.fixture(scope="module")
def toys(test_server, tmp_path_factory):
    folder = tmp_path_factory.mktemp("toys")
    texts = {"eng": {v: " ".join(t.form for t in tokens) for v, tokens in SOURCE.items()}}
    texts |= {language: text for language, (text, _) in TRANSLATIONS.items()}
    links = {
        f"eng-{language}": {v: " ".join(f"{i}-{j}" for i, j in each) for v, each in found.items()}
        for language, (_, found) in TRANSLATIONS.items()
    }
    parsed = {
        verse: [
            f"{t.form} {t.lemma} {t.upos} {'|'.join(t.features) or '_'} {t.head + 1} {t.deprel}"
            for t in tokens
        ]
        for verse, tokens in SOURCE.items()
    }
    with mpwa.connect(test_server.home) as store:
        graphs.empty(store)
        graphs.build(store, folder, texts | {"qac": {"1": "unlinked"}}, links)
        trees.annotate(store, folder, "eng", parsed)
        mpwa.run_cypher(store, PLACES, write=True)
        yield store


@pytest.fixture
def run(toys, cli, test_server, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return partial(cli, "--home", test_server.home)


def read_csv(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf"), "Excel needs the byte order mark"
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_typology_gives_evidence_writes_valid_cldf_and_names_what_it_left_out(run, tmp_path):
    outcome = run("typology", "--json", "--cldf", "cldf", "-o", "features.csv")
    rows = {(row["language"], row["feature"]): row for row in outcome.json}
    row = rows["qab", "85A"]
    assert (row["value"], row["evidence"], row["family"]) == ("Postpositions", "clear", "Toy")
    assert set(row["markers"]) == {root("qab", word)[:2] for word in ("in", "from")}
    assert 0.5 < row["low"] <= row["share"] <= row["high"]
    assert len(row["examples"]) == 3
    assert all(any(t.upos == "ADP" for t in SOURCE[verse]) for verse in row["verses"])
    assert {feature for _, feature in rows}.isdisjoint({"26A", "33A", "39A", "129A", "130A"})
    assert "qac-x-test" in outcome.err
    assert len(read_csv(tmp_path / "features.csv")) == len(rows)
    dataset = Dataset.from_metadata(tmp_path / "cldf" / "StructureDataset-metadata.json")
    assert dataset.validate()
    values = {(v["Language_ID"], v["Parameter_ID"]): v["Value"] for v in dataset["ValueTable"]}
    assert values == {key: row["value"] for key, row in rows.items() if row["value"]}
    codes = {code["ID"]: code["Name"] for code in dataset["CodeTable"]}
    assert [codes[id] for id in ("85A-1", "51A-1", "69A-5")] == [
        *("Postpositions", "Case suffixes", "No tense-aspect inflection")
    ]
    run("typology", "--features", "all", "--cldf", "cldf")
    assert "33A-7,33A,Plural word" in (tmp_path / "cldf" / "codes.csv").read_text()


def test_no_cell_of_a_cldf_dataset_runs_as_a_formula(run, toys, tmp_path):
    [row] = features.find_features(toys, "eng", targets="qab", features="85A")
    row["markers"] = ["=cmd", "@a", "b"]
    write_cldf(tmp_path / "cldf", [row], mpwa.editions(toys), "eng")
    with (tmp_path / "cldf" / "values.csv").open(encoding="utf-8", newline="") as file:
        assert [cells["Markers"] for cells in csv.DictReader(file)] == ["'=cmd;'@a;b"]


def test_a_picture_is_valid_xml_whatever_its_words_hold(tmp_path):
    write_figure(tmp_path / "a.svg", lambda figure: figure.text(0, 0, "a\x0bb <c>"))
    assert "a\ufffdb <c>" in ElementTree.parse(tmp_path / "a.svg").getroot().itertext()


def test_results_are_kept_until_the_links_change(run, toys, tmp_path, monkeypatch):
    ask = partial(features.find_features, toys, "eng", targets="qaa", features="83a")
    first = ask()
    with monkeypatch.context() as patched:
        patched.delattr(describing, "describe")
        assert ask() == first
    for rows, value in ({"1": "0-0"}, None), (gold_links("qaa"), "VO"):
        graphs.import_rows(toys, tmp_path, "eng-qaa", rows, "gold", yes=True)
        assert ask(run="gold")[0]["value"] == value


def test_a_second_save_with_as_many_links_is_seen_at_once(run, toys):
    def examples_after(links):
        seen = revision(pair, stored_gold(toys, PairRuns.of(toys, pair), verse))
        correct(toys, "eng-qaa", verse, [Link(i, j, Kind.SURE) for i, j in links], seen)
        return ask()["verses"]

    def ask():
        return features.find_features(toys, "eng", targets="qaa", features="83A")[0]

    pair, verse = Catalogue.of(toys).pair("eng-qaa"), ask()["verses"][0]
    right = TRANSLATIONS["qaa"][1][verse]
    assert verse in examples_after(right)
    assert verse not in examples_after([(i, 0) for i, _ in right])
    mpwa.drop_run(toys, PairRuns.of(toys, pair).latest("gold").id, yes=True)


def test_features_are_in_the_graph_for_as_long_as_their_links(run, toys, tmp_path):
    def postpositions():
        pattern = """MATCH (language:Language)-[:HAS {value: 'OV'}]->(:Feature {id: '83A'}),
            (language)-[:HAS {value: 'Postpositions', evidence: 'clear'}]->(:Feature {id: '85A'})
            RETURN collect(language.code)"""
        return graphs.value(toys, pattern)

    def described():
        return graphs.value(
            toys, "MATCH (l)-[:HAS]->() WITH l ORDER BY l.code RETURN collect(DISTINCT l.code)"
        )

    run("typology")
    assert (postpositions(), described()) == (["qab"], ["qaa", "qab"])
    corrections = graphs.import_rows(
        toys, tmp_path, "eng-qab", {"1": "0-0"}, "corrections", yes=True
    )
    assert (postpositions(), described()) == ([], ["qaa"])
    run("typology", "--run", "aligned")
    assert described() == ["qaa"], "only what the best links show is stored"
    mpwa.drop_run(toys, corrections.id, yes=True)


def gold_links(language):
    links = TRANSLATIONS[language][1]
    return {verse: " ".join(f"{i}-{j}" for i, j in links[verse]) for verse in list(links)[:80]}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("typology --source qaa", "has no annotations"),
        ("typology --features 85", "Did you mean 85A"),
        ("typology --targets qac", "qac-x-test has no such links"),
        ("typology --cldf .", "values.csv would be overwritten"),
        ("map tree -o map.gif", "must end in .svg"),
        ("map tree --targets qaa -o map.svg", "links in at least two editions"),
        ("map tree wood --panels qac -o map.svg", "Unknown language or edition on this map"),
        ("map treee", "Did you mean tree"),
    ],
)
def test_a_request_that_cannot_be_met_is_explained(run, tmp_path, arguments, message):
    (tmp_path / "values.csv").write_text("someone else's")
    assert message in run(*arguments.split(), status=1).err
    assert [path.name for path in tmp_path.iterdir()] == ["values.csv"]


def test_map_writes_pictures_and_the_same_table_in_each_format(run, tmp_path):
    files = "map.svg", "map.png", "map.pdf", "table.csv", "table.xlsx"
    run("map", "tree", "wood", "--panels", "qab", *(f"--output={name}" for name in files))
    texts = list(ElementTree.parse(tmp_path / "map.svg").getroot().itertext())
    assert "$\\toy$ <qab> (qab)" in texts
    assert any(text.startswith(root("qab", "wood")) for text in texts)
    assert (tmp_path / "map.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "map.pdf").read_bytes().startswith(b"%PDF")
    rows = read_csv(tmp_path / "table.csv")
    uses = [(v, t.lemma) for v in SOURCE for t in SOURCE[v] if t.lemma in ("tree", "wood")]
    assert [(row["verse"], row["lemma"]) for row in rows] == uses
    assert all(row["qab"].startswith(root("qab", row["lemma"])) for row in rows)
    sheet = CalamineWorkbook.from_path(tmp_path / "table.xlsx").get_sheet_by_index(0).to_python()
    assert sheet[0] == list(rows[0])
    assert [(line[0], line[-1]) for line in sheet[1:]] == [(r["verse"], r["qab"]) for r in rows]


def test_a_table_needs_no_map(run):
    rows = run("map", "tree", "--targets", "qaa", "--json").json
    assert {(row["x"], row["qaa"][-6:]) for row in rows} == {(None, root("qaa", "tree"))}


def test_the_map_puts_what_one_language_joins_nearer_than_what_none_does(toys):
    points = semantic_map(toys, ["tree", "wood", "king"], "eng").points
    tree, wood, king = (
        sum(xs := [point["x"] for point in points if point["lemma"] == lemma]) / len(xs)
        for lemma in ("tree", "wood", "king")
    )
    assert abs(tree - wood) < abs(tree - king) / 4
    ways = divisions(occurrences(toys, ["tree", "wood"], "eng"))
    assert [(row["language"], row["ways"]) for row in ways] == [("qaa", 1), ("qab", 2)]


def test_colexified_finds_the_word_and_counts_families(toys):
    rows = mpwa.query(toys, "colexified", word="tree", source="eng")
    assert trees.table(rows, "word", "families", "languages") == [("wood", 1, 1)]
    assert rows[0]["shared"][0].startswith("qaa-x-test: ")


def test_word_order_sees_postpositions_whatever_the_prepositions_are_linked_with(toys):
    rows = mpwa.query(toys, "word-order", source="eng")
    orders = [row["order"] for row in rows if row["feature"] == "adposition_noun"]
    assert orders == ["adposition-noun", "noun-adposition"]


def test_markers_list_an_affix_once(toys):
    rows = mpwa.query(toys, "markers", source="eng", feature="Tense=Past")
    found = [row["marker"] for row in rows if row["kind"] == "prefix" and row["language"] == "qaa"]
    assert [marker for marker in found if marker.startswith("m")] == ["mu-"]


def test_the_benchmark_counts_no_answer_as_wrong_and_skips_mixed_orders(run, toys, tmp_path):
    cells = ["qaa 83A VO", "qab 83A VO", "qac 83A OV", "qaa 82A No_dominant_order", "xyz 83A OV"]
    wals = [
        dict(zip(("edition", "feature", "value"), (f"{code}-x-test", feature, value), strict=True))
        for code, feature, value in map(str.split, cells)
    ]
    found = benchmark.cells(features.find_features(toys, "eng"), wals, mpwa.editions(toys))
    assert benchmark.score(found) == "1/3 33%"
