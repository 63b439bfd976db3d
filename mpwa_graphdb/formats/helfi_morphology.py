"""HELFI's lemmas and morphological codes, such as `ADJ.DAT.MASC.SG`, as CoNLL-U columns."""

from mpwa_graphdb.values.texts import Annotation

# Hebrew prefixes have a letter for a lemma, and often no code.
_PREFIXES = {"Hb": "ADP", "Hk": "ADP", "Hl": "ADP", "Hm": "ADP", "Hc": "CCONJ", "Hd": "DET"}
_FIRST_CODES = {
    "ADJ": "ADJ",
    "ADV": "ADV",
    "ADVINT": "ADV",
    "ADVNEG": "ADV",
    "ART": "DET",
    "CARD": "NUM",
    "CNJ": "CCONJ",
    "COND": "SCONJ",
    "DEM": "PRON",
    "INDEF": "PRON",
    "INT": "PRON",
    "INTJ": "INTJ",
    "NEG": "PART",
    "OBJ": "PART",
    "ORD": "ADJ",
    "POSS": "X",
    "PR": "PROPN",
    "PRART": "PART",
    "PREP": "ADP",
    "PRON": "PRON",
    "PRT": "PART",
    "RECP": "X",
    "REFL": "X",
    "REL": "PRON",
}
_VERB_CODES = {"COH", "IMP", "IMPF", "IND", "INF", "JUS", "OPT", "PART", "PCP", "PERF", "SBJV"}
_NOUN_CODES = {"SG", "PL", "BD", "FD", "MD"}
_FEATURES = {
    "ACC": "Case=Acc",
    "DAT": "Case=Dat",
    "GEN": "Case=Gen",
    "NOM": "Case=Nom",
    "VOC": "Case=Voc",
    "PL": "Number=Plur",
    "SG": "Number=Sing",
}


# The stems of a Greek verb, whose codes are STEM.VOICE.MOOD, with their aspect and tense.
_STEMS = {
    "PRES": ("Imp", "Pres"),
    "IMPF": ("Imp", "Past"),
    "FUT": (None, "Fut"),
    "AOR": ("Perf", "Past"),
    "PERF": ("Perf", "Pres"),
    "PPFV": ("Perf", "Pqp"),
}
_MOODS = {
    "IND": ("Mood=Ind", "VerbForm=Fin"),
    "IMP": ("Mood=Imp", "VerbForm=Fin"),
    "SBJV": ("Mood=Sub", "VerbForm=Fin"),
    "OPT": ("Mood=Opt", "VerbForm=Fin"),
    "INF": ("VerbForm=Inf",),
    "PART": ("VerbForm=Part",),
}


def annotate(form: str, lemmas: str, morphology: str) -> Annotation:
    """A token from its row, where `lemmas` is `lemma/Strong's number/concordance number`.

    Hebrew rows have no lemma, so Strong's number stands in, as in `H2377`.
    """
    word, strong = (part.strip("- ") for part in f"{lemmas}/".split("/")[:2])
    lemma = word or (f"H{strong}" if strong else None)
    # A hyphen starts the codes of a pronominal suffix, which is not a token of its own.
    codes = [code for code in morphology.partition("-")[0].split(".") if code != "ARAM"]
    features = tuple(feature for code, feature in _FEATURES.items() if code in codes)
    features += _greek_verb(codes)
    xpos = morphology if morphology.strip("-") else None
    return Annotation(
        form, lemma, _part_of_speech(form, lemma, codes), xpos, tuple(sorted(features))
    )


def _greek_verb(codes: list[str]) -> tuple[str, ...]:
    if len(codes) < 3 or codes[2] not in _MOODS or codes[0].lstrip("2") not in _STEMS:
        return ()
    aspect, tense = _STEMS[codes[0].lstrip("2")]
    features = [*_MOODS[codes[2]], *([f"Aspect={aspect}"] if aspect else [])]
    # An aorist imperative is not past: in the other moods the stems tell aspect alone.
    if codes[2] in ("IND", "PART") or tense == "Fut":
        features.append(f"Tense={tense}")
    return tuple(features)


def _part_of_speech(form: str, lemma: str | None, codes: list[str]) -> str:
    if not any(map(str.isalpha, form)):
        return "PUNCT"
    if lemma in _PREFIXES:
        return _PREFIXES[lemma]
    if codes and codes[0] in _FIRST_CODES:
        return _FIRST_CODES[codes[0]]
    if _VERB_CODES.intersection(codes):
        return "VERB"
    return "NOUN" if _NOUN_CODES.intersection(codes) else "X"
