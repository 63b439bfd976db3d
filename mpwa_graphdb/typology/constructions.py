"""The constructions and contrasts of the source that features look at."""

from mpwa_graphdb.typology.measures import NOUNS, VERBS, Contrast

_NOMINAL = "NOUN,PROPN"
_HAS_COMPLEMENT = "child:obj,iobj,ccomp,xcomp"

INTRANSITIVE_SUBJECTS = f"nsubj & {_NOMINAL} & head:VERB & !head:{_HAS_COMPLEMENT}"
TRANSITIVE_SUBJECTS = f"nsubj & {_NOMINAL} & head:VERB & head:child:obj"
OBJECTS = "obj & NOUN & head:VERB"
ADPOSITIONS = "ADP & case"
GENITIVES = f"nmod & {_NOMINAL} & head:NOUN & !child:case"
# A name is nearly always a possessor, where "of faith" may become anything.
POSSESSORS = f"{GENITIVES} & PROPN"
ADJECTIVES = "amod & ADJ & head:NOUN"
DEMONSTRATIVES = "det & PronType=Dem"
NUMERALS = "nummod & head:NOUN"
UNIVERSALS = "PronType=Tot & head:NOUN"

_FINITE = "VERB & !VerbForm=Part,VerbForm=Inf,Mood=Imp,Mood=Sub"
_NEGATED = "child:Polarity=Neg+advmod"
NEGATION = Contrast(VERBS, ((f"{_FINITE} & {_NEGATED}", _FINITE),), "negated verbs")

_TENSED = f"{_FINITE} & Tense=Past,Tense=Pres,Tense=Fut"
PAST, PRESENT, FUTURE = (
    Contrast(VERBS, ((f"{_FINITE} & Tense={tense}", _TENSED),), f"verbs in the {name}")
    for tense, name in (("Past", "past"), ("Pres", "present"), ("Fut", "future"))
)
TENSE = Contrast(VERBS, PAST.sides + PRESENT.sides + FUTURE.sides, "verbs with a tense")


def _persons(verbs: str, name: str) -> Contrast:
    sides = tuple((f"{verbs} & Person={n}", f"{verbs} & Person=3") for n in (1, 2))
    return Contrast(VERBS, sides, f"{name} in the first or second person")


AGREEMENT = _persons(_FINITE, "verbs")
INTRANSITIVE = _persons(f"{_FINITE} & !{_HAS_COMPLEMENT}", "intransitive verbs")
TRANSITIVE = _persons(f"{_FINITE} & child:obj", "transitive verbs")
OBJECT_AGREEMENT = Contrast(
    VERBS,
    tuple((f"child:obj+PRON+Person={n}", "child:obj+NOUN,PROPN") for n in (1, 2)),
    "verbs with an object of the first or second person",
)
COMPLEMENT = Contrast(
    VERBS, (("child:ccomp & child:child:mark", "!child:ccomp"),), "verbs with a complement clause"
)

# Many languages leave the plural out after a numeral.
_UNCOUNTED = "NOUN & !child:nummod"
NUMBER = Contrast(
    NOUNS, ((f"{_UNCOUNTED} & Number=Plur", f"{_UNCOUNTED} & Number=Sing"),), "plural nouns"
)

ACCUSATIVE = Contrast(NOUNS, (("obj", "nsubj"),), "nouns that are objects")
ERGATIVE = Contrast(NOUNS, (("nsubj & head:child:obj", "obj"),), "transitive subjects")
GENITIVE = Contrast(NOUNS, (("nmod & !child:case", "nsubj,obj"),), "nouns that are possessors")
CORE_CASE = Contrast(
    NOUNS, ACCUSATIVE.sides + ERGATIVE.sides, "nouns that are objects or transitive subjects"
)
OBLIQUE_CASE = Contrast(
    NOUNS, (("iobj", "nsubj,obj"), ("child:case", "nsubj,obj")), "nouns that are obliques"
)
CASE = Contrast(
    NOUNS,
    CORE_CASE.sides + GENITIVE.sides + OBLIQUE_CASE.sides,
    "nouns that are objects, transitive subjects, possessors or obliques",
)

POSSESSION = Contrast(
    NOUNS,
    tuple((f"child:PRON+nmod+Person={n}", "!child:nmod") for n in (1, 2, 3)),
    "nouns with a possessive pronoun",
)
