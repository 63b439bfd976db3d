"""Which words of the source each feature looks at. No rule knows any translation's language."""

from dataclasses import replace

from mpwa_graphdb.typology.catalogue import FEATURES
from mpwa_graphdb.typology.findings import Verdict
from mpwa_graphdb.typology.grammar import Category, affixing, marking
from mpwa_graphdb.typology.markers import AFFIXES, AFTER, BEFORE, KINDS, Surroundings
from mpwa_graphdb.typology.orders import order_by_links, order_by_markers
from mpwa_graphdb.typology.source import Mask, Source
from mpwa_graphdb.typology.translation import Translation
from mpwa_graphdb.typology.vocabulary import clusivity, same_word

_VALUES = {name: tuple(feature.values) for name, feature in FEATURES.items()}


def describe(source: Source, text: Translation) -> dict[str, Verdict]:
    """What `text` shows of each feature in the catalogue."""
    has = source.has
    nouns = Surroundings.of(source, text, has("NOUN", "PROPN"), windows=(1, 2))
    verbs = Surroundings.of(source, text, has("VERB"), windows=(1, 3))
    hand = has("gloss=hand")
    found = {
        **_orders(source, text, nouns),
        **_grammar(source, nouns, verbs),
        # "Arm" is rare, and mostly stands for power, so one verse with "hand" says much.
        "129A": same_word(source, text, hand, has("gloss=arm"), 0.25, _VALUES["129A"]),
        # A finger is often a "child of the hand", so only nearly all verses do.
        "130A": same_word(source, text, hand, has("gloss=finger"), 0.8, _VALUES["130A"]),
        "39A": clusivity(source, text, _VALUES["39A"]),
    }
    if text.is_short:
        return {id: replace(finding, evidence="thin") for id, finding in found.items()}
    return found


def _orders(source: Source, text: Translation, nouns: Surroundings) -> dict[str, Verdict]:
    has, depends_on = source.has, source.depends_on
    of_noun, of_verb = depends_on(has("NOUN")), depends_on(has("VERB"))

    def by_links(feature: str, dependents: Mask, reach: int = 3, needed: float = 0.5) -> Verdict:
        return order_by_links(source, text, dependents, _VALUES[feature], reach, needed)

    def by_markers(feature: str, dependents: Mask) -> Verdict:
        return order_by_markers(source, nouns, dependents, _VALUES[feature])

    transitive = depends_on(source.heads_of(has("obj", "iobj", "ccomp", "xcomp")))
    subjects = has("nsubj") & has("NOUN", "PROPN") & of_verb & ~transitive
    genitives = has("nmod") & of_noun & ~source.heads_of(has("case"))
    demonstratives = has("det") & has("PronType=Dem")
    return {
        # Even a language that starts with its verbs puts many subjects first, as topics.
        "82A": by_links("82A", subjects, 4, needed=0.56),
        "83A": by_links("83A", has("obj") & has("NOUN") & of_verb, 6),
        "85A": (by_links if text.is_short else by_markers)("85A", has("ADP") & has("case")),
        # A name is nearly always a possessor, where "of faith" may become anything.
        "86A": _first_sure(
            by_links("86A", genitives & has("PROPN")),
            by_links("86A", genitives & has("NOUN", "PROPN")),
        ),
        "87A": by_links("87A", has("amod") & has("ADJ") & of_noun),
        "88A": _first_sure(
            by_markers("88A", demonstratives), by_links("88A", demonstratives & of_noun)
        ),
        "89A": by_links("89A", has("nummod") & of_noun),
    }


def _grammar(source: Source, nouns: Surroundings, verbs: Surroundings) -> dict[str, Verdict]:
    has, heads_of = source.has, source.heads_of
    finite = has("VERB") & ~has("VerbForm=Part", "VerbForm=Inf", "Mood=Imp", "Mood=Sub")
    negated = heads_of(has("Polarity=Neg") & has("advmod"))
    negation = Category.of(verbs, (finite & negated, finite & ~negated))

    # Many languages leave the plural out after a numeral.
    uncounted = has("NOUN") & ~heads_of(has("nummod"))
    number = Category.of(nouns, (uncounted & has("Number=Plur"), uncounted & has("Number=Sing")))

    subject, target, governed = has("nsubj"), has("obj"), heads_of(has("case"))
    agent = subject & source.depends_on(heads_of(target))
    others = has("nmod") & ~governed, has("iobj"), governed
    case = Category.of(
        nouns, (target, subject), (agent, target), *((role, subject | target) for role in others)
    )

    tenses = [finite & has(f"Tense={tense}") for tense in ("Past", "Pres", "Fut")]
    tensed = tenses[0] | tenses[1] | tenses[2]
    tense = Category.of(verbs, *((each, tensed) for each in tenses))

    persons = [has(f"Person={person}") for person in (1, 2, 3)]
    agreement = Category.of(verbs, *((finite & each, finite & persons[2]) for each in persons[:2]))
    owned = [heads_of(each & has("PRON") & has("nmod")) for each in persons]
    possession = Category.of(nouns, *((each, ~heads_of(has("nmod"))) for each in owned))

    def by_affix(feature: str) -> dict[str, str]:
        return dict(zip(AFFIXES, _VALUES[feature], strict=False))

    plurals = by_affix("33A") | dict.fromkeys((BEFORE, AFTER), _VALUES["33A"][2])
    return {
        "143A": marking(negation, dict(zip(KINDS, _VALUES["143A"], strict=True)), 0.02),
        "33A": marking(number, plurals, 0.015, _VALUES["33A"][-1]),
        "51A": marking(case, by_affix("51A"), 0.06, _VALUES["51A"][-1]),
        "69A": marking(tense, by_affix("69A"), 0.025, _VALUES["69A"][-1]),
        "26A": affixing([tense, agreement, case, number, possession, negation], _VALUES["26A"]),
    }


def _first_sure(*findings: Verdict) -> Verdict:
    """The first finding that is not thin, or else the first that has a value."""
    return min(findings, key=lambda finding: (finding.value is None, finding.evidence == "thin"))
