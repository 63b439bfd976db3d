"""The books of the Bible: their numbers, codes, and the names that people type."""

import re
from functools import lru_cache

from mpwa_graphdb.errors import MpwaError, unknown

# A book a line: USFM code, English name, then the spellings that are no prefix of that name.
# Books 1-92 have Paratext's numbers. Its 93-99 are placeholders, so real books take them here.
_TABLE = """\
GEN, Genesis, Gn
EXO, Exodus
LEV, Leviticus, Lv
NUM, Numbers, Nm, Nb
DEU, Deuteronomy, Dt
JOS, Joshua, Jsh
JDG, Judges, Jg, Jgs, Jdgs
RUT, Ruth, Rt, Rth
1SA, 1 Samuel, 1Sm
2SA, 2 Samuel, 2Sm
1KI, 1 Kings, 1Kgs, 1Kg
2KI, 2 Kings, 2Kgs, 2Kg
1CH, 1 Chronicles
2CH, 2 Chronicles
EZR, Ezra
NEH, Nehemiah
EST, Esther
JOB, Job, Jb
PSA, Psalms, Pslm, Psm, Psalter
PRO, Proverbs, Prv
ECC, Ecclesiastes, Qoheleth, Qoh
SNG, Song of Songs, Song of Solomon, SoS, Sol, Sg, Canticles, Canticle of Canticles
ISA, Isaiah
JER, Jeremiah, Jr
LAM, Lamentations, Lm
EZK, Ezekiel
DAN, Daniel, Dn
HOS, Hosea
JOL, Joel, Jl
AMO, Amos
OBA, Obadiah
JON, Jonah, Jnh
MIC, Micah
NAM, Nahum
HAB, Habakkuk, Hb
ZEP, Zephaniah, Zp
HAG, Haggai, Hg
ZEC, Zechariah, Zc
MAL, Malachi, Ml
MAT, Matthew, Mt
MRK, Mark, Mk, Mr
LUK, Luke, Lk
JHN, John, Jn
ACT, Acts, Acts of the Apostles
ROM, Romans, Rm
1CO, 1 Corinthians
2CO, 2 Corinthians
GAL, Galatians
EPH, Ephesians
PHP, Philippians, Phil, Phi, Pp
COL, Colossians
1TH, 1 Thessalonians
2TH, 2 Thessalonians
1TI, 1 Timothy, 1Tm
2TI, 2 Timothy, 2Tm
TIT, Titus
PHM, Philemon, Phlm
HEB, Hebrews
JAS, James, Jm
1PE, 1 Peter, 1Pt
2PE, 2 Peter, 2Pt
1JN, 1 John, 1Jhn
2JN, 2 John, 2Jhn
3JN, 3 John, 3Jhn
JUD, Jude
REV, Revelation, Revelation of John, Revelations, Apocalypse, Rv
TOB, Tobit, Tobias, Tb
JDT, Judith, Jdth
ESG, Greek Esther, Esther Greek, EsthGr, GkEsth, AddEsth, Additions to Esther
WIS, Wisdom, Wisdom of Solomon
SIR, Sirach, Ecclesiasticus, Ecclus
BAR, Baruch
LJE, Letter of Jeremiah, EpJer, Epistle of Jeremiah
S3Y, Prayer of Azariah, PrAzar, PrA, Song of the Three Young Men
SUS, Susanna
BEL, Bel and the Dragon
1MA, 1 Maccabees, 1Mc
2MA, 2 Maccabees, 2Mc
3MA, 3 Maccabees
4MA, 4 Maccabees
1ES, 1 Esdras
2ES, 2 Esdras, 4Es
MAN, Prayer of Manasseh, PrMan, Prayer of Manasses
PS2, Additional Psalm, AddPs, PsX
ODA, Odes
PSS, Psalms of Solomon, PssSol
JSA, Joshua A, JoshA
JDB, Judges B, JudgB
TBS, Tobit S, TobS
SST, Susanna Theodotion, SusTh
DNT, Daniel Theodotion, DanTh
BLT, Bel Theodotion, BelTh
DAG, Greek Daniel, Daniel Greek, DanGr, DnG
EZA, Ezra Apocalypse, 4Ezra
5EZ, 5 Ezra
6EZ, 6 Ezra
JUB, Jubilees
ENO, Enoch, 1 Enoch
LAO, Laodiceans, EpLao
"""
_BOOKS = dict(enumerate((line.split(", ") for line in _TABLE.splitlines()), start=1))
# USFM has codes for these too, but a verse id has no number left for them.
_UNSUPPORTED = {
    **{f"{number}MQ": f"{number} Meqabyan" for number in (1, 2, 3)},
    **{"2BA": "2 Baruch", "4BA": "4 Baruch", "LBA": "Letter of Baruch", "REP": "Reproof"},
    **{"PS3": "Psalms 152-155", "PSB": "Metrical Psalms"},
}
_GROUPS = {"ot": range(1, 40), "nt": range(40, 67), "dc": range(67, 100)}
LAST_OF_THE_66 = 66
_ORDINALS = {
    word: str(number)
    for number, words in enumerate(("i 1st first", "ii 2nd second", "iii 3rd third", "iv 4th"), 1)
    for word in words.split()
}


