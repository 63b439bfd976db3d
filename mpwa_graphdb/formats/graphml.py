"""Writes words or concepts as GraphML, which Gephi, Cytoscape, igraph and networkx read."""

from collections.abc import Sequence
from io import BytesIO

from mpwa_graphdb.formats.svg import xml_text
from mpwa_graphdb.values.word_graph import Properties, WordGraph


def write_graphml(graph: WordGraph) -> bytes:
    """`kind` is a node's label or an edge's type, and `label` the caption that programs show."""
    import networkx

    numbers = {id: f"n{number}" for number, id in enumerate(graph.nodes)}
    network = networkx.DiGraph()
    for id, (kind, properties) in graph.nodes.items():
        caption = {"kind": kind, "label": properties.get("form") or properties["name"]}
        network.add_node(numbers[id], **_flat(properties | caption))
    for start, end, kind, properties in graph.edges:
        network.add_edge(numbers[start], numbers[end], **_flat(properties | {"kind": kind}))
    return _written(network)


def write_colexifications(rows: Sequence[Properties]) -> bytes:
    """Concepts with an edge for each row of colexifications, which weighs as its families."""
    import networkx

    network, numbers = networkx.Graph(), dict[tuple[object, object], str]()
    for row in rows:
        own, ends = dict(row), []
        for side in ("first", "second"):
            name, id = concept = own.pop(side), own.pop(f"{side}_id")
            ends.append(numbers.setdefault(concept, f"n{len(numbers)}"))
            network.add_node(ends[-1], **_flat({"label": name, "concepticon_id": str(id or "")}))
        network.add_edge(*ends, **_flat(own | {"weight": own["families"]}))
    return _written(network)


def _written(network: object) -> bytes:
    import networkx

    file = BytesIO()
    networkx.write_graphml(network, file)
    return file.getvalue()


def _flat(properties: Properties) -> Properties:
    """GraphML has no lists, so their items get spaces between them."""

    def flat(value: object) -> object:
        text = " ".join(map(str, value)) if isinstance(value, list) else value
        return xml_text(text) if isinstance(text, str) else text

    # To readers of GraphML, `id` and `source` mean the node itself and an edge's start.
    renamed = {"id": "feature", "source": "source_edition"}
    return {renamed.get(name, name): flat(properties[name]) for name in sorted(properties)}
