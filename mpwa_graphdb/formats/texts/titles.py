"""What the title of a table's column says of it."""

import re

from mpwa_graphdb.formats.texts.rows import Row
from mpwa_graphdb.text.languages import language_code, language_in_name

_ROLES = {
    "book": re.compile("b|book(name|id|number|num|no|code)?"),
    "chapter": re.compile("c|(ch|chap|chapter)(number|num|no|id)?"),
    "verse": re.compile("v|vs|verse(number|num|no)?"),
    "reference": re.compile("v?ref|(verse)?reference|verseref|verseid|osisid|citation"),
    "id": re.compile("(sent|sentence|segment)?id|key|line|nr"),
    "text": re.compile(
        "t|(verse|source|target|src|tgt)?text|content|scripture|sentence|translation|source|target"
        "|src|tgt|trg"
    ),
    "remark": re.compile("(foot)?notes?|comments?|remarks?|headings?|status"),
}
_AROUND_A_LANGUAGE = re.compile(r"(?i)^(?:text|sentence)[\W_]+|[\W_]+(?:text|sentence)$")
_WITH_REGION = re.compile(r"(?i)[a-z]{2}[-_](?:[a-z]{2}|[a-z]{4}|[0-9]{3})")
_NUMBER = re.compile(r"-?\d+(\.\d+)?")


def role(title: str) -> str | None:
    """What a column with this title holds, unless it is named after a language."""
    key = re.sub(r"[\W_]", "", title.casefold())
    return next((name for name, pattern in _ROLES.items() if pattern.fullmatch(key)), None)


def column_language(title: str) -> str | None:
    """The language of a column such as `fi`, `FIN`, `pt-br`, `text_fi` or `Finnish (1938)`."""
    if role(title) or len(title) > 40 or not may_be_a_title(title):
        return None
    title = _AROUND_A_LANGUAGE.sub("", title)
    if _WITH_REGION.fullmatch(title):
        return language_code(title)
    if " " in title:  # Among other words, "cat" is no code, and only a language's name counts.
        return language_in_name(" ".join(word for word in title.split() if len(word) > 3))
    told = language_in_name(title.lower() if len(title) <= 3 else title)
    return told or (language_code(title) if title.isalpha() and len(title) > 4 else None)


def is_known(title: str) -> bool:
    return may_be_a_title(title) and bool(role(title) or column_language(title))


def may_be_a_title(cell: str) -> bool:
    """A title is a few words, which are no number, and do not end as a sentence does."""
    is_sentence = len(cell.split()) > 4 or (cell.endswith((".", "!", "?", "。")) and len(cell) > 5)
    return not (is_sentence or _NUMBER.fullmatch(cell))


def key_columns(header: Row) -> tuple[int, ...]:
    """The columns whose titles say that they name a verse."""
    roles = [role(title) for title in header.cells]
    for wanted in (
        ("book", "chapter", "verse"),
        ("reference",),
        ("chapter", "verse"),
        ("verse",),
        ("id",),
    ):
        if all(name in roles for name in wanted):
            return tuple(roles.index(name) for name in wanted)
    return ()
