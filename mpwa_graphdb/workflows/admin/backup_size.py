"""How large a graph a backup makes, and whether Aura Free can hold it."""

from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.text.lexemes.renderings import count_renderings
from mpwa_graphdb.workflows.admin.backup_sources import Holdings

# The most nodes and relationships that an instance of Aura Free holds.
AURA_FREE = 200_000, 400_000
# Beyond so many tokens, which no small server holds, the derived graph is only estimated: from the
# words that a token of the New Testament makes, and the edges that it and one of its links make.
_COUNTED_TOKENS = 500_000
_WORDS_A_TOKEN, _EDGES_A_TOKEN, _EDGES_A_LINK = 0.04, 0.85, 1.2


def count(source: Holdings) -> tuple[int, int, int]:
    """The nodes, relationships and verses of a store that holds just this."""
    verses = len({verse for edition in source.editions for verse in source.outline(edition).shared})
    languages = len({edition.language for edition in source.editions})
    # Beside the verses, a store has two nodes of its own, and each edition an outline.
    nodes = 2 + verses + languages + sum(2 + each.verses + each.tokens for each in source.editions)
    edges = sum(2 + 2 * each.verses + each.tokens for each in source.editions)
    nodes += len({run.parameters["source"] for run in source.runs if "hubs" in run.parameters})
    for run in source.runs:
        if run.kind == "concepts":
            nodes, edges = nodes + 1 + sum(1 for _ in source.concepts(run)), edges + run.links
        elif run.kind == "model":
            nodes, edges = nodes + 2, edges + 1
        else:
            nodes, edges = nodes + 1, edges + run.verses + (0 if run.packed else run.links)
    words, derived = _derived(source)
    return nodes + words, edges + derived, verses


def describe_size(nodes: int, relationships: int, verses: int) -> str:
    share = min(AURA_FREE[0] / nodes, AURA_FREE[1] / max(relationships, 1))
    size = f"{nodes:,} nodes and {relationships:,} relationships"
    if share >= 1:
        return f"This is {size}, which fits Aura Free."
    return (
        f"This is about {size}. Aura Free holds {AURA_FREE[0]:,} and {AURA_FREE[1]:,}: about "
        f"{int(share * verses):,} of these {verses:,} verses. --books and --editions choose a part."
    )


def _derived(source: Holdings) -> tuple[int, int]:
    """The words, and the edges that are derived from texts and runs."""
    readers = source.outline, source.segments, source.annotations, source.links
    derivation = Derivation.of_files(source.editions, source.runs, *readers)
    if (tokens := sum(edition.tokens for edition in source.editions)) > _COUNTED_TOKENS:
        links = sum(max(run.links for run in pair.runs) for pair in derivation.pairs())
        return int(_WORDS_A_TOKEN * tokens), int(_EDGES_A_TOKEN * tokens + _EDGES_A_LINK * links)
    wordings = {edition: derivation.learnt(edition) for edition in source.editions}
    lexemes = [lexeme for wording in wordings.values() for lexeme in wording.lexemes]
    edges = sum(lexeme.tokens for lexeme in lexemes)
    for edition in (edition for edition in source.editions if edition.annotated):
        for _, annotated, _ in source.annotations(edition):
            edges += sum(token.head in range(len(annotated)) for token in annotated)
    for pair in derivation.pairs():
        grouped, words = derivation.pair(pair), (wordings[pair.source], wordings[pair.target])
        edges += sum(len(links.verses) + len(links) for _, links in derivation.best(pair))
        edges += len(count_renderings(grouped, *words, derivation.core(pair, pair.source)))
    return len(lexemes), edges
