"""The bilingual aligners behind one interface, which runs them over pairs of editions."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import asdict, dataclass, field, fields, replace
from functools import lru_cache, partial
from importlib.util import find_spec
from itertools import chain, product
from typing import Any, ClassVar, Self

from mpwa_graphdb.aligners import eflomal, simalign, thot
from mpwa_graphdb.aligners.pieces import align_in_pieces
from mpwa_graphdb.aligners.symmetrisation import BASES
from mpwa_graphdb.errors import MpwaError, some, unknown
from mpwa_graphdb.parallel import batches, workers
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.text.encoder import Encoder
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.editions import Edition, Outline, Pair
from mpwa_graphdb.values.embeddings import Embedding
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly
from mpwa_graphdb.workflows.shared.lined_up import why_not_parallel

Editions = tuple[Edition, Edition]
Aligned = tuple[Editions, Links]
_Task = tuple[Editions, Sequence[str], eflomal.Side, eflomal.Side, eflomal.Settings]


# Pairs that wait their turn, so that no core is idle while an edition is predicted and stored.
_AHEAD = 6


class AlignerFailed(MpwaError):
    """The aligner gave up on one pair of `editions`."""

    def __init__(self, editions: Editions, cause: str) -> None:
        super().__init__(editions, cause)
        self.editions, self.cause = editions, cause

    def __str__(self) -> str:
        return f"Cannot align {self.editions[0].name} with {self.editions[1].name}. {self.cause}"


@dataclass(frozen=True)
class Aligner(ABC):
    """An aligner's fields are its options. The `target` is the pair that the user asked for.

    Texts that are plainly not translations are refused, unless it is to align them `anyway`.
    """

    name: ClassVar[str]
    # The alignments that can be drawn from its links, beyond the precise ones.
    baselines: ClassVar[tuple[str, ...]] = ()

    anyway: bool = field(default=False, kw_only=True)

    @abstractmethod
    def parameters(self, is_target: bool) -> dict[str, Any]:
        """What a pair's run records."""

    @abstractmethod
    def aligning(
        self, catalogue: Catalogue, pairs: Sequence[Editions], target: Editions | None = None
    ) -> AbstractContextManager[Iterator[Aligned]]:
        """A context whose value yields each pair with its links, in any order."""

    def quick(self) -> Self:
        """This aligner as it serves a whole corpus, where several pairs vote on every link."""
        return self

    def _checked(self, catalogue: Catalogue, pairs: Sequence[Editions]) -> Iterator[Pair]:
        """Each pair in turn. Only those are looked at that bring a further edition."""
        for edition in dict.fromkeys(chain.from_iterable(pairs)):
            _report_too_long(edition, catalogue.outline(edition), self.name)
        seen: set[Edition] = set()
        for editions in pairs:
            pair = catalogue.pair_of(*editions)
            is_new = not (self.anyway or seen.issuperset(editions))
            if is_new and (doubt := why_not_parallel(catalogue, pair)):
                raise AlignerFailed(editions, f"{doubt} To align them as they are, pass --anyway.")
            seen.update(editions)
            yield pair


