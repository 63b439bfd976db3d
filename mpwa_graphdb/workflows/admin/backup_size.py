"""How large a graph a backup makes, and whether Aura Free can hold it."""

from mpwa_graphdb.workflows.admin.backup_sources import Source

# The most nodes and relationships that an instance of Aura Free holds.
AURA_FREE = 200_000, 400_000


def count(source: Source) -> tuple[int, int, int]:
    """The nodes, relationships and verses of a store that holds just this."""
    verses = len({verse for edition in source.editions for verse in source.outline(edition).shared})
    # Beside the verses, a store has two nodes of its own, and each edition an outline.
    nodes = 2 + verses + sum(2 + each.verses + each.tokens for each in source.editions)
    edges = sum(1 + 2 * each.verses + each.tokens for each in source.editions)
    for run in source.runs:
        if run.kind == "concepts":
            nodes, edges = nodes + 1 + sum(1 for _ in source.concepts(run)), edges + run.links
        elif run.kind == "model":
            nodes, edges = nodes + 2, edges + 1
        else:
            nodes, edges = nodes + 1, edges + run.verses + (0 if run.packed else run.links)
    return nodes, edges, verses


def describe_size(nodes: int, relationships: int, verses: int) -> str:
    share = min(AURA_FREE[0] / nodes, AURA_FREE[1] / max(relationships, 1))
    size = f"This is {nodes:,} nodes and {relationships:,} relationships"
    if share >= 1:
        return f"{size}, which fits Aura Free."
    return (
        f"{size}. Aura Free holds {AURA_FREE[0]:,} and {AURA_FREE[1]:,}: about "
        f"{int(share * verses):,} of these {verses:,} verses. --books and --editions choose a part."
    )
