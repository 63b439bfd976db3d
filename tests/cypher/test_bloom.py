"""Bloom is proprietary: these tests check the file's structure, and run its Cypher themselves."""

import json
import re

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.workflows.explore.bloom import perspective
from tests import graphs, trees


def search(store, text, **parameters):
    """Each path's captions and relationship types."""
    [phrase] = [each for each in perspective(store)["templates"] if each["text"] == text]
    assert [each["name"] for each in phrase["params"]] == re.findall(r"\$\w+", text)
    return paths(store, phrase, parameters)


def paths(store, saved, parameters):
    def caption(step):
        keys = "form", "reference", "name", "edition"
        return step if isinstance(step, str) else next(step[key] for key in keys if key in step)

    rows = mpwa.run_cypher(store, saved["cypher"], parameters)
    return {" ".join(map(caption, row["path"])) for row in rows}


def test_verse_shows_words_and_only_the_best_links_of_each_pair(forest):
    shown = search(forest, "verse $reference", reference="Matthew 1:1")
    assert shown >= {
        "Matthew 1:1 OF fin-x-test IN puun",
        "δένδρον LINK tree",
        "δένδρον LINK puun",
    }
    assert "δένδρον LINK the" not in shown, "gold for scoring is not among the best links"


def test_translations_show_one_link_a_rendering(forest):
    shown = search(forest, "translations of $word", word="WOOD")
    assert shown in ({"wood LINK ξύλον", f"wood LINK {form}"} for form in ("puu", "puun"))
    assert search(forest, "translations of $word", word=trees.INJECTION)


def test_renderings_and_colexifications_show_words(forest):
    assert search(forest, "renderings of $word", word="δένδρον") == {
        f"δένδρον RENDERED_AS {word}" for word in ("tree", "beam", "puu")
    }
    assert search(forest, "colexifications of $word", word="δένδρον") == {
        f"δένδρον RENDERED_AS {word} RENDERED_AS ξύλον" for word in ("beam", "puu")
    }


def test_why_shows_the_predicted_link_and_its_bridge(forest):
    assert search(forest, "why $source $target", source="puun", target="δένδρον") == {
        "puun LINK δένδρον",
        "puun LINK tree",
        "δένδρον LINK tree",
    }


def test_concept_shows_its_words(forest):
    assert search(forest, "concept of $word", word="miehen") == {
        f"man MEANS {word}" for word in ("man", "miehen", "ἀνθρώπου")
    }


def test_scene_actions_start_from_the_selected_word_or_link(forest):
    actions = {each["name"]: each for each in perspective(forest)["sceneActions"]}
    selected = graphs.value(
        forest,
        "MATCH (x {form: 'δένδρον'})-[link:LINK]-({form: 'puun'}) "
        "RETURN {nodes: [elementId(x)], relationships: [elementId(link)]}",
    )
    found = {name: paths(forest, action, selected) for name, action in actions.items()}
    assert found["This word in the other editions"] == {
        "δένδρον LINK tree",
        "δένδρον LINK beam",
        "δένδρον LINK puun",
    }
    assert found["Why this link"] == {"δένδρον LINK tree", "puun LINK tree"}
    assert "βλέπει IN grc-x-test OF Matthew 1:1" in found["This word's verse"]


def test_the_perspective_names_what_the_store_holds(forest, cli):
    written = cli("bloom", "--home", forest.home).json
    assert written["name"] == "mpwa-db: grc, eng, fin"
    for category in written["categories"]:
        caption = category["captionKeys"][0]
        uncaptioned = "MATCH (n) WHERE $label IN labels(n) RETURN avg(toInteger(n[$key] IS NULL))"
        assert graphs.value(forest, uncaptioned, label=category["name"], key=caption) == 0
    colours = {each["name"]: each["color"] for each in written["relationshipTypes"]}
    types = {name for name in graphs.census(forest) if name.isupper()}
    assert types <= {*colours, *written["hiddenRelationshipTypes"]}
    assert {"ALIGNED", "PREDICTED", "GOLD", "PAIRED"} <= set(written["hiddenRelationshipTypes"])
    links = "LINK", "ATTACHED", "RENDERED_AS", "HEAD", "HAS", "MEANS"
    assert len({colours[link] for link in links}) == len(links)
    sheet = cli("bloom", "--style").out
    assert all(f"relationship.{link} {{\n  color: {colours[link]};" in sheet for link in links)


@pytest.mark.corpus
def test_the_perspective_has_the_structure_of_a_real_export(forest, samples):
    def shape(value, path=""):
        if isinstance(value, dict):
            return set().union(*(shape(item, f"{path}.{key}") for key, item in value.items()))
        if isinstance(value, list):
            return {(path, "list")}.union(*(shape(item, f"{path}[]") for item in value))
        return {(path, type(value).__name__)}

    real = json.loads((samples / "healthcare.bloom-perspective.json").read_text("utf-8"))
    ours = perspective(forest)
    # The real export has its own labels and counts, a parent, and none of these three.
    lacking = ".sceneActions[]", ".hiddenRelationshipTypes[]", ".relationshipTypes[].styleRules"
    for each in (real, ours):
        each["labels"] = list(each["labels"].values())
        del each["metadata"]["stats"], each["parentPerspectiveId"]
    del real["metadata"]["indexes"][0]["isMetadataPropIndex"]
    assert {each for each in shape(ours) if not each[0].startswith(lacking)} == shape(real)
