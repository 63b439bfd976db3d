"""All the features, and what a translation shows of them. No rule knows its language."""

from collections.abc import Sequence
from dataclasses import replace

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.typology.features import Feature
from mpwa_graphdb.typology.findings import Verdict
from mpwa_graphdb.typology.grambank import GRAMBANK
from mpwa_graphdb.typology.measures import Observation
from mpwa_graphdb.typology.source import Source
from mpwa_graphdb.typology.translation import Translation
from mpwa_graphdb.typology.wals import WALS

FEATURES = {feature.id: feature for feature in (*WALS, *GRAMBANK)}
_GROUPS: dict[str, Sequence[Feature]] = {
    "WALS": [feature for feature in WALS if feature.default],
    "GRAMBANK": GRAMBANK,
    "ALL": list(FEATURES.values()),
}


def choose_features(names: Sequence[str] | None) -> list[Feature]:
    """The features with these ids, or `wals`, `grambank` or `all`. By default, `wals`."""
    known = _GROUPS | {id: [feature] for id, feature in FEATURES.items()}
    for name in names or ():
        if name.upper() not in known:
            raise unknown("feature", name, [*FEATURES, *map(str.lower, _GROUPS)])
    chosen = (feature for name in names or ["wals"] for feature in known[name.upper()])
    return list({feature.id: feature for feature in chosen}.values())


def describe(source: Source, text: Translation, ids: Sequence[str]) -> dict[str, Verdict]:
    seen, found = Observation(source, text), {}
    for id in ids:
        found[id] = finding = FEATURES[id].measure(seen)
        if text.is_short:
            found[id] = replace(finding, evidence="thin")
        elif finding.evidence == "clear" and not FEATURES[id].is_reliable(finding.value):
            found[id] = replace(finding, evidence="likely")
    return found
