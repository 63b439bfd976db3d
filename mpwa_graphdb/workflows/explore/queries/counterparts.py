"""What some occurrences correspond to in other editions, directly or by way of a third."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.explore.queries.meanings import Use
from mpwa_graphdb.workflows.explore.queries.question import Question

_TOKENS_A_BATCH = 200


class Counterpart(NamedTuple):
    """`verse` is its edition's own id, and `word` the form of its lexeme.

    It has its `id` only where something leads on from it.
    """

    verse: str
    position: int
    form: str
    word: str | None
    id: str | None


# By edition, one occurrence's counterparts in their order.
Counterparts = dict[str, list[Counterpart]]


class Passage(NamedTuple):
    """Some of an edition's segments as one. `starts` has each one's first position, by own id."""

    text: str
    tokens: Sequence[str]
    starts: Mapping[str, int]


class Covered(NamedTuple):
    """The editions whose links cover one verse, and those of them that are reached `indirect`ly.

    Each has the own ids of its segments there, which in a group of verses may be several.
    """

    editions: Mapping[str, Sequence[str]]
    indirect: Collection[str]


@dataclass(frozen=True)
class Found:
    """Some occurrences in the question's source, with their counterparts in its targets."""

    question: Question
    uses: Sequence[Use]

    @cached_property
    def counterparts(self) -> list[Counterparts]:
        """For each of `uses`."""
        question, (target, via) = self.question, self._ends
        tokens = [[token.id for token in use] for use in self.uses]
        found = follow(question, tokens, [target, via] if target else None, [via])
        if via and via != target:
            middle = [[str(each.id) for each in near.get(via, ())] for near in found]
            onward = follow(question, middle, [target] if target else None)
            for use, near, far in zip(self.uses, found, onward, strict=True):
                indirect = self.covered[use[0].verse].indirect
                near |= {name: each for name, each in far.items() if name in indirect}
        return [{k: v for k, v in near.items() if target in (None, k)} for near in found]

    @cached_property
    def covered(self) -> dict[str, Covered]:
        """For the shared verse of each of `uses`."""
        question, (target, via) = self.question, self._ends
        own = question.catalogue.outline(question.source).to_own
        verses = {use[0].verse: own[use[0].verse] for use in self.uses}
        direct, onward = self._covering(question.source, verses.values()), {}
        if via:
            reached = {verse for near in direct.values() for verse in near.get(via, ())}
            onward = self._covering(question.catalogue.edition(via), reached)
        found = {}
        for verse, id in verses.items():
            near, far = direct[id], defaultdict[str, set[str]](set)
            for middle in near.get(via or "", ()):
                for name in onward[middle].keys() - near.keys() - {question.source.name}:
                    far[name] |= onward[middle][name]
            wanted = {
                name: sorted(ids) for name, ids in (near | far).items() if target in (None, name)
            }
            found[verse] = Covered(wanted, far.keys())
        return found

    def passages(self, wanted: Iterable[tuple[str, str]]) -> dict[tuple[str, str], Passage]:
        """For shared verses of `uses` with an edition each, that edition's text there."""
        question, source = self.question, self.question.source
        own = question.catalogue.outline(source).to_own
        ids = {
            (verse, name): [own[verse]]
            if name == source.name
            else self.covered[verse].editions[name]
            for verse, name in wanted
        }
        serials = {edition.name: edition.id for edition in question.catalogue.editions}
        rows = [[serials[name], id] for (_, name), each in ids.items() for id in each]
        [found] = question.store.read("asking/texts", rows=rows)
        texts = {(name, id): (text, tokens.split(" ")) for name, id, text, tokens in found["texts"]}
        return {at: _passage({id: texts[at[1], id] for id in each}) for at, each in ids.items()}

    def via(self, edition: str, verses: Collection[str]) -> str | None:
        """The third edition, if this one was reached through it in any of these verses."""
        return self._ends[1] if any(edition in self.covered[v].indirect for v in verses) else None

    @property
    def _ends(self) -> tuple[str | None, str | None]:
        return self.question.values.get("target"), self.question.values.get("via")

    def _covering(self, edition: Edition, own: Iterable[str]) -> dict[str, dict[str, set[str]]]:
        """For these segments, and by edition, the segments that they are linked with."""
        question = self.question
        [row] = question.store.read(
            "asking/covering", edition=edition.id, verses=list(own), runs=question.runs
        )
        found: dict[str, dict[str, set[str]]] = {verse: {} for verse in row["verses"]}
        for verse, segments in zip(row["verses"], row["segments"], strict=True):
            for name, id in segments:
                found[verse].setdefault(name, set()).add(id)
        return found


def follow(
    question: Question,
    groups: Sequence[Sequence[str]],
    editions: Sequence[str | None] | None,
    onward: Sequence[str | None] = (),
) -> list[Counterparts]:
    """For each group of token ids, what the question's links join them with, in `editions` or all.

    The counterparts in the editions `onward` come with their ids.
    """

    def read(ids: Sequence[str]) -> Mapping[str, list[list[str]]]:
        [row] = question.store.read(
            "asking/counterparts",
            ids=ids,
            runs=question.runs,
            attached=bool(question.values.get("attached")),
            editions=editions and list(filter(None, editions)),
            onward=list(filter(None, onward)),
        )
        return dict(zip(row["ids"], row["counterparts"], strict=True))

    wanted = dict.fromkeys(id for group in groups for id in group)
    with threads(4) as pool:
        parts = pool.map(read, batches(wanted, _TOKENS_A_BATCH))
        linked = {id: found for part in parts for id, found in part.items()}
    return [_by_edition([each for id in group for each in linked[id]]) for group in groups]


def _passage(segments: Mapping[str, tuple[str, list[str]]]) -> Passage:
    texts, tokens = zip(*segments.values(), strict=True)
    starts = dict(zip(segments, accumulate(map(len, tokens), initial=0), strict=False))
    return Passage(" ".join(texts), [token for own in tokens for token in own], starts)


def _by_edition(rows: Sequence[Sequence[str]]) -> Counterparts:
    found: dict[str, set[Counterpart]] = defaultdict(set)
    for row in rows:
        found[row[0]].add(Counterpart._make(row[1:]))
    return {edition: sorted(found[edition]) for edition in sorted(found)}
