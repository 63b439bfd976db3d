"""Reads a store's word graph, and writes it into a database that has nothing else of ours."""

from collections.abc import Sequence

from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.values.word_graph import WordGraph

BATCH = 5000


def read_word_graph(store: Store, editions: Sequence[str], min_count: int) -> WordGraph:
    """With the edges of at least `min_count` links, and the words that have such an edge."""
    graph = WordGraph()
    for name in editions:
        chosen = {"edition": name, "editions": editions, "min_count": min_count}
        [found] = store.read("word_graph/read_words", **chosen)
        for word, incoming in zip(found["words"], found["incoming"], strict=True):
            id = _word_id(name, word["form"])
            graph.nodes[id] = "Lexeme", word
            graph.edges.extend((_word_id(e, f), id, "RENDERED_AS", r) for e, f, r in incoming)
    for row in store.read("word_graph/read_languages", editions=editions):
        language = f"language {row['language']['code']}"
        graph.nodes[language] = "Language", row["language"]
        for feature, has in row["features"]:
            graph.nodes[id := f"feature {feature['id']}"] = "Feature", feature
            graph.edges.append((language, id, "HAS", has))
    return graph


def write_word_graph(store: Store, graph: WordGraph) -> None:
    """In place of any earlier one. Only the writer may call this."""
    while store.write("word_graph/delete", batch=BATCH // 10)[0]["swept"]:
        pass
    ids: dict[str, str] = {}
    with progress("Copying", len(graph.nodes) + len(graph.edges)) as advance:
        for nodes in batches(graph.nodes, BATCH):
            [made] = store.write("word_graph/write_nodes", nodes=[graph.nodes[id] for id in nodes])
            ids |= zip(nodes, made["ids"], strict=True)
            advance(len(nodes))
        for edges in batches(graph.edges, BATCH):
            rows = [(ids[start], ids[end], *rest) for start, end, *rest in edges]
            store.write("word_graph/write_edges", edges=rows)
            advance(len(edges))


def _word_id(edition: str, form: str) -> str:
    return f"word {edition}:{form}"
