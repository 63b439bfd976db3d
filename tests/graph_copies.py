"""Builds a fixture's graph once in each process, and gives later tests a copy of it."""

from tests import graphs

_NODES = """
    MATCH (n:!MpwaStore&!MpwaLock)
    RETURN elementId(n) AS id, labels(n) AS labels, properties(n) AS properties
"""
_EDGES = """
    MATCH (a)-[edge]->(b)
    RETURN elementId(a) AS a, elementId(b) AS b, type(edge) AS type, properties(edge) AS properties
"""
_COUNTERS = "MATCH (store:MpwaStore) RETURN properties(store) AS properties"
_WRITE = """
    MATCH (store:MpwaStore) SET store = $counters
    WITH store UNWIND $nodes AS row
    CREATE (n:$(row.labels)) SET n = row.properties
    WITH collect(n) AS nodes UNWIND $edges AS row
    WITH nodes[row.a] AS a, nodes[row.b] AS b, row
    CREATE (a)-[edge:$(row.type)]->(b) SET edge = row.properties
"""
_copies = {}


def build_once(store, name, build):
    """Leave the store as `build()` first left it under this name. Its files are not copied."""
    if copy := _copies.get(name):
        graphs.empty(store)
        store.transact(lambda tx: tx.run_text(_WRITE, copy))
    else:
        build()
        _copies[name] = store.transact(_read, write=False)
    return store


def _read(tx):
    nodes, edges, [counters] = (tx.run_text(each, {}) for each in (_NODES, _EDGES, _COUNTERS))
    places = {node.pop("id"): place for place, node in enumerate(nodes)}
    edges = [edge | {"a": places[edge["a"]], "b": places[edge["b"]]} for edge in edges]
    return {"nodes": nodes, "edges": edges, "counters": counters["properties"]}
