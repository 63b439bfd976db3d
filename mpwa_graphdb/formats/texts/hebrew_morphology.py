"""Open Scriptures' Hebrew and Aramaic morphology codes as UD's parts of speech and features.

A code such as `HC/Vqw3ms`, or unfoldingWord's `He,C:Vqw3ms`, has a part for each morpheme. A word
is described by its stem, and not by its prefixes or its suffix.
"""

import re
from functools import lru_cache

from mpwa_graphdb.formats.texts.greek_morphology import Morphology, in_order

_CODE = re.compile(r"(?:He,|Ar,|H|A)((?:[ACDNPRSTV][A-Za-z0-9]*[/:]?)+)")
_CLASSES = {
    **{"N": "NOUN", "Np": "PROPN", "V": "VERB", "C": "CCONJ", "D": "ADV", "R": "ADP"},
    **{"A": "ADJ", "Ac": "NUM NumType=Card", "Ao": "ADJ NumType=Ord"},
    **{"P": "PRON", "Pp": "PRON PronType=Prs", "Pd": "PRON PronType=Dem"},
    **{"Pi": "PRON PronType=Int", "Pr": "PRON PronType=Rel", "Pf": "PRON PronType=Ind"},
    **{"T": "PART", "Td": "DET PronType=Art", "Tn": "PART Polarity=Neg", "Tj": "INTJ"},
}
_FORMS = {
    "p": "Aspect=Perf Mood=Ind VerbForm=Fin",
    "i": "Aspect=Imp Mood=Ind VerbForm=Fin",
    "w": "Mood=Ind Tense=Past VerbForm=Fin",
    "q": "VerbForm=Fin",
    "v": "Mood=Imp VerbForm=Fin",
    **dict.fromkeys("hj", "Mood=Jus VerbForm=Fin"),
    "r": "VerbForm=Part Voice=Act",
    "s": "VerbForm=Part Voice=Pass",
    **dict.fromkeys("ac", "VerbForm=Inf"),
}
_INFLECTION = re.compile("([123x]?)([mfbcx])([spdx])([acd]?)")
_GENDERS = {"m": "Gender=Masc", "f": "Gender=Fem"}
_NUMBERS = {"s": "Number=Sing", "p": "Number=Plur", "d": "Number=Dual"}
_STATES = {"c": "Definite=Cons", "d": "Definite=Def"}


@lru_cache(maxsize=2**13)
def decode_hebrew(code: str) -> Morphology:
    match = _CODE.fullmatch(code) if len(code) < 60 else None
    parts = re.findall("[^/:]+", match[1]) if match else []
    stems = [part for part in parts if part[0] in "NVAPD"] or [p for p in parts if p[0] in "CRT"]
    if not stems:
        return Morphology()
    stem = stems[-1]
    upos, *features = _CLASSES.get(stem[:2], _CLASSES[stem[0]]).split()
    if upos == "VERB":
        features += _FORMS.get(stem[2:3], "").split()
    if inflection := _INFLECTION.fullmatch(stem[3:] if upos == "VERB" else stem[2:]):
        person, gender, number, state = inflection.groups()
        features += [_GENDERS.get(gender, ""), _NUMBERS.get(number, "")]
        features += [f"Person={person}"] * person.isdecimal()
        features.append(_STATES.get("d" if {"Td", "Rd"} & set(parts) else state, ""))
    return Morphology(upos, in_order(features))
