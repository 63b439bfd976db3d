"""Small graphs whose right alignment is known."""

from itertools import combinations

import numpy as np

from mpwa_graphdb.aligners.symmetrisation import symmetrise
from mpwa_graphdb.predictors.paths import direct_links
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links


def one_verse(first, second, links, bridge_size=4):
    """From the pair's texts, and the links of each two editions."""
    words = first.split(), second.split()
    editions = max([2, *(b + 1 for _, b in links)])
    sizes = [*map(len, words), *[bridge_size] * (editions - 2)]
    return Graphs(
        ("1",),
        tuple(map(str, range(editions))),
        np.array(sizes, np.int32)[:, None],
        {pair: Links.from_dict({"1": found}) for pair, found in links.items()},
        ([words[0]], [words[1]]),
    )


def corpus(verses=60, bridges=4, phrases=6, full=False, seed=0):
    """Noisy graphs, and gold.

    Every edition shuffles the same nouns. All but the first put "the" before some of them, which
    gold links with the noun's partner, and "and" between them, which gold leaves alone.
    """
    random = np.random.default_rng(seed)
    ids = tuple(str(verse) for verse in range(verses))
    pairs = [(a, b) for a, b in combinations(range(2 + bridges), 2) if full or a < 2]
    texts, gold, links = [], {}, {pair: {} for pair in pairs}
    for verse in ids:
        nouns = random.choice(max(40, phrases), phrases, replace=False).tolist()
        text = [_segment(nouns, edition, random) for edition in range(2 + bridges)]
        texts.append(text)
        gold[verse] = [
            (text[0].index(("noun", noun)), j, Kind.SURE)
            for j, (role, noun) in enumerate(text[1])
            if role != "and"
        ]
        for a, b in pairs:
            links[a, b][verse] = _noisy_links(text[a], text[b], random)
    words = [
        [[f"n{noun % 40}" if role == "noun" else role for role, noun in text[e]] for text in texts]
        for e in (0, 1)
    ]
    graphs = Graphs(
        ids,
        tuple(map(str, range(2 + bridges))),
        np.array([list(map(len, text)) for text in texts], np.int32).T,
        {pair: Links.from_dict(found) for pair, found in links.items()},
        tuple(words),
    )
    return graphs, Links.from_dict(gold)


def _segment(nouns, edition, random):
    tokens = [
        [("the", noun), ("noun", noun)] if edition and noun % 2 else [("noun", noun)]
        for noun in random.permutation(nouns).tolist()
    ]
    if edition:
        tokens.insert(random.integers(1, len(tokens)), [("and", None)])
    return [token for phrase in tokens for token in phrase]


def _noisy_links(first, second, random):
    places = {token: j for j, token in enumerate(second)}
    return [
        (i, random.integers(len(second)) if random.random() < 0.05 else places[token])
        for i, token in enumerate(first)
        if token in places and random.random() < 0.85
    ]


def select(graphs, verses):
    rows = [graphs.verses.index(verse) for verse in verses]
    return Graphs(
        tuple(verses),
        graphs.editions,
        graphs.sizes[:, rows],
        {pair: links.select(verses) for pair, links in graphs.links.items()},
        tuple([words[row] for row in rows] for words in graphs.words),
    )


def intersection(graphs):
    return symmetrise(direct_links(graphs), "intersection")


def predict(method, graphs):
    return method.predict(graphs, intersection(graphs))


def scores(links):
    """The weight of each link of a single verse."""
    [(_, found)] = links.items()
    return {(link.first, link.second): link.weight for link in found}


def articles(graphs, links):
    """Which links end at "the"."""
    forms = [graphs.words[1][row][j] for row, j in zip(links.rows, links.second, strict=True)]
    return np.array(forms) == "the"
