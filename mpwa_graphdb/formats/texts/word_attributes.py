"""A word's lemma, Strong's number, morphology and gloss, as USFM, OSIS and tables write them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from mpwa_graphdb.formats.texts.greek_morphology import Morphology, decode_greek, in_order
from mpwa_graphdb.formats.texts.hebrew_morphology import decode_hebrew
from mpwa_graphdb.formats.texts.source import RawVerse, most
from mpwa_graphdb.values.texts import Annotation

_SCRIPTS = {"grc": re.compile("[\u0370-\u03ff\u1f00-\u1fff]"), "heb": re.compile("[א-ת]")}
_STRONG = re.compile(r"([GH])0*([1-9][0-9]{0,4})([a-z]?)")
# The Open Scriptures Hebrew Bible's c/1961 or 1254 a: prefixes, and then a number.
_BARE_NUMBER = re.compile(r"((?:[a-z]/)*)([0-9]+) ?([a-z]?)\+?|[a-z](?:/[a-z])*")
_SAMPLE = 50


class Attributes(NamedTuple):
    lemma: str = ""
    strong: str = ""
    morph: str = ""
    gloss: str = ""


def usfm_attributes(attributes: Iterable[tuple[str, str]]) -> Attributes:
    """Those of `\\w`, in USFM, USX and USJ."""
    named = {name.lower().removeprefix("x-"): value for name, value in attributes}
    return Attributes(*(named.get(name, "").strip() for name in Attributes._fields))


def osis_attributes(lemma: str, morph: str, gloss: str) -> Attributes:
    """Those of `<w>`, whose values name their schemes: `strong:G976 lemma.TR:βίβλος`."""
    codes = " ".join(code.rpartition(":")[2] for code in morph.split())
    if bare := _BARE_NUMBER.fullmatch(lemma):
        prefixes, number, letter = bare.groups()
        strong = f"{prefixes}@{number:0>4}{letter}" if number else lemma
        return Attributes("", strong.replace("/", ":"), codes, gloss)
    values = [value.rpartition(":")[2] for value in lemma.split()]
    numbers = [value for value in values if _STRONG.fullmatch(value)]
    words = [value for value in values if not _STRONG.fullmatch(value)]
    return Attributes(" ".join(words), ",".join(numbers), codes, gloss)


@lru_cache(maxsize=2**15)
def annotate_word(form: str, attributes: Attributes) -> Annotation:
    """A translation's numbers and codes describe the original's word, so they are not decoded."""
    lemma, strong, morph, gloss = attributes
    lemma = unicodedata.normalize("NFC", lemma)
    language = _language(form)
    # A number that came without its letter takes that of the word's script.
    strong = strong.replace("@", {"grc": "G", "heb": "H"}.get(language or "", ""))
    strong = re.sub(r"[\s|,]+", ",", strong)
    upos, features = Morphology()
    if language == "grc":
        upos, features = decode_greek(morph, lemma)
    elif language == "heb":
        upos, features = decode_hebrew(morph)
    if not lemma and language and len(numbers := _STRONG.findall(strong)) == 1:
        lemma = "".join(numbers[0])
    features = in_order((*features, strong and f"Strong={strong}"))
    return Annotation(form, lemma or None, upos, morph or None, features, gloss=gloss or None)


def without_separators(form: str) -> str:
    """A Hebrew word without the slashes that mark its morphemes."""
    return form.replace("/", "") if "/" in form and _language(form) == "heb" else form


def implied_language(verses: list[RawVerse]) -> str | None:
    """Greek or Hebrew, if the verses have morphology in that language's script and scheme."""
    told = [
        next((_language(word.form) for word in verse.words if word.upos), None)
        for verse in verses[:_SAMPLE]
    ]
    return next((code for code in _SCRIPTS if most([each == code for each in told])), None)


def _language(form: str) -> str | None:
    return next((code for code, letter in _SCRIPTS.items() if letter.search(form)), None)
