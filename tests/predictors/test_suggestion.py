from mpwa_graphdb.predictors.consensus import Consensus
from mpwa_graphdb.predictors.suggestion import worth
from tests.predictors.toys import corpus, one_verse

CONSENSUS = Consensus().fitted(corpus()[0])


def worth_of(second):
    """Of a verse in which only the first tokens are linked."""
    [value] = worth(one_verse("n2", second, {(0, 1): [(0, 0)]}), CONSENSUS)
    return value


def test_a_verse_without_doubt_is_worth_nothing():
    assert worth_of("n2") == 0


def test_doubt_about_a_frequent_word_is_worth_more():
    assert worth_of("n2 and") > worth_of("n2 n4") > worth_of("n2 unheard")


def test_a_repeated_word_counts_once():
    assert worth_of("n2 and and") == worth_of("n2 and")