def _key(name: str) -> str:
    first, *rest = re.findall(r"[^\s._()]+", name.casefold()) or [""]
    return "".join([_ORDINALS.get(first, first), *rest])


_NUMBERS = {_key(name): number for number, names in _BOOKS.items() for name in names}


@lru_cache(maxsize=1024)
def book_number(name: str) -> int | None:
    """The number of a book given by code, name, unambiguous abbreviation or number."""
    key = _key(name)
    if re.fullmatch(r"0?[0-9]{1,2}", key):
        return int(key) or None
    if key in _NUMBERS or len(key) < 2 or name.upper() in _UNSUPPORTED:
        return _NUMBERS.get(key)
    matches = {number for known, number in _NUMBERS.items() if known.startswith(key)}
    # "Ps" and "Josh" mean the familiar books, although rarer ones start the same way.
    matches = {number for number in matches if number <= LAST_OF_THE_66} or matches
    return matches.pop() if len(matches) == 1 else None


def unsupported_book(code: str) -> str | None:
    """A phrase for messages, if this is the valid code of a book that cannot be stored."""
    name = _UNSUPPORTED.get(code.upper())
    return name and f"the book {code.upper()} ({name}), whose code is valid but unsupported"


def book_code(number: int) -> str:
    """The USFM code of book 1-99."""
    return _BOOKS[number][0]


def book_name(number: int) -> str:
    """The English name of book 1-99."""
    return _BOOKS[number][1]


def parse_books(spec: str) -> tuple[int, ...]:
    """The ascending numbers of a list such as `GEN,PSA`, `MAT-REV`, `40-66`, `OT`, `NT` or `DC`."""
    parts = [part.strip() for part in re.split("[,;]", spec) if part.strip()]
    if not parts:
        raise MpwaError("No books are named. Write them as in MAT-REV, GEN,PSA or NT.")
    return tuple(sorted({number for part in parts for number in _book_range(part)}))


def _book_range(part: str) -> range:
    if part.casefold() in _GROUPS:
        return _GROUPS[part.casefold()]
    ends = [name.strip() for name in re.split("[-–]", part, maxsplit=1)]
    if not all(ends):
        raise MpwaError(f"The range of books '{part}' needs both its ends, as in MAT-REV.")
    first, last = _known_book(ends[0]), _known_book(ends[-1])
    if first > last:
        raise MpwaError(f"The books '{part}' run backwards. Write {ends[1]}-{ends[0]}.")
    return range(first, last + 1)


def _known_book(name: str) -> int:
    number = book_number(name)
    if unsupported := unsupported_book(name):
        raise MpwaError(f"Leave out {unsupported}.")
    if number is None:
        cased = name.upper() if len(name) <= 3 else name.title()
        raise unknown("book", cased, (known for names in _BOOKS.values() for known in names[:2]))
    return number
