"""Which words of a verse an edit has left untouched."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from heapq import nsmallest
from itertools import chain
from unicodedata import normalize

from mpwa_graphdb.text.porting import match_tokens
from mpwa_graphdb.values.texts import LEXICAL_FEATURES, Annotation

# For each position of the old verse whose word is still there, its positions in the new one.
Positions = Mapping[int, Sequence[int]]

# Two unrelated verses share about a fifth of their tokens, mostly commas and articles.
_LEAST_KEPT = 1 / 3
_NEAREST = 20


def untouched(old: Sequence[str], new: Sequence[str]) -> Positions:
    """Where the old tokens are now. A word that only moved or changed its case is untouched.

    If the same letters are split differently, a token has the positions of all its pieces.
    """
    before, after = ([normalize("NFC", t).casefold() for t in tokens] for tokens in (old, new))
    if before != after and "".join(before) == "".join(after):
        return match_tokens(old, new)
    kept = dict(_in_order(before, after))
    kept |= _out_of_order(before, after, kept)
    if len(kept) < _LEAST_KEPT * min(len(old), len(new)):
        return {}
    return {source: [target] for source, target in kept.items()}


def moved_annotations(
    annotations: Sequence[Annotation], positions: Positions, new: Sequence[str]
) -> tuple[Annotation, ...]:
    """The annotations of the `new` tokens. A word that was edited, split or joined has none."""
    sources = defaultdict(list)
    for source, targets in positions.items():
        for target in targets:
            sources[target].append(source)
    moves = {s[0]: t for t, s in sources.items() if len(s) == 1 == len(positions[s[0]])}
    heads = {-1: -1} | moves
    tokens = [Annotation(form) for form in new]
    for source, target in moves.items():
        old = annotations[source]
        head = None if old.head is None else heads.get(old.head)
        tokens[target] = old._replace(form=new[target], head=head)
    return tuple(tokens)


def _in_order(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[int, int]]:
    # Matching the ends first keeps a phrase that comes twice from being taken for its twin.
    start = _same_start(old, new)
    end = _same_start(old[start:][::-1], new[start:][::-1])
    yield from ((i, i) for i in range(start))
    yield from ((len(old) - i, len(new) - i) for i in range(1, end + 1))
    middles = old[start : len(old) - end], new[start : len(new) - end]
    for i, j, size in SequenceMatcher(None, *middles, autojunk=False).get_matching_blocks():
        yield from ((start + i + k, start + j + k) for k in range(size))


def _out_of_order(
    old: Sequence[str], new: Sequence[str], kept: Mapping[int, int]
) -> dict[int, int]:
    """The words that moved. Of several with one spelling, those that moved least are paired."""
    free = defaultdict(list)
    for position in sorted(set(range(len(new))) - set(kept.values())):
        free[new[position]].append(position)
    options, expected = [], -1
    for source, word in enumerate(old):
        expected = kept.get(source, expected + 1)
        if source not in kept:
            nearest = nsmallest(_NEAREST, ((abs(to - expected), to) for to in free[word]))
            options += [(distance, source, target) for distance, target in nearest]
    sources: dict[int, int] = {}
    moved: dict[int, int] = {}
    for _, source, target in sorted(options):
        if source not in moved and sources.setdefault(target, source) == source:
            moved[source] = target
    return moved


def _same_start(old: Sequence[str], new: Sequence[str]) -> int:
    differing = (i for i, (a, b) in enumerate(zip(old, new, strict=False)) if a != b)
    return next(differing, min(len(old), len(new)))


def merged_annotations(
    stored: Sequence[Annotation], given: Sequence[Annotation]
) -> tuple[Annotation, ...]:
    """`stored`, with each value that `given` has in the place of its own."""
    return tuple(map(_merged, stored, given))


def _merged(old: Annotation, new: Annotation) -> Annotation:
    # A sense and Strong's number are kept among the features, but a file gives each on its own.
    features = _by_kind(old.features) | _by_kind(new.features)
    return Annotation(
        old.form,
        new.lemma or old.lemma,
        new.upos or old.upos,
        new.xpos or old.xpos,
        tuple(sorted(chain.from_iterable(features.values()), key=str.lower)),
        old.head if new.head is None else new.head,
        new.deprel or old.deprel,
        new.gloss or old.gloss,
    )


def _by_kind(features: Sequence[str]) -> dict[str, list[str]]:
    kinds: dict[str, list[str]] = {}
    for feature in features:
        kind = next(filter(feature.startswith, LEXICAL_FEATURES), "morphology")
        kinds.setdefault(kind, []).append(feature)
    return kinds
