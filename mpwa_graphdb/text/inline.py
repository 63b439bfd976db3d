"""Text as it was given, and the plain text in it: without its tags, unescaped, and composed."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import regex

from mpwa_graphdb.text.folding import compose
from mpwa_graphdb.values.texts import Markup, find_in_order

_VALUE = r"""\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>]+?(?=/?>|\s))"""
_TAG = re.compile(
    rf"<(?P<closes>/?)(?P<name>[A-Za-z][\w:.-]*+)(?P<attributes>(?:\s++[\w:.-]++(?:{_VALUE})?)*+)"
    r"\s*+(?P<empty>/?)>"
)
# HTML's own need no partner, since a text that is cut into sentences parts many.
_HTML = re.compile(
    "[abipu]|em|strong|small|su[bp]|span|font|w?br|hr|div|[ou]l|li|table|t[dhr]|h[1-6]"
)
_BREAKS = frozenset({"br", "p", "div", "li", "td", "th", "tr"})
_ENTITY = re.compile(r"&(?:[a-z]{2,8}|#[0-9]{2,6}|#x[0-9a-fA-F]{2,5});")
_CHARACTER = regex.compile(r"\X")


class Edit(NamedTuple):
    """What is read in the place of `start:end`."""

    start: int
    end: int
    text: str


def with_edits(text: str, edits: Iterable[tuple[int, int, str]]) -> str:
    """The edits must not overlap. Those that insert at one offset keep their order."""
    pieces, done = [], 0
    for start, end, new in sorted(edits, key=lambda edit: edit[:2]):
        pieces += [text[done:start], new]
        done = end
    return "".join([*pieces, text[done:]])


class Plain(NamedTuple):
    """`origins` has the start and end of each character in the given text, unless that is this."""

    text: str
    origins: Sequence[tuple[int, int]] | None = None
    markup: tuple[Markup, ...] = ()

    def bounds(self, tokens: Sequence[str]) -> tuple[int, ...]:
        """As `Segment` has them, for the tokens that this text is split into."""
        origins = self.origins
        if origins is None:
            return ()
        ends = ((origins[i][0], origins[j - 1][1]) for i, j in find_in_order(tokens, self.text))
        return tuple(bound for both in ends for bound in both)

    def edited(self, edits: Iterable[Edit]) -> "Plain":
        """Of edits that overlap, only the first is made."""
        edits = sorted(edits)
        if not edits:
            return self
        old = self.origins or [(at, at + 1) for at in range(len(self.text))]
        pieces, origins, done = [], list[tuple[int, int]](), 0
        for start, end, text in edits:
            if start >= done:
                pieces += [self.text[done:start], text]
                origins += [*old[done:start], *[(old[start][0], old[end - 1][1])] * len(text)]
                done = end
        return Plain("".join([*pieces, self.text[done:]]), [*origins, *old[done:]], self.markup)

    def composed(self) -> "Plain":
        if compose(self.text) == self.text:
            return self
        found = ((each, compose(each[0])) for each in _CHARACTER.finditer(self.text))
        return self.edited(Edit(*each.span(), new) for each, new in found if new != each[0])


def plain_text(given: str, left_out: re.Pattern[str] | None = None) -> Plain:
    """The plain text of a raw one, with a space in the place of whatever is `left_out`."""
    edits, markup = list[Edit](), list[Markup]()
    for element, tags in _elements(given) if "<" in given else ():
        markup.append(element)
        edits += (Edit(*tag.span(), " " * (element.name in _BREAKS)) for tag in tags)
    if "&" in given:
        edits += (Edit(*each.span(), html.unescape(each[0])) for each in _ENTITY.finditer(given))
    if left_out:
        edits += (Edit(*each.span(), " ") for each in left_out.finditer(given))
    outermost_first = sorted(markup, key=lambda element: (element.start, -element.end))
    return Plain(given, markup=tuple(outermost_first)).edited(edits).composed()


def _elements(text: str) -> Iterator[tuple[Markup, list[re.Match[str]]]]:
    """Each element with its tags. A tag without a partner, such as <Enter>, is text."""
    opened: dict[str, list[re.Match[str]]] = {}
    alone = []
    for tag in _TAG.finditer(text):
        name = tag["name"].lower()
        if tag["closes"] and opened.get(name):
            first = opened[name].pop()
            yield Markup(name, first.end(), tag.start(), first[0], tag[0]), [first, tag]
        elif tag["closes"] or tag["empty"]:
            alone.append(tag)
        else:
            opened.setdefault(name, []).append(tag)
    for tag in (*alone, *(tag for tags in opened.values() for tag in tags)):
        is_html = _HTML.fullmatch(tag["name"].lower()) and not tag["attributes"]
        if tag["empty"] or is_html or "=" in tag["attributes"]:
            yield Markup(tag["name"].lower(), tag.start(), tag.start(), tag[0], ""), [tag]
