from benchmarks import lookups, typology


def test_a_cell_of_wals_counts_only_if_every_edition_of_the_language_agrees(forest, tmp_path):
    rows = ["language verb_object adjective_noun", "fin object-verb adjective-noun"]
    # One English edition has no answer, and French has no edition.
    rows += ["eng verb-object -", "fra - noun-adjective"]
    wals = tmp_path / "wals.tsv"
    wals.write_text("\n".join(rows).replace(" ", "\t"), encoding="utf-8")
    assert typology.agreement(typology.word_order(forest, wals)) == (1, 4)


def test_look_ups_are_timed_on_a_word_of_the_most_aligned_edition(forest):
    assert lookups.look_ups(forest)["translations"]["source"] == "grc-x-test"
    assert set(lookups.measure(forest)) == {"translations", "concordance", "verse"}
