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
NEGATION = Contrast(VERBS, ((f"{_FINITE} & {_NEGATED}", _FINITE),))

_TENSED = f"{_FINITE} & Tense=Past,Tense=Pres,Tense=Fut"
PAST, PRESENT, FUTURE = (
    Contrast(VERBS, ((f"{_FINITE} & Tense={tense}", _TENSED),)) for tense in ("Past", "Pres", "Fut")
)
TENSE = Contrast(VERBS, PAST.sides + PRESENT.sides + FUTURE.sides)


def _persons(verbs: str) -> Contrast:
    return Contrast(VERBS, tuple((f"{verbs} & Person={n}", f"{verbs} & Person=3") for n in (1, 2)))


AGREEMENT = _persons(_FINITE)
INTRANSITIVE = _persons(f"{_FINITE} & !{_HAS_COMPLEMENT}")
TRANSITIVE = _persons(f"{_FINITE} & child:obj")
OBJECT_AGREEMENT = Contrast(
    VERBS, tuple((f"child:obj+PRON+Person={n}", "child:obj+NOUN,PROPN") for n in (1, 2))
)
COMPLEMENT = Contrast(VERBS, (("child:ccomp & child:child:mark", "!child:ccomp"),))

# Many languages leave the plural out after a numeral.
_UNCOUNTED = "NOUN & !child:nummod"
NUMBER = Contrast(NOUNS, ((f"{_UNCOUNTED} & Number=Plur", f"{_UNCOUNTED} & Number=Sing"),))

ACCUSATIVE = Contrast(NOUNS, (("obj", "nsubj"),))
ERGATIVE = Contrast(NOUNS, (("nsubj & head:child:obj", "obj"),))
GENITIVE = Contrast(NOUNS, (("nmod & !child:case", "nsubj,obj"),))
CORE_CASE = Contrast(NOUNS, ACCUSATIVE.sides + ERGATIVE.sides)
OBLIQUE_CASE = Contrast(NOUNS, (("iobj", "nsubj,obj"), ("child:case", "nsubj,obj")))
CASE = Contrast(NOUNS, CORE_CASE.sides + GENITIVE.sides + OBLIQUE_CASE.sides)

POSSESSION = Contrast(
    NOUNS, tuple((f"child:PRON+nmod+Person={n}", "!child:nmod") for n in (1, 2, 3))
)
