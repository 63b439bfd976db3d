"""Carries annotations over links, by a vote of the sources.

Each source has one vote on a token, divided among the words that it links to that token. A tie
goes to the earlier source. Lemmas, senses, Strong's numbers and XPOS belong to their language,
and stay behind.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.texts import LEXICAL_FEATURES, Annotation

T = TypeVar("T", bound=Hashable)
_ROOT = -1


class Voter(NamedTuple):
    """One annotated verse, and its links as (source position, target position)."""

    tokens: Sequence[Annotation]
    links: Sequence[tuple[int, int]]


class _Ballot(NamedTuple):
    """A source token's say. `heads` are the target positions that its head is linked to."""

    token: Annotation
    heads: Sequence[int]
    weight: float


def project_verse(forms: Sequence[str], sources: Iterable[Voter]) -> tuple[Annotation, ...]:
    """The tokens `forms` with the part of speech, features, head and relation that win."""
    ballots: list[list[_Ballot]] = [[] for _ in forms]
    for source in sources:
        targets, origins = defaultdict(list, {_ROOT: [_ROOT]}), defaultdict(list)
        for i, j in source.links:
            targets[i].append(j)
            origins[j].append(source.tokens[i])
        for j, tokens in origins.items():
            ballots[j] += [
                _Ballot(token, [] if token.head is None else targets[token.head], 1 / len(tokens))
                for token in tokens
            ]
    tagged = list(map(_tagged, forms, ballots))
    for j, head in _tree(ballots).items():
        relation = _winner((b.token.deprel, b.weight) for b in ballots[j] if head in b.heads)
        tagged[j] = tagged[j]._replace(head=head, deprel=relation)
    return tuple(tagged)


def fill_from_other_occurrences(
    verses: Sequence[Sequence[Annotation]],
) -> list[tuple[Annotation, ...]]:
    """Give each untagged token the part of speech that its word has most often elsewhere."""
    seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for token in chain.from_iterable(verses):
        if token.upos:
            seen[fold(token.form)][token.upos] += 1
    usual = {word: tags.most_common(1)[0][0] for word, tags in seen.items()}
    return [
        tuple(t if t.upos else t._replace(upos=usual.get(fold(t.form))) for t in verse)
        for verse in verses
    ]


def _tagged(form: str, ballots: Sequence[_Ballot]) -> Annotation:
    upos = _winner((ballot.token.upos, ballot.weight) for ballot in ballots)
    # Only those who saw the same part of speech vote on features, or a verb could get a case.
    by_name = defaultdict(list)
    for token, _, weight in ballots:
        for feature in token.features if token.upos == upos else ():
            by_name[feature.partition("=")[0]].append((feature, weight))
    for name in LEXICAL_FEATURES:
        by_name.pop(name.removesuffix("="), None)
    features = (_winner(by_name[name]) for name in sorted(by_name, key=str.lower))
    return Annotation(form, upos=upos, features=tuple(filter(None, features)))


def _tree(ballots: Sequence[Sequence[_Ballot]]) -> dict[int, int]:
    """Heads by position: the best supported arcs first, without cycles or a second root."""
    arcs = _ranked(
        ((j, head), ballot.weight / len(ballot.heads))
        for j, cast in enumerate(ballots)
        for ballot in cast
        for head in ballot.heads
    )
    heads: dict[int, int] = {}
    for j, head in arcs:
        top = head
        while top in heads:
            top = heads[top]
        if j not in heads and top != j and not (head == _ROOT and _ROOT in heads.values()):
            heads[j] = head
    return heads


def _winner(votes: Iterable[tuple[T | None, float]]) -> T | None:
    return next(iter(_ranked(votes)), None)


def _ranked(votes: Iterable[tuple[T | None, float]]) -> list[T]:
    totals: defaultdict[T, float] = defaultdict(float)
    for choice, weight in votes:
        if choice is not None:
            totals[choice] += weight
    return sorted(totals, key=lambda choice: -round(totals[choice], 9))
