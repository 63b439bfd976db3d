"""Takes just the words and languages elsewhere: to a GraphML file, or to another server."""

from collections.abc import Sequence
from pathlib import Path

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.graphml import write_graphml
from mpwa_graphdb.outputs import write_outputs
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.isolation import retry_if_updated, writing
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.word_graph import read_word_graph, write_word_graph
from mpwa_graphdb.values.word_graph import WordGraph
from mpwa_graphdb.workflows.admin.backup_size import AURA_FREE
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, split_names
from mpwa_graphdb.workflows.shared.outdated import require_current


def export_words(
    store: Store,
    to: str | Path | Store,
    *,
    editions: str | Sequence[str] | None = None,
    min_count: int = 1,
) -> WordGraph:
    """Copy the lexemes with their renderings, and the languages with their features.

    Args:
        store: What `connect` returns.
        to: A GraphML file, or another server, whose earlier word graph is replaced.
        editions: Only these editions or languages.
        min_count: Leave out renderings with fewer links, and the words that have no others.

    >>> graph = mpwa.export_words(store, "words.graphml", editions="fin,eng")
    >>> {label for label, _ in graph.nodes.values()} == {"Lexeme", "Language"}
    True
    """
    graph = _read(store, editions, min_count)
    if not any(label == "Lexeme" for label, _ in graph.nodes.values()):
        raise MpwaError(
            "These editions have no words that are linked with each other so often. "
            "Name a source among them, or link them with mpwa-db predict."
        )
    fits = len(graph.nodes) <= AURA_FREE[0] and len(graph.edges) <= AURA_FREE[1]
    advice = "more than Aura Free holds. --min-count 2 and --editions choose a part"
    log.info("This is %s, %s.", graph, "which fits Aura Free" if fits else advice)
    if not isinstance(to, Store):
        write_outputs({Path(to): write_graphml(graph)}, "a word graph")
        return graph
    with writing(to):
        if list_editions(to):
            raise MpwaError(f"The store at {to.login} has texts, and so words of its own.")
        write_word_graph(to, graph)
    return graph


@retry_if_updated
def _read(store: Store, editions: str | Sequence[str] | None, min_count: int) -> WordGraph:
    catalogue = Catalogue.of(store)
    chosen = map(catalogue.edition, split_names(editions)) if editions else catalogue.editions
    names = list(dict.fromkeys(edition.name for edition in chosen))
    runs = (run for run in list_runs(store) if not run.packed)
    require_current(store, [run for run in runs if set(run.editions) <= set(names)])
    return read_word_graph(store, names, min_count)
