"""Keeps texts from being aligned only because both have a line 1."""

from mpwa_graphdb.text.parallelism import BLOCK, show_translation, where_they_part
from mpwa_graphdb.text.punctuation import is_word
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly, named

_QUOTED = 60


def why_not_parallel(catalogue: Catalogue, pair: Pair) -> str | None:
    """What shows that a pair's verses do not translate each other, if anything does."""
    first, second = pair.editions
    # A Bible's ids keep a slip from running on, so a sample of it is enough.
    is_bible = first.references == "verse"
    verses = evenly(pair.verses, BLOCK - 1) if is_bible else pair.verses
    xs, ys = (list(catalogue.tokens(edition, verses, pair)) for edition in pair.editions)
    for edition, lines in zip(pair.editions, (xs, ys), strict=True):
        if lines and not any(is_word(token) for line in lines for token in line):
            return f"{edition.name} has no words, only punctuation."
    if (at := where_they_part(xs, ys)) is not None:
        x, y = (" ".join(lines[at])[:_QUOTED] for lines in (xs, ys))
        place = f"{'line ' * bool(first.lines)}{named(pair, verses[at])}"
        return (
            f"From about {place} on, they are not translations of each other, line by line: "
            f"“{x}” stands beside “{y}”. Look there for a line that one of them lacks, or run "
            "mpwa-db line-up on the files."
        )
    are_numbered = first.references == second.references == "line"
    came_apart = first.folder and second.folder and first.folder != second.folder
    if are_numbered and came_apart and not show_translation(xs, ys):
        return (
            "They were loaded from different folders, and nothing but their line numbers shows "
            "that they belong together. Give each corpus a store of its own, with --home FOLDER."
        )
    return None
