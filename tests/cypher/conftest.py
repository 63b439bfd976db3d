import pytest

import mpwa_graphdb as mpwa
from tests import graphs, trees


@pytest.fixture(scope="module")
def forest(test_server, tmp_path_factory):
    """The store of `trees` with its concepts and features, shared by the tests of one module."""
    with mpwa.connect(test_server.home) as store:
        graphs.empty(store)
        trees.build(store, tmp_path_factory.mktemp("trees"))
        mpwa.find_concepts(store, "Matthew 1")
        mpwa.find_features(store, "grc")
        yield store
