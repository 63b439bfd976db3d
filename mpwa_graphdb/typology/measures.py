"""The few ways to look at a translation, from which every feature is declared.

A measure names tokens of the source as `Source.select` describes them, and knows no language.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from mpwa_graphdb.typology.findings import Verdict
from mpwa_graphdb.typology.grammar import Category, affixing, at_edge, marking
from mpwa_graphdb.typology.markers import AFFIXES, Surroundings
from mpwa_graphdb.typology.orders import order_by_links, order_by_markers
from mpwa_graphdb.typology.source import Source
from mpwa_graphdb.typology.translation import Translation
from mpwa_graphdb.typology.vocabulary import clusivity, same_word


class Hosts(NamedTuple):
    """The tokens whose counterparts may have a marker, and how many words away it may be."""

    tokens: str
    windows: tuple[int, ...]


NOUNS, VERBS = Hosts("NOUN,PROPN", (1, 2)), Hosts("VERB", (1, 3))


class Contrast(NamedTuple):
    """Each of the `sides` is the tokens that have a value, and those that they are set against.

    `marked` names the former for a reader.
    """

    hosts: Hosts
    sides: tuple[tuple[str, str], ...]
    marked: str


@dataclass
class Observation:
    """One translation, with what several features share."""

    source: Source
    text: Translation
    _surroundings: dict[Hosts, Surroundings] = field(default_factory=dict)
    _categories: dict[Contrast, Category] = field(default_factory=dict)

    def around(self, hosts: Hosts) -> Surroundings:
        if hosts not in self._surroundings:
            tokens = self.source.select(hosts.tokens)
            self._surroundings[hosts] = Surroundings.of(
                self.source, self.text, tokens, hosts.windows
            )
        return self._surroundings[hosts]

    def category(self, contrast: Contrast) -> Category:
        if contrast not in self._categories:
            select = self.source.select
            sides = ((select(marked), select(unmarked)) for marked, unmarked in contrast.sides)
            self._categories[contrast] = Category.of(self.around(contrast.hosts), *sides)
        return self._categories[contrast]


Measure = Callable[[Observation], Verdict]


@dataclass(frozen=True)
class Order:
    """The first of `values` if the share `needed` of `dependents` stand before their heads."""

    dependents: str
    values: tuple[str, str]
    reach: int = 3
    needed: float = 0.5

    def __call__(self, seen: Observation) -> Verdict:
        tokens = seen.source.select(self.dependents)
        found = order_by_links(seen.source, seen.text, tokens, self.values, self.reach, self.needed)
        return found.counting(
            "different words of the source have this order in the translation, "
            "where a frequent word counts for somewhat more"
        )


@dataclass(frozen=True)
class MarkerSide:
    """As `Order`, for the function words of a noun, whose own links cannot be trusted."""

    dependents: str
    values: tuple[str, str]
    needed: float = 0.5

    def __call__(self, seen: Observation) -> Verdict:
        if seen.text.is_short:
            return Order(self.dependents, self.values, needed=self.needed)(seen)
        tokens = seen.source.select(self.dependents)
        found = order_by_markers(seen.source, seen.around(NOUNS), tokens, self.values, self.needed)
        return found.counting("nouns that are translated with such a word have it on this side")


@dataclass(frozen=True)
class Marking:
    """The value of the kind of marker that is strongest, or below the strength `least`, another."""

    contrast: Contrast
    values: Mapping[str, str]
    least: float
    otherwise: str | None = None

    def __call__(self, seen: Observation) -> Verdict:
        found = marking(seen.category(self.contrast), self.values, self.least, self.otherwise)
        words = f"{self.contrast.marked} in the source are translated with"
        if found.value != self.otherwise:
            return found.counting(f"{words} one of these markers")
        kinds = " or ".join(dict.fromkeys(k if k in AFFIXES else "word" for k in self.values))
        return found.counting(f"{words} no {kinds} that marks this")


@dataclass(frozen=True)
class AtEdge:
    """The first of `values` if the share `needed` of a contrast's markers end their clause."""

    contrast: Contrast
    values: tuple[str, str]
    needed: float
    at_start: bool = False

    def __call__(self, seen: Observation) -> Verdict:
        category = seen.category(self.contrast)
        found = at_edge(category, seen.text, self.at_start, self.needed, self.values)
        stand = "stand" if found.value == self.values[0] else "do not stand"
        edge = "start" if self.at_start else "end"
        return found.counting(f"uses of these markers {stand} at the {edge} of their clause")


@dataclass(frozen=True)
class Affixing:
    """On which side the affixes of several contrasts stand, or that there are few."""

    contrasts: Sequence[Contrast]
    values: Sequence[str]

    def __call__(self, seen: Observation) -> Verdict:
        found = affixing(list(map(seen.category, self.contrasts)), self.values)
        return found.counting("inflectional affixes, by their weight, are on the commoner side")


@dataclass(frozen=True)
class SameWord:
    """The first of `values` if `common`'s word is in the share `needed` of `rare`'s verses."""

    common: str
    rare: str
    values: tuple[str, str]
    needed: float

    def __call__(self, seen: Observation) -> Verdict:
        common, rare = map(seen.source.select, (self.common, self.rare))
        found = same_word(seen.source, seen.text, common, rare, self.needed, self.values)
        have = "have" if found.value == self.values[0] else "lack"
        usual, other = (tag.removeprefix("gloss=") for tag in (self.common, self.rare))
        return found.counting(f"verses with '{other}' {have} the translation's word for '{usual}'")


@dataclass(frozen=True)
class Clusivity:
    """The first of `values` if there is a word for "we" that takes in the hearer."""

    values: tuple[str, str]

    def __call__(self, seen: Observation) -> Verdict:
        found = clusivity(seen.source, seen.text, self.values)
        have = "have" if found.value == self.values[0] else "lack"
        return found.counting(f"verses with 'we' {have} a word for it that seldom meets 'you'")


def first_sure(*measures: Measure) -> Measure:
    """The first finding that is not thin, or else the first that has a value."""

    def found(seen: Observation) -> Verdict:
        findings = (measure(seen) for measure in measures)
        return min(findings, key=lambda each: (each.value is None, each.evidence == "thin"))

    return found


def all_of(value: str, otherwise: str, *measures: Measure) -> Measure:
    """`value` if every measure finds it. The evidence is that of the one that decides."""

    def found(seen: Observation) -> Verdict:
        findings = [measure(seen) for measure in measures]
        if against := [each for each in findings if each.value == otherwise]:
            return min(against, key=_doubt)
        return max(findings, key=_doubt)

    return found


def _doubt(finding: Verdict) -> tuple[bool, int]:
    return finding.value is None, ("clear", "split", "thin").index(finding.evidence)