@dataclass(frozen=True)
class Eflomal(Aligner):
    """Only the target gets several `samplers`. `pool` caps the verse pairs of a pooled text."""

    name = "eflomal"
    baselines = ("gdfa", "union")
    holds_gil: ClassVar[bool] = False

    fold: bool = True
    prefix: int = eflomal.Settings.prefix
    samplers: int = 3
    iterations: float = eflomal.Settings.iterations
    pool: int | None = None
    scheduler: str | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        if self.prefix < 0 or not 1 <= self.samplers <= 64:
            raise MpwaError("--prefix must be 0 or more, and --samplers from 1 to 64.")

    def parameters(self, is_target: bool) -> dict[str, Any]:
        recorded = asdict(self) | {"samplers": self._settings(is_target).samplers}
        del recorded["scheduler"], recorded["seed"], recorded["anyway"]
        return recorded

    def quick(self) -> Self:
        return replace(self, iterations=0.15)

    @contextmanager
    def aligning(
        self, catalogue: Catalogue, pairs: Sequence[Editions], target: Editions | None = None
    ) -> Iterator[Iterator[Aligned]]:
        align = self._function()
        with workers(self.scheduler, self.holds_gil) as pool:
            yield pool.map(partial(_align, align), self._tasks(catalogue, pairs, target), _AHEAD)

    def _function(self) -> Callable[..., Links]:
        if self.seed:
            log.warning("eflomal takes no seed. For the same links twice, use --aligner thot.")
        if not self.scheduler:
            eflomal.program()
        return eflomal.align

    def _settings(self, is_target: bool = False) -> eflomal.Settings:
        samplers = self.samplers if is_target else 1
        return eflomal.Settings(self.fold, self.prefix, samplers, self.iterations, self.seed)

    def _tasks(
        self, catalogue: Catalogue, pairs: Sequence[Editions], target: Editions | None = None
    ) -> Iterator[_Task]:
        @lru_cache(maxsize=16)
        def encoded(edition: Edition) -> tuple[eflomal.Side, dict[str, int]]:
            verses = catalogue.outline(edition).shared
            tokens, lemmas = catalogue.tokens(edition, verses), catalogue.lemmas(edition, verses)
            side = eflomal.encode(tokens, self._settings(), lemmas)
            return side, {verse: row for row, verse in enumerate(verses)}

        for pair in self._checked(catalogue, pairs):
            editions, verses = pair.editions, _alignable(pair)
            if self.pool:
                first, second = self._pooled(catalogue, editions, verses, self.pool)
            else:
                first, second = (
                    side.join([[rows[each] for each in pair.members(at, v)] for v in verses])
                    for at, (side, rows) in enumerate(map(encoded, editions))
                )
            yield editions, verses, first, second, self._settings(editions == target)

    def _pooled(
        self, catalogue: Catalogue, editions: Editions, verses: Sequence[str], cap: int
    ) -> list[eflomal.Side]:
        """The pair's own text, then an even share of each other pairing of its two languages."""
        pairings = product(*(catalogue.of_language(edition.language) for edition in editions))
        others = [(a, b) for a, b in pairings if a != b and (a, b) != editions]
        share = max(0, cap - len(verses)) // max(1, len(others))
        parts = [(catalogue.pair_of(*editions), verses)]
        for other in others:
            parts.append((pair := catalogue.pair_of(*other), evenly(_alignable(pair), share)))
        return [
            eflomal.encode(
                chain(*(catalogue.tokens(pair.editions[side], ids, pair) for pair, ids in parts)),
                self._settings(),
            )
            for side in (0, 1)
        ]


@dataclass(frozen=True)
class Thot(Eflomal):
    """The same model in a library, which holds Python's lock and so runs in processes."""

    name = "thot"
    holds_gil = True

    def parameters(self, is_target: bool) -> dict[str, Any]:
        return super().parameters(is_target) | {"seed": self.seed}

    def _function(self) -> Callable[..., Links]:
        return thot.align


