"""Groups the inflected forms among one edition's renderings of some words."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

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
        shared = Counter(chain.from_iterable(leaders.get(run, ()) for run in runs or [word]))
        # Half of a long word holds several runs of four, which rules out most leaders quickly.
        fewest = _needed(word) - SHARED_LETTERS + 1
        candidates = (leader for leader, count in shared.items() if count >= fewest)
        alike = [leader for leader in candidates if _alike(word, fold(leader))]
        grouped[form] = max(alike, key=lambda leader: (counts[leader], leader), default=form)
        if not alike:
            for run in set(runs or [word]):
                leaders.setdefault(run, []).append(form)
    return [grouped[form] if form else None for form in renderings]


def _needed(word: str) -> int:
    return max(SHARED_LETTERS, (len(word) + 1) // 2)


def _alike(word: str, other: str) -> bool:
    size = max(_needed(word), _needed(other))
    return word == other or any(word[k : k + size] in other for k in range(len(word) - size + 1))
