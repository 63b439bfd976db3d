"""The features, under their ids and with their values in WALS (Dryer and Haspelmath)."""

from collections.abc import Mapping
from dataclasses import dataclass

from mpwa_graphdb.errors import unknown


@dataclass(frozen=True)
class Feature:
    """`values` are those that can be found, in the order of the rules, each with its WALS number.

    A feature is `default` if it clearly beats a guess. The others must be asked for.
    """

    id: str
    name: str
    values: Mapping[str, int]
    default: bool = True


FEATURES = {
    feature.id: feature
    for feature in (
        Feature("82A", "Order of Subject and Verb", {"SV": 1, "VS": 2}),
        Feature("83A", "Order of Object and Verb", {"OV": 1, "VO": 2}),
        Feature(
            "85A", "Order of Adposition and Noun Phrase", {"Prepositions": 2, "Postpositions": 1}
        ),
        Feature("86A", "Order of Genitive and Noun", {"Genitive-Noun": 1, "Noun-Genitive": 2}),
        Feature("87A", "Order of Adjective and Noun", {"Adjective-Noun": 1, "Noun-Adjective": 2}),
        Feature(
            "88A",
            "Order of Demonstrative and Noun",
            {"Demonstrative-Noun": 1, "Noun-Demonstrative": 2},
        ),
        Feature("89A", "Order of Numeral and Noun", {"Numeral-Noun": 1, "Noun-Numeral": 2}),
        Feature(
            "143A",
            "Order of Negative Morpheme and Verb",
            {"NegV": 1, "VNeg": 2, "[Neg-V]": 3, "[V-Neg]": 4},
        ),
        Feature(
            "33A",
            "Coding of Nominal Plurality",
            {"Plural prefix": 1, "Plural suffix": 2, "Plural word": 7, "No plural": 9},
            default=False,
        ),
        Feature(
            "51A",
            "Position of Case Affixes",
            {"Case prefixes": 2, "Case suffixes": 1, "No case affixes or adpositional clitics": 9},
        ),
        Feature(
            "69A",
            "Position of Tense-Aspect Affixes",
            {
                "Tense-aspect prefixes": 1,
                "Tense-aspect suffixes": 2,
                "No tense-aspect inflection": 5,
            },
        ),
        Feature(
            "26A",
            "Prefixing vs. Suffixing in Inflectional Morphology",
            {
                "Strongly suffixing": 2,
                "Weakly suffixing": 3,
                "Equal prefixing and suffixing": 4,
                "Weakly prefixing": 5,
                "Strong prefixing": 6,
                "Little affixation": 1,
            },
            default=False,
        ),
        Feature("129A", "Hand and Arm", {"Identical": 1, "Different": 2}, default=False),
        Feature("130A", "Finger and Hand", {"Identical": 1, "Different": 2}, default=False),
        Feature(
            "39A",
            "Inclusive/Exclusive Distinction in Independent Pronouns",
            {"Inclusive/exclusive": 5, "No inclusive/exclusive": 3},
            default=False,
        ),
    )
}


def choose_features(names: list[str] | None) -> list[Feature]:
    """The features with these ids, or `all`. Without names, the default ones."""
    if names is None or names == ["all"]:
        return [feature for feature in FEATURES.values() if names or feature.default]
    for name in names:
        if name.upper() not in FEATURES:
            raise unknown("feature", name, FEATURES)
    return [FEATURES[name] for name in dict.fromkeys(map(str.upper, names))]
