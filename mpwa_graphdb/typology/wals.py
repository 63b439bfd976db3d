"""Features of WALS (Dryer and Haspelmath), under its ids and with its values."""

from mpwa_graphdb.typology import constructions as the
from mpwa_graphdb.typology.features import Feature
from mpwa_graphdb.typology.markers import AFTER, BEFORE, PREFIX, SUFFIX
from mpwa_graphdb.typology.measures import (
    Affixing,
    Clusivity,
    MarkerSide,
    Marking,
    Order,
    SameWord,
    first_sure,
)

_ADPOSITION = "Prepositions", "Postpositions"
_GENITIVE = "Genitive-Noun", "Noun-Genitive"
_DEMONSTRATIVE = "Demonstrative-Noun", "Noun-Demonstrative"
_NO_CASE, _NO_TENSE = "No case affixes or adpositional clitics", "No tense-aspect inflection"
_AFFIXING = {
    "Strongly suffixing": 2,
    "Weakly suffixing": 3,
    "Equal prefixing and suffixing": 4,
    "Weakly prefixing": 5,
    "Strong prefixing": 6,
    "Little affixation": 1,
}
_INFLECTION = the.TENSE, the.AGREEMENT, the.CASE, the.NUMBER, the.POSSESSION, the.NEGATION
_SAMENESS = "Identical", "Different"

WALS = (
    Feature(
        "82A",
        "Order of Subject and Verb",
        {"SV": 1, "VS": 2},
        # Even a language that starts with its verbs puts many subjects first, as topics.
        Order(the.INTRANSITIVE_SUBJECTS, ("SV", "VS"), reach=4, needed=0.56),
    ),
    Feature(
        "83A",
        "Order of Object and Verb",
        {"OV": 1, "VO": 2},
        Order(the.OBJECTS, ("OV", "VO"), reach=6),
    ),
    Feature(
        "85A",
        "Order of Adposition and Noun Phrase",
        {"Prepositions": 2, "Postpositions": 1},
        MarkerSide(the.ADPOSITIONS, _ADPOSITION),
    ),
    Feature(
        "86A",
        "Order of Genitive and Noun",
        {"Genitive-Noun": 1, "Noun-Genitive": 2},
        first_sure(Order(the.POSSESSORS, _GENITIVE), Order(the.GENITIVES, _GENITIVE)),
    ),
    Feature(
        "87A",
        "Order of Adjective and Noun",
        {"Adjective-Noun": 1, "Noun-Adjective": 2},
        Order(the.ADJECTIVES, ("Adjective-Noun", "Noun-Adjective")),
    ),
    Feature(
        "88A",
        "Order of Demonstrative and Noun",
        {"Demonstrative-Noun": 1, "Noun-Demonstrative": 2},
        first_sure(
            MarkerSide(the.DEMONSTRATIVES, _DEMONSTRATIVE),
            Order(f"{the.DEMONSTRATIVES} & head:NOUN", _DEMONSTRATIVE),
        ),
    ),
    Feature(
        "89A",
        "Order of Numeral and Noun",
        {"Numeral-Noun": 1, "Noun-Numeral": 2},
        Order(the.NUMERALS, ("Numeral-Noun", "Noun-Numeral")),
    ),
    Feature(
        "143A",
        "Order of Negative Morpheme and Verb",
        {"NegV": 1, "VNeg": 2, "[Neg-V]": 3, "[V-Neg]": 4},
        Marking(
            the.NEGATION,
            {BEFORE: "NegV", AFTER: "VNeg", PREFIX: "[Neg-V]", SUFFIX: "[V-Neg]"},
            least=0.02,
        ),
        reliable=(),
    ),
    Feature(
        "33A",
        "Coding of Nominal Plurality",
        {"Plural prefix": 1, "Plural suffix": 2, "Plural word": 7, "No plural": 9},
        Marking(
            the.NUMBER,
            {PREFIX: "Plural prefix", SUFFIX: "Plural suffix"}
            | dict.fromkeys((BEFORE, AFTER), "Plural word"),
            least=0.015,
            otherwise="No plural",
        ),
        reliable=(),
        default=False,
    ),
    Feature(
        "51A",
        "Position of Case Affixes",
        {"Case prefixes": 2, "Case suffixes": 1, _NO_CASE: 9},
        Marking(the.CASE, {PREFIX: "Case prefixes", SUFFIX: "Case suffixes"}, 0.06, _NO_CASE),
        reliable=(),
    ),
    Feature(
        "69A",
        "Position of Tense-Aspect Affixes",
        {"Tense-aspect prefixes": 1, "Tense-aspect suffixes": 2, _NO_TENSE: 5},
        Marking(
            the.TENSE,
            {PREFIX: "Tense-aspect prefixes", SUFFIX: "Tense-aspect suffixes"},
            least=0.025,
            otherwise=_NO_TENSE,
        ),
        reliable=("Tense-aspect suffixes",),
    ),
    Feature(
        "26A",
        "Prefixing vs. Suffixing in Inflectional Morphology",
        _AFFIXING,
        Affixing(_INFLECTION, tuple(_AFFIXING)),
        reliable=(),
        default=False,
    ),
    Feature(
        "129A",
        "Hand and Arm",
        {"Identical": 1, "Different": 2},
        # "Arm" is rare, and mostly stands for power, so one verse with "hand" says much.
        SameWord("gloss=hand", "gloss=arm", _SAMENESS, needed=0.25),
        default=False,
    ),
    Feature(
        "130A",
        "Finger and Hand",
        {"Identical": 1, "Different": 2},
        # A finger is often a "child of the hand", so only nearly all verses do.
        SameWord("gloss=hand", "gloss=finger", _SAMENESS, needed=0.8),
        default=False,
    ),
    Feature(
        "39A",
        "Inclusive/Exclusive Distinction in Independent Pronouns",
        {"Inclusive/exclusive": 5, "No inclusive/exclusive": 3},
        Clusivity(("Inclusive/exclusive", "No inclusive/exclusive")),
        default=False,
    ),
)
