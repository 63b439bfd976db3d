"""What some occurrences correspond to in other editions, directly or by way of a third."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.explore.queries.meanings import Use
from mpwa_graphdb.workflows.explore.queries.question import Question

_TOKENS_A_BATCH = 200


class Counterpart(NamedTuple):
    """`word` is the form of its lexeme. It has its `id` only where something leads on from it."""

    position: int
    form: str
    word: str | None
    id: str | None


# By edition, one occurrence's counterparts in their order.
Counterparts = dict[str, list[Counterpart]]


class Covered(NamedTuple):
    """The editions whose links cover one verse, and those of them that are reached `indirect`ly."""

    editions: Collection[str]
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
        verses = {use[0].verse for use in self.uses}
        direct, onward = self._covering(question.source, verses), {}
        if via:
            reached = [verse for verse in verses if via in direct[verse]]
            onward = self._covering(question.catalogue.edition(via), reached)
        found = {}
        for verse, near in direct.items():
            far = onward.get(verse, set()) - near - {question.source.name}
            found[verse] = Covered({name for name in near | far if target in (None, name)}, far)
        return found

    def via(self, edition: str, verses: Collection[str]) -> str | None:
        """The third edition, if this one was reached through it in any of these verses."""
        return self._ends[1] if any(edition in self.covered[v].indirect for v in verses) else None

    @property
    def _ends(self) -> tuple[str | None, str | None]:
        return self.question.values.get("target"), self.question.values.get("via")

    def _covering(self, edition: Edition, verses: Collection[str]) -> dict[str, set[str]]:
        question, outline = self.question, self.question.catalogue.outline(edition)
        own = [outline.to_own[verse] for verse in verses]
        [row] = question.store.read(
            "asking/covering", edition=edition.id, verses=own, runs=question.runs
        )
        found = zip(row["verses"], row["editions"], strict=True)
        return {outline.to_shared[verse]: set(names) for verse, names in found}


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


def read_texts(
    question: Question, wanted: Mapping[str, Collection[str]]
) -> dict[tuple[str, str], tuple[str, list[str]]]:
    """The text and tokens of the editions that are `wanted` in each verse, by verse and edition."""
    rows = [[verse, list(names)] for verse, names in wanted.items()]
    [found] = question.store.read("asking/texts", rows=rows)
    return {(v, name): (text, tokens.split(" ")) for v, name, text, tokens in found["texts"]}


def _by_edition(rows: Sequence[Sequence[str]]) -> Counterparts:
    found: dict[str, set[Counterpart]] = defaultdict(set)
    for row in rows:
        found[row[0]].add(Counterpart._make(row[1:]))
    return {edition: sorted(found[edition]) for edition in sorted(found)}
