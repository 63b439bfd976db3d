"""Greek morphology codes as UD's parts of speech and features.

Robinson's codes look like `V-AAI-3S`, and unfoldingWord's like `Gr,V,IAA3,,S,`.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple


class Morphology(NamedTuple):
    """A part of speech, and features such as `Case=Gen` in alphabetical order."""

    upos: str | None = None
    features: tuple[str, ...] = ()


_CASES = {"N": "Case=Nom", "G": "Case=Gen", "D": "Case=Dat", "A": "Case=Acc", "V": "Case=Voc"}
_GENDERS = {"M": "Gender=Masc", "F": "Gender=Fem", "N": "Gender=Neut"}
_NUMBERS = {"S": "Number=Sing", "P": "Number=Plur"}
_PERSONS = {"1": "Person=1", "2": "Person=2", "3": "Person=3"}
_DEGREES = {"C": "Degree=Cmp", "S": "Degree=Sup"}
_MOODS = {
    "I": "Mood=Ind VerbForm=Fin",
    "M": "Mood=Imp VerbForm=Fin",
    "S": "Mood=Sub VerbForm=Fin",
    "O": "Mood=Opt VerbForm=Fin",
    "N": "VerbForm=Inf",
    "P": "VerbForm=Part",
}
# Present, imperfect, future, aorist, perfect (R to Robinson, E to unfoldingWord) and pluperfect.
_TENSES = {"P": "Pres", "I": "Past", "F": "Fut", "A": "Past", "R": "Pres", "E": "Pres", "L": "Pqp"}
_ASPECTS = {**dict.fromkeys("PI", "Aspect=Imp"), **dict.fromkeys("AREL", "Aspect=Perf")}
_VOICES = {
    "A": "Voice=Act",
    "E": "Voice=Mid,Pass",
    **dict.fromkeys("MDN", "Voice=Mid"),
    **dict.fromkeys("PO", "Voice=Pass"),
}
_ROBINSON = {
    "N": "NOUN",
    "A": "ADJ",
    "V": "VERB",
    "T": "DET Definite=Def PronType=Art",
    "P": "PRON PronType=Prs",
    "F": "PRON PronType=Prs Reflex=Yes",
    "S": "DET Poss=Yes PronType=Prs",
    "D": "PRON PronType=Dem",
    "R": "PRON PronType=Rel",
    "K": "PRON PronType=Rel",
    "C": "PRON PronType=Rcp",
    "I": "PRON PronType=Int",
    "Q": "PRON PronType=Int",
    "X": "PRON PronType=Ind",
    "ADV": "ADV",
    "PREP": "ADP",
    "CONJ": "CCONJ",
    "COND": "SCONJ",
    "PRT": "PART",
    "INJ": "INTJ",
    "HEB": "X Foreign=Yes",
    "ARAM": "X Foreign=Yes",
}
_ROBINSON_FORM = re.compile(r"([123]?)([NGDAV]?)([SP])([MFN]?)")
_ROBINSON_VERB = re.compile(r"2?([PIFARL])([A-Z])([IMSONP])")
_UNFOLDING_WORD = {
    **{code: _ROBINSON[code] for code in "NAV"},
    **{"E": "DET", "R": "PRON", "P": "ADP", "D": "ADV", "C": "CCONJ", "T": "PART", "I": "INTJ"},
    **{"NS": "ADJ", "NP": "ADJ", "CS": "SCONJ", "TF": "X Foreign=Yes"},
    **{"EN": "NUM NumType=Card", "EO": "ADJ NumType=Ord", "ED": "DET PronType=Dem"},
    **{"EA": _ROBINSON["T"], "EP": _ROBINSON["S"], "RE": _ROBINSON["F"], "RI": _ROBINSON["X"]},
    **{"RD": _ROBINSON["D"], "RP": _ROBINSON["P"], "RC": _ROBINSON["C"], "RR": _ROBINSON["R"]},
    "RT": _ROBINSON["I"],
}

# What neither scheme tells, and only the lemma does.
_CARDINAL = re.compile("εἷς|δύο|τρεῖς|τέσσαρες|.*κόσιοι|.*χίλιοι")
_TOTAL = frozenset({"πᾶς", "ἅπας", "ὅλος", "ἕκαστος"})
_NOBODY = frozenset({"οὐδείς", "οὐθείς", "μηδείς", "μηθείς"})
_NEGATOR = re.compile("(οὐ|μη)(χί|δέ|τε|κέτι|πω|δέπω|δέποτε|δαμῶς)|οὐ|μή|οὔτε|μήτε|οὔπω|μήπω")
_SUBORDINATOR = re.compile(
    "ὅτι|ἵνα|ὅταν|ὅτε|ὥστε|ὅπως|ὡς|καθώς|ὥσπερ|καθάπερ|ἕως|ἐπεί|ἐπειδή(περ)?|ἐπάν|διότι|καθότι|καίπερ"
)


@lru_cache(maxsize=2**15)
def decode_greek(code: str, lemma: str) -> Morphology:
    """What a code of either scheme says about a form of `lemma`, which is in NFC or empty."""
    upos, *features = _unfolding_word(code[3:]) if code.startswith("Gr,") else _robinson(code)
    if not upos:
        return Morphology()
    if upos == "NOUN" and lemma[:1].isupper():
        upos = "PROPN"
    elif upos in {"ADJ", "DET", "PRON"} and _CARDINAL.fullmatch(lemma):
        upos, features = "NUM", [*_inflection(features), "NumType=Card"]
    elif upos in {"ADJ", "DET", "PRON"} and lemma in _TOTAL | _NOBODY:
        kind = "PronType=Tot" if lemma in _TOTAL else "PronType=Neg"
        upos, features = "DET" if lemma in _TOTAL else "PRON", [*_inflection(features), kind]
    elif upos == "CCONJ" and is_subordinator(lemma):
        upos = "SCONJ"
    elif _NEGATOR.fullmatch(lemma):
        features.append("Polarity=Neg")
    return Morphology(upos, in_order(features))


def is_subordinator(lemma: str) -> bool:
    return _SUBORDINATOR.fullmatch(lemma) is not None


def in_order(features: Iterable[str | None]) -> tuple[str, ...]:
    """The features as CoNLL-U lists them."""
    return tuple(sorted(set(filter(None, features)), key=str.lower))


def _inflection(features: list[str]) -> list[str]:
    return [each for each in features if each.startswith(("Case", "Gender", "Number"))]


def _robinson(code: str) -> list[str]:
    kind, *parts = code.split("-")
    if kind not in _ROBINSON:
        return [""]
    upos, *features = _ROBINSON[kind].split()
    if kind == "V" and parts and (verb := _ROBINSON_VERB.fullmatch(parts.pop(0))):
        features += _verb(*verb.groups())
    for part in parts:
        if part in _DEGREES:
            features.append(_DEGREES[part])
        elif part == "PRI":
            upos = "PROPN"
        elif part == "NUI":
            upos, features = "NUM", ["NumType=Card"]
        elif part == "N" and upos in {"ADV", "PART", "CCONJ"}:
            features.append("Polarity=Neg")
        elif part == "I" and upos == "ADV":
            features.append("PronType=Int")
        # A possessive gives its owner's number before its own case: S-1SNSM.
        elif form := _ROBINSON_FORM.fullmatch(part[:1] + part[-3:] if kind == "S" else part):
            person, case, number, gender = form.groups()
            features += _form(person or ("3" if kind == "P" else ""), case, gender, number)
    return [upos, *features]


def _unfolding_word(code: str) -> list[str]:
    if len(code) != 10 or code[0] not in _UNFOLDING_WORD:
        return [""]
    mood, tense, voice, person, case, gender, number, degree = tuple(code[2:])
    found = _UNFOLDING_WORD.get(code[:2], _UNFOLDING_WORD[code[0]]).split()
    if found[0] == "ADP":
        return found  # Its case is that of the noun which it governs.
    found += [*_verb(tense, voice, mood), *_form(person, case, gender, number)]
    return [*found, _DEGREES.get(degree, "")]


def _verb(tense: str, voice: str, mood: str) -> list[str]:
    features = [*_MOODS.get(mood, "").split(), _ASPECTS.get(tense, ""), _VOICES.get(voice, "")]
    # An aorist imperative is not past: in the other moods the stems tell aspect alone.
    if tense in _TENSES and (mood in {"I", "P"} or tense == "F"):
        features.append(f"Tense={_TENSES[tense]}")
    return features


def _form(person: str, case: str, gender: str, number: str) -> list[str]:
    tables = (_PERSONS, person), (_CASES, case), (_GENDERS, gender), (_NUMBERS, number)
    return [table.get(code, "") for table, code in tables]