@dataclass(frozen=True)
class SimAlign(Aligner):
    """Goes through the verses once for all pairs, so that no segment is embedded twice."""

    name = "simalign"
    baselines = ("itermax",)

    model: str = simalign.DEFAULT_MODEL

    def parameters(self, is_target: bool) -> dict[str, Any]:
        return {"model": self.model}

    @contextmanager
    def aligning(
        self, catalogue: Catalogue, pairs: Sequence[Editions], target: Editions | None = None
    ) -> Iterator[Iterator[Aligned]]:
        encoder = simalign.encoder(self.model)
        grouped = {pair.editions: pair for pair in self._checked(catalogue, pairs)}
        verses = {
            editions: set(_alignable(p)).difference(p.groups) for editions, p in grouped.items()
        }
        needed: dict[Edition, set[str]] = {}
        for editions, shared in verses.items():
            for edition in editions:
                needed.setdefault(edition, set()).update(shared)
        everything = sorted(set().union(*verses.values()))
        parts: dict[Editions, list[Links]] = {editions: [] for editions in pairs}
        with progress("Embedding", len(everything)) as advance:
            for batch in batches(everything, 128):
                embedded = {
                    edition: _embed(encoder, catalogue, edition, wanted.intersection(batch))
                    for edition, wanted in needed.items()
                }
                for editions, shared in verses.items():
                    ids = [verse for verse in batch if verse in shared]
                    first, second = ([embedded[side][verse] for verse in ids] for side in editions)
                    parts[editions].append(simalign.align(ids, first, second))
                advance(len(batch))
        # Each pair has groups of its own.
        for editions, pair in grouped.items():
            for ids in batches(filter(pair.groups.__contains__, _alignable(pair)), 128):
                first, second = (encoder.embed([*catalogue.tokens(e, ids, pair)]) for e in editions)
                parts[editions].append(simalign.align(ids, first, second))
        yield ((editions, Links.concatenate(links)) for editions, links in parts.items())


ALIGNERS: dict[str, type[Aligner]] = {each.name: each for each in (Eflomal, Thot, SimAlign)}


def make_aligner(name: str | None = None, **options: Any) -> Aligner:
    """The aligner of this name, with those of the options that are its own and not None.

    Without a name it is eflomal where that is installed, and Thot elsewhere.
    """
    name = name or ("eflomal" if find_spec("eflomal") else "thot")
    if name not in ALIGNERS:
        raise unknown("aligner", name, ALIGNERS)
    own = {each.name for each in fields(ALIGNERS[name])}
    given = {option: value for option, value in options.items() if value is not None}
    if refused := [option for option in ("pool", "scheduler") if option in given.keys() - own]:
        raise MpwaError(f"--{refused[0]} does not apply to --aligner {name}.")
    return ALIGNERS[name](**{option: given[option] for option in own & given.keys()})


def check_base(base: str, aligner: str) -> None:
    """Refuse a base alignment that cannot be drawn from this aligner's links."""
    if base not in BASES:
        raise unknown("base", base, BASES)
    if base == "itermax" and aligner != SimAlign.name:
        raise MpwaError(f"--base itermax needs SimAlign's links, and these are from {aligner}.")


def _align(align: Callable[..., Links], task: _Task) -> Aligned:
    editions, verses, first, second, settings = task
    if not verses:
        return editions, Links.from_dict({})
    try:
        return editions, align_in_pieces(align, verses, first, second, settings)
    except MpwaError as error:
        raise AlignerFailed(editions, str(error)) from error


def _alignable(pair: Pair) -> list[str]:
    return [verse for verse in pair.verses if max(pair.sizes(verse)) <= eflomal.MAX_LENGTH]


def _embed(
    encoder: Encoder, catalogue: Catalogue, edition: Edition, verses: Iterable[str]
) -> dict[str, Embedding]:
    ids = sorted(verses)
    return dict(zip(ids, encoder.embed(list(catalogue.tokens(edition, ids))), strict=True))


def _report_too_long(edition: Edition, outline: Outline, aligner: str) -> None:
    sizes = zip(outline.verses, outline.sizes, strict=True)
    if verses := [verse for verse, size in sizes if size > eflomal.MAX_LENGTH]:
        references = {verse: reference(verse, edition.references) for verse in verses}
        named = [v if v == name else f"{v} ({name})" for v, name in references.items()]
        log.warning(
            "%s: skipped %d verse(s) too long for %s (over %s tokens): %s.",
            *(edition.name, len(verses), aligner, f"{eflomal.MAX_LENGTH:,}", some(named, 10)),
        )
