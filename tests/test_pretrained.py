from mpwa_graphdb.pretrained import by_length


def test_batches_group_like_lengths_within_the_budget_and_skip_what_is_too_long():
    ids = [[0] * length for length in (5, 2, 13, 3, 12, 2, 5)]
    assert list(by_length(ids, limit=12, budget=10)) == [[1, 5, 3], [0, 6], [4]]
