"""Features of Grambank (Skirgård, Haynie, Blasi and co-authors), under its ids and with its codes.

The names are ours. An order is never "both": expect `split` evidence for such a language.
"""

from collections.abc import Sequence
from dataclasses import replace

from mpwa_graphdb.typology import constructions as the
from mpwa_graphdb.typology.features import Feature
from mpwa_graphdb.typology.markers import AFFIXES, AFTER, BEFORE, PREFIX, SUFFIX
from mpwa_graphdb.typology.measures import (
    AtEdge,
    Clusivity,
    Contrast,
    MarkerSide,
    Marking,
    Measure,
    Order,
    all_of,
    first_sure,
)

YES, NO = "present", "absent"
_WORDS = BEFORE, AFTER
_DEMONSTRATIVE = "Demonstrative-Noun", "Noun-Demonstrative"
_POSSESSOR = "Possessor-Possessed", "Possessed-Possessor"


def _whether(id: str, name: str, measure: Measure) -> Feature:
    return Feature(id, name, {YES: 1, NO: 0}, measure)


def _marks(id: str, name: str, contrast: Contrast, kinds: Sequence[str], least: float) -> Feature:
    """Whether a contrast has markers of these kinds, with at least this strength."""
    return _whether(id, name, Marking(contrast, dict.fromkeys(kinds, YES), least, NO))


def _order(id: str, name: str, values: tuple[str, str], measure: Measure) -> Feature:
    return Feature(id, name, {values[0]: 1, values[1]: 2}, measure)


def _linked(id: str, name: str, order: Order) -> Feature:
    return _order(id, name, order.values, order)


_DECLARED = (
    _linked(
        "GB024",
        "Order of numeral and noun",
        Order(the.NUMERALS, ("Numeral-Noun", "Noun-Numeral"), needed=0.8),
    ),
    _order(
        "GB025",
        "Order of demonstrative and noun",
        _DEMONSTRATIVE,
        first_sure(
            MarkerSide(the.DEMONSTRATIVES, _DEMONSTRATIVE),
            Order(f"{the.DEMONSTRATIVES} & head:NOUN", _DEMONSTRATIVE),
        ),
    ),
    _whether("GB028", "Inclusive and exclusive 'we'", Clusivity((YES, NO))),
    _marks("GB044", "A plural affix on nouns", the.NUMBER, AFFIXES, 0.05),
    _order(
        "GB065",
        "Order of possessor and possessed noun",
        _POSSESSOR,
        first_sure(Order(the.POSSESSORS, _POSSESSOR), Order(the.GENITIVES, _POSSESSOR)),
    ),
    _marks("GB070", "Case on nouns as subjects or objects", the.CORE_CASE, AFFIXES, 0.05),
    _marks("GB072", "Case on oblique nouns", the.OBLIQUE_CASE, AFFIXES, 0.005),
    _whether("GB074", "Prepositions", MarkerSide(the.ADPOSITIONS, (YES, NO), needed=0.45)),
    _whether("GB075", "Postpositions", MarkerSide(the.ADPOSITIONS, (NO, YES), needed=0.6)),
    _marks("GB083", "A past tense affix", the.PAST, AFFIXES, 0.08),
    _marks("GB084", "A future tense affix", the.FUTURE, AFFIXES, 0.15),
    _marks("GB089", "Verb suffixes for intransitive subjects", the.INTRANSITIVE, [SUFFIX], 0.08),
    _marks("GB090", "Verb prefixes for intransitive subjects", the.INTRANSITIVE, [PREFIX], 0.12),
    _marks("GB091", "Verb suffixes for transitive subjects", the.TRANSITIVE, [SUFFIX], 0.08),
    _marks("GB092", "Verb prefixes for transitive subjects", the.TRANSITIVE, [PREFIX], 0.12),
    _marks("GB093", "Verb suffixes for objects", the.OBJECT_AGREEMENT, [SUFFIX], 0.1),
    _marks("GB094", "Verb prefixes for objects", the.OBJECT_AGREEMENT, [PREFIX], 0.15),
    _marks("GB107", "Negation by an affix of the verb", the.NEGATION, AFFIXES, 0.03),
    _linked(
        "GB130",
        "Order of intransitive subject and verb",
        Order(the.INTRANSITIVE_SUBJECTS, ("SV", "VS"), reach=4, needed=0.4),
    ),
    _whether(
        "GB132",
        "The verb between subject and object",
        all_of(
            YES,
            NO,
            Order(the.OBJECTS, (NO, YES), reach=6),
            Order(the.TRANSITIVE_SUBJECTS, (YES, NO), reach=8, needed=0.25),
        ),
    ),
    _whether(
        "GB133",
        "The verb after subject and object",
        Order(the.OBJECTS, (YES, NO), reach=6, needed=0.3),
    ),
    _whether("GB137", "Negation at the end of a clause", AtEdge(the.NEGATION, (YES, NO), 0.2)),
    _whether(
        "GB138",
        "Negation at the start of a clause",
        AtEdge(the.NEGATION, (YES, NO), 0.1, at_start=True),
    ),
    _linked(
        "GB193",
        "Order of adjective and noun",
        Order(the.ADJECTIVES, ("Adjective-Noun", "Noun-Adjective"), needed=0.6),
    ),
    _linked(
        "GB203",
        "Order of 'all' and noun",
        Order(the.UNIVERSALS, ("All-Noun", "Noun-All"), needed=0.4),
    ),
    _marks("GB299", "Negation by a particle", the.NEGATION, _WORDS, 0.015),
    _marks("GB408", "Objects marked unlike subjects", the.ACCUSATIVE, AFFIXES, 0.02),
    _marks("GB421", "A complementiser before its clause", the.COMPLEMENT, [AFTER], 0.005),
    _marks("GB431", "Possessive prefixes on the possessed noun", the.POSSESSION, [PREFIX], 0.05),
    _marks("GB432", "A suffix on the possessor", the.GENITIVE, [SUFFIX], 0.022),
    _marks("GB433", "Possessive suffixes on the possessed noun", the.POSSESSION, [SUFFIX], 0.02),
)
# That a text shows no marker is weaker evidence than that it shows one.
_RELIABLE = {
    **dict.fromkeys(("GB070", "GB074", "GB431"), (YES, NO)),
    **dict.fromkeys(("GB028", "GB044", "GB090", "GB092", "GB093", "GB107", "GB133"), (YES,)),
    **dict.fromkeys(("GB094", "GB432"), (NO,)),
    "GB024": ("Noun-Numeral",),
    "GB130": ("SV",),
}
GRAMBANK = tuple(replace(each, reliable=_RELIABLE.get(each.id, ())) for each in _DECLARED)
