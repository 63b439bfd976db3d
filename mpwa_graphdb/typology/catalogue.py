"""The features, under their ids and with their values in WALS (Dryer and Haspelmath)."""

from dataclasses import dataclass

from mpwa_graphdb.errors import unknown


@dataclass(frozen=True)
class Feature:
    """`values` are those that can be found. A feature that is not `default` must be asked for."""

    id: str
    name: str
    values: tuple[str, ...]
    default: bool = True


FEATURES = {
    feature.id: feature
    for feature in (
        Feature("82A", "Order of Subject and Verb", ("SV", "VS")),
        Feature("83A", "Order of Object and Verb", ("OV", "VO")),
        Feature("85A", "Order of Adposition and Noun Phrase", ("Prepositions", "Postpositions")),
        Feature("86A", "Order of Genitive and Noun", ("Genitive-Noun", "Noun-Genitive")),
        Feature("87A", "Order of Adjective and Noun", ("Adjective-Noun", "Noun-Adjective")),
        Feature(
            "88A", "Order of Demonstrative and Noun", ("Demonstrative-Noun", "Noun-Demonstrative")
        ),
        Feature("89A", "Order of Numeral and Noun", ("Numeral-Noun", "Noun-Numeral")),
        Feature(
            "143A", "Order of Negative Morpheme and Verb", ("NegV", "VNeg", "[Neg-V]", "[V-Neg]")
        ),
        Feature(
            "33A",
            "Coding of Nominal Plurality",
            ("Plural prefix", "Plural suffix", "Plural word", "No plural"),
        ),
        Feature(
            "51A",
            "Position of Case Affixes",
            ("Case prefixes", "Case suffixes", "No case affixes or adpositional clitics"),
        ),
        Feature(
            "69A",
            "Position of Tense-Aspect Affixes",
            ("Tense-aspect prefixes", "Tense-aspect suffixes", "No tense-aspect inflection"),
        ),
        Feature(
            "26A",
            "Prefixing vs. Suffixing in Inflectional Morphology",
            (
                "Strongly suffixing",
                "Weakly suffixing",
                "Equal prefixing and suffixing",
                "Weakly prefixing",
                "Strong prefixing",
                "Little affixation",
            ),
        ),
        Feature("129A", "Hand and Arm", ("Identical", "Different")),
        Feature("130A", "Finger and Hand", ("Identical", "Different"), default=False),
        Feature(
            "39A",
            "Inclusive/Exclusive Distinction in Independent Pronouns",
            ("Inclusive/exclusive", "No inclusive/exclusive"),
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
