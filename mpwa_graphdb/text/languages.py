"""ISO 639-3 codes from what users type, metadata declares and file names hint at."""

import re
from functools import cache
from typing import NamedTuple

_TAG = re.compile(r"([a-z]{2,3})(?:[-_:].*)?")
_TAG_IN_A_NAME = re.compile(r"[a-z]{2,3}(?:[-_](?:[A-Z]{2}|[A-Z][a-z]{3}))?|[A-Z]{2}")
# fin-x-bible-helfi (PBC), fin-fin1938 (eBible's corpus), fin1938_usfm (eBible's downloads).
_CONVENTIONAL_NAME = re.compile(r"([a-z]{3})(?:-x-|-\1|.*_usf[mx]$)")
# de_pud-ud-test, as Universal Dependencies names its files.
_TREEBANK_NAME = re.compile(r"([a-z]{2,3})_[a-z0-9]+-ud-")
# What tools add to the name of a file that they have worked on, as in train.en.tok.bpe.
_STAGES = re.compile(r"(?:\.(?:tok|detok|bpe|spm|sp|tc|lc|true|norm|clean|raw|sgm))+$")
_UNDETERMINED = frozenset({"und", "mul", "mis", "zxx"})
_ALIASES = {"iw": "heb", "greek": "ell", "farsi": "fas", "mandarin": "cmn"}
# Each of these is some language's code, but in a file's name or a header it means something else.
_ORDINARY_WORDS = re.compile(
    "all|and|asv|bad|bak|big|bom|bsb|dat|dev|doc|end|foo|gen|kjv|log|low|net|new|niv|nlt|num|old|"
    "one|org|out|pos|raw|ref|row|rsv|set|src|sub|tab|tag|tgt|the|tmp|tok|trg|tst|two|url|utf|val|"
    "web|ylt|nt|ot"
)


class _Registry(NamedTuple):
    codes: dict[str, str]
    names: dict[str, str]
    major: frozenset[str]


@cache
def _registry() -> _Registry:
    import pycountry

    codes: dict[str, str] = {}
    names: dict[str, str] = {}
    major = set()
    for language in pycountry.languages:
        code = language.alpha_3
        codes[code] = code
        name = language.name.casefold().partition(" (")[0]
        names.setdefault(name, code)
        if two_letters := getattr(language, "alpha_2", None):
            major.add(code)
            names[name] = codes[two_letters] = code
            codes[getattr(language, "bibliographic", code)] = code
    return _Registry(codes, names | _ALIASES, frozenset(major))


def language_code(typed: str) -> str | None:
    """The code for `fi`, `en-GB`, `ger` or `Finnish`. Any three letters pass as a private code."""
    key = typed.strip().casefold()
    registry = _registry()
    if tag := _TAG.fullmatch(key):
        code = registry.codes.get(tag[1]) or _ALIASES.get(tag[1])
        if len(key) <= 3 or key not in registry.names:
            code = code or (tag[1] if len(tag[1]) == 3 else None)
            return None if code in _UNDETERMINED else code
    return registry.names.get(key.partition(" (")[0])


def language_name(code: str) -> str:
    """The name that ISO 639-3 gives a language, or the code itself if it is a private one."""
    import pycountry

    language = pycountry.languages.get(alpha_3=code)
    return str(language.name) if language else code


def language_in_name(name: str) -> str | None:
    """The one language that a file's name, without its extensions, or a column's header tells."""
    if conventional := _CONVENTIONAL_NAME.match(name):
        return language_code(conventional[1])
    if treebank := _TREEBANK_NAME.match(name):
        return _tagged(treebank[1])
    name = _STAGES.sub("", name)
    if code := _tagged(name.rpartition(".")[2]):
        return _unless_belied(code, name)
    registry = _registry()
    if len(name) > 3 and is_well_known(registry.names.get(name.casefold())):
        return registry.names[name.casefold()]
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)
    major = {code for word in words if len(word) > 2 and (code := _major(word))}
    if len(major) > 1:
        return None
    leading = re.match(r"([a-z]{3})(?:[-_. ]|[A-Z])", name)
    if code := leading and _tagged(leading[1]):
        return _unless_belied(code, name)
    return next(iter(major), None)


def is_well_known(code: str | None) -> bool:
    return code in _registry().major or code in ("grc", "cmn")


def _unless_belied(code: str, name: str) -> str | None:
    """Most three letters are some code, so in `ted_de` neither can be trusted."""
    pieces = re.split("[-_. ]", name)
    has_other = any(re.fullmatch("[a-z]{2}", piece) and _tagged(piece) for piece in pieces)
    return None if has_other and not is_well_known(code) and pieces.count(code) == 1 else code


def languages_in_name(name: str) -> tuple[str, ...]:
    """The languages of a name such as `corpus.fin-heb` or `en_fr`, in order; else nothing."""
    for part in reversed(name.split(".")):
        codes = [_tagged(piece) for piece in re.split("[-_]", part)]
        told = tuple(code for code in codes if code)
        if len(told) > 1 and all(codes[-len(told) :]):
            return told
    return ()


def _tagged(word: str) -> str | None:
    primary = re.split("[-_]", word)[0].lower()
    if _TAG_IN_A_NAME.fullmatch(word) and not _ORDINARY_WORDS.fullmatch(primary):
        code = _registry().codes.get(primary)
        return None if code in _UNDETERMINED else code
    return None


def _major(word: str) -> str | None:
    """Only well-known languages are picked out of longer names: most short words are some code."""
    registry, key = _registry(), word.casefold()
    code = key if key in registry.major else registry.names.get(key)
    return code if code in registry.major else None
