"""The rules by which an edition's text is split into words, and their spelling in `--words`."""

import re
from dataclasses import dataclass, fields, replace

from mpwa_graphdb.errors import MpwaError, unknown

# The tokenisation of an edition whose file already had spaces between its tokens.
SPACES = "spaces"
# The ways to split a script that needs no spaces, such as Chinese or Thai.
UNSPACED_MODES = ("dictionary", "characters", "spaced")

_CODE_POINT = re.compile(r"U\+(10[0-9A-F]{4}|[0-9A-F]{4,5})")
_PLACES = ("first", "inner", "last")


@dataclass(frozen=True)
class WordRules:
    """How an edition departs from the standard rules. Each string is a set of characters.

    `first`, `inner` and `last` are the marks that are letters at those places in a word.
    `maybe_first` and `maybe_last` are letters in some words and punctuation beside others.
    `separators` divide words as spaces do, and `punctuation` is never part of a word.
    `complete` says that nothing is left to decide from the text.
    """

    first: str = ""
    inner: str = ""
    last: str = ""
    maybe_first: str = ""
    maybe_last: str = ""
    separators: str = ""
    punctuation: str = ""
    unspaced: str | None = None
    complete: bool = False

    @classmethod
    def parse(cls, words: str) -> "WordRules":
        """Read settings with spaces between them, such as `standard last=' characters`."""
        marks = dict.fromkeys(_MARK_FIELDS, "")
        unspaced, complete = None, False
        for setting in words.split():
            name, equals, value = setting.partition("=")
            field = name.replace("-", "_")
            if setting in UNSPACED_MODES:
                unspaced = setting
            elif setting == "standard" or words == SPACES:
                complete = True
            elif setting == SPACES:
                raise MpwaError(f"--words {SPACES} goes with no other setting.")
            elif field not in (*_MARK_FIELDS, "letters"):
                names = [f"{field.replace('_', '-')}=" for field in ("letters", *_MARK_FIELDS)]
                known = [*names, *UNSPACED_MODES, "standard", SPACES]
                raise unknown("--words setting", name + equals, known)
            else:
                for place in _PLACES if field == "letters" else [field]:
                    marks[place] += _marks(name, value)
        return cls(**marks, unspaced=unspaced, complete=complete)

    def overrule(self, decided: "WordRules") -> "WordRules":
        """These rules, with `decided` for every mark that they do not name."""
        named = set("".join(getattr(self, field) for field in _MARK_FIELDS))
        marks = {
            field: "".join(sorted(set(getattr(decided, field)) - named | set(getattr(self, field))))
            for field in _MARK_FIELDS
        }
        return WordRules(**marks, unspaced=self.unspaced or decided.unspaced, complete=True)

    def __str__(self) -> str:
        """What `parse` reads back."""
        everywhere = "".join(m for m in self.first if m in self.inner and m in self.last)
        drop = str.maketrans("", "", everywhere)
        rest = replace(self, **{place: getattr(self, place).translate(drop) for place in _PLACES})
        marks = {"letters": everywhere} | {field: getattr(rest, field) for field in _MARK_FIELDS}
        settings = [f"{name.replace('_', '-')}={_spell(m)}" for name, m in marks.items() if m]
        return " ".join(filter(None, ["standard" * self.complete, *settings, self.unspaced]))

    def describe(self) -> str:
        """What is unusual about these rules, in plain words; empty if nothing is."""
        roles = {
            "start words": self.first,
            "start some words": self.maybe_first,
            "stand inside words": self.inner,
            "end words": self.last,
            "end some words": self.maybe_last,
        }
        marks = dict.fromkeys("".join(roles.values()))
        parts = [
            f"{_spell(mark)} is a letter that can "
            + " and ".join(role for role, members in roles.items() if mark in members)
            for mark in marks
        ]
        parts += [f"{_spell(mark)} separates words" for mark in self.separators]
        if self.unspaced == "dictionary":
            parts.append("text without spaces is split into words by ICU's dictionaries")
        return "; ".join(parts)


_MARK_FIELDS = tuple(field.name for field in fields(WordRules) if field.default == "")


def _marks(name: str, value: str) -> str:
    marks = _CODE_POINT.sub(lambda found: chr(int(found[1], 16)), value)
    if not marks or any(mark.isascii() and (mark.isalnum() or mark.isspace()) for mark in marks):
        raise MpwaError(f"--words {name}= takes marks, such as {name}=^: or {name}=U+2019.")
    return marks


def _spell(marks: str) -> str:
    return "".join(mark if mark.isprintable() else f"U+{ord(mark):04X}" for mark in marks)
