"""Groups the inflected forms among one edition's renderings of some words."""

from collections import Counter
from collections.abc import Sequence

from mpwa_graphdb.text.folding import fold

SHARED_LETTERS = 4


def group_forms(renderings: Sequence[str | None]) -> list[str | None]:
    """Each rendering as the commonest form of its group.

    A form joins a commoner one if they share a run of four letters that is at least half of
    either. So "cometh" joins "come", but "then" stays apart from "when", and "came" from "come".
    """
    counts = Counter(filter(None, renderings))
    leaders: dict[str, list[str]] = {}
    grouped: dict[str, str] = {}
    for form, _ in counts.most_common():
        word = fold(form)
        runs = [word[k : k + SHARED_LETTERS] for k in range(len(word) - SHARED_LETTERS + 1)]
        candidates = {leader for run in runs or [word] for leader in leaders.get(run, ())}
        alike = [leader for leader in candidates if _alike(word, fold(leader))]
        grouped[form] = max(alike, key=lambda leader: (counts[leader], leader), default=form)
        if not alike:
            for run in runs or [word]:
                leaders.setdefault(run, []).append(form)
    return [grouped[form] if form else None for form in renderings]


def _alike(word: str, other: str) -> bool:
    size = max(SHARED_LETTERS, (max(len(word), len(other)) + 1) // 2)
    return word == other or any(word[k : k + size] in other for k in range(len(word) - size + 1))
