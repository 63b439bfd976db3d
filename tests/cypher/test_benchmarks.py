from benchmarks import lookups


def test_look_ups_are_timed_on_a_word_of_the_most_aligned_edition(forest):
    assert lookups.look_ups(forest)["translations"]["source"] == "grc-x-test"
    assert set(lookups.measure(forest)) == {"translations", "concordance", "verse"}
