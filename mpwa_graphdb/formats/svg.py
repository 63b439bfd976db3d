"""A verse's words and links as a self-contained SVG picture.

It is styled by attributes alone, which every drawing program reads and the viewer's content
security policy allows. The classes and `data-` attributes are the viewer's handles.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import cycle
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from mpwa_graphdb.formats.typesetting import (
    FONT_SIZE,
    LABEL_SIZE,
    MIRRORED,
    WORD_HEIGHT,
    Setting,
    around,
    is_right_to_left,
    set_columns,
    set_rows,
    text_width,
)

# In `written` rows, each edition keeps the direction of its script, whatever the others have.
Layout = Literal["rows", "columns", "written"]

# Rows wider than this would shrink too far on a screen or a page.
_WIDEST_ROWS = 1080
_MARGIN, _HEADING, _SAMPLE = 12, 58, 30
_LEGEND_LINE, _NARROWEST_LEGEND = 18, 400
_INK, _FAINT = "#1d2530", "#5b6675"
# Each label of a span has one of these. All are dark enough for small text on white.
_FRAME_COLOURS = ("#b3261e", "#00695c", "#6a3fb5", "#8a5300", "#ad1f74", "#33691e")
_FRAME_LABEL = 11
# A system's fallback font often lacks Hebrew cantillation, so fonts that have it are named.
_FONTS = (
    "'Noto Sans', 'Noto Sans Hebrew', 'Noto Sans Arabic', 'Segoe UI', 'Helvetica Neue', "
    "'SBL Hebrew', 'Ezra SIL', Arial, sans-serif"
)
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Line(NamedTuple):
    """Positions in an edition and in the next one, and a key of `_STROKES`."""

    first: int
    second: int
    kind: str


class Frame(NamedTuple):
    """A span around some tokens. One that was carried there has a confidence."""

    label: str
    tokens: range
    confidence: float | None = None
    is_doubtful: bool = False


@dataclass(frozen=True)
class Picture:
    """Each edition's tokens, in order. `lines[k]` join the kth edition to the next."""

    title: str
    editions: Mapping[str, Sequence[str]]
    lines: Sequence[Sequence[Line]]
    frames: Mapping[str, Sequence[Frame]] = field(default_factory=dict)

    def labelled(self, labels: Mapping[str, str]) -> "Picture":
        """With other names for some of its editions."""
        editions = {labels.get(name, name): tokens for name, tokens in self.editions.items()}
        frames = {labels.get(name, name): own for name, own in self.frames.items()}
        return Picture(self.title, editions, self.lines, frames)


class _Stroke(NamedTuple):
    legend: str
    colour: str
    width: float
    dashes: str = "none"


# From the bottom layer up. Width and dashes tell them apart in black and white too.
_STROKES = {
    "sure": _Stroke("gold", "#f6dc8d", 7),
    "possible": _Stroke("gold, possible", "#e8bd3f", 6, "0.1 9"),
    "indirect": _Stroke("by way of another edition", "#7d8896", 1.3, "0.1 4"),
    "attached": _Stroke("attached", "#a9b3c0", 0.8),
    "base": _Stroke("base alignment", "#4a5563", 1.3),
    "added": _Stroke("added by the graph", "#0b63ce", 2.2, "7 5"),
}


def write_svg(
    picture: Picture, layout: Layout | None = None, explained: Collection[str] = ()
) -> str:
    """The picture in rows if they fit, else in columns, unless `layout` says which.

    The legend has the kinds of line that occur, and those in `explained`.
    """
    setting = _set(picture, layout)
    kinds = {line.kind for lines in picture.lines for line in lines}.union(explained)
    root = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", "font-family": _FONTS})
    _add(root, "title", picture.title)
    page = _add(root, "g", fill=_INK, transform=f"translate({_MARGIN} {_MARGIN})")
    _add(page, "text", picture.title, class_="heading", y=14, font_size=15, font_weight="bold")
    legend_width, extra = _draw_legend(page, kinds, max(setting.width, _NARROWEST_LEGEND))
    width = max(setting.width, legend_width, text_width(picture.title, FONT_SIZE))
    body = _add(page, "g", transform=f"translate(0 {_HEADING + extra})")
    _draw_lines(body, picture, setting, kinds)
    _draw_words(body, picture, setting)
    right, bottom = _draw_frames(body, picture, setting)
    width, height = max(width, right), max(setting.height, bottom) + _HEADING + extra
    size = round(width + 2 * _MARGIN), round(height + 2 * _MARGIN)
    root.attrib |= {
        "class": "rows" if setting.in_rows else "columns",
        "width": str(size[0]),
        "height": str(size[1]),
        "viewBox": "0 0 {} {}".format(*size),
    }
    return xml_text(tostring(root, encoding="unicode"))


def xml_text(text: str) -> str:
    """With a replacement character for each one that XML cannot hold, even escaped."""
    return NOT_XML.sub("\ufffd", text)


def _set(picture: Picture, layout: Layout | None) -> Setting:
    texts = list(picture.editions), list(picture.editions.values())
    rows = set_rows(*texts, mirror=layout != "written")
    fits = layout != "columns" if layout else rows.width <= _WIDEST_ROWS
    return rows if fits else set_columns(*texts)


def _draw_legend(parent: Element, kinds: Collection[str], room: float) -> tuple[float, int]:
    """Returns its width, and the height of its lines after the first."""
    legend = _add(parent, "g", font_size=LABEL_SIZE, fill=_FAINT, transform="translate(4 34)")
    x, y, widest = 0.0, 0, 0.0
    for kind in reversed(_STROKES):
        if kind in kinds:
            label = _STROKES[kind].legend
            width = _SAMPLE + text_width(label, LABEL_SIZE) + 20
            if x + width > room:
                x, y = 0.0, y + _LEGEND_LINE
            entry = _add(legend, "g", data_explains=kind)
            _add(_layer(entry, kind), "path", d=f"M{x:.0f} {y}h{_SAMPLE}")
            _add(entry, "text", label, x=x + _SAMPLE + 9, y=y + 4)
            x += width
            widest = max(widest, x)
    return widest, y


def _draw_lines(parent: Element, picture: Picture, setting: Setting, kinds: set[str]) -> None:
    links = _add(parent, "g", class_="links")
    layers = {kind: _layer(links, kind) for kind in _STROKES if kind in kinds}
    for k, lines in enumerate(picture.lines):
        for first, second, kind in lines:
            x1, y1, x2, y2 = setting.ends(k, first, second)
            line = _add(layers[kind], "line", x1=x1, y1=y1, x2=x2, y2=y2)
            line.attrib |= {"data-edition": str(k), "data-link": f"{first}-{second}"}


def _layer(parent: Element, kind: str) -> Element:
    _, colour, width, dashes = _STROKES[kind]
    style = {"stroke": colour, "stroke_width": width, "stroke_dasharray": dashes}
    return _add(parent, "g", None, class_=kind, stroke_linecap="round", **style)


def _draw_words(parent: Element, picture: Picture, setting: Setting) -> None:
    places = zip(picture.editions.items(), setting.labels, setting.words, strict=True)
    for (name, tokens), label, boxes in places:
        edition = _add(parent, "g", class_="edition", font_size=FONT_SIZE, text_anchor="middle")
        _add(edition, "text", name, x=label.x, y=label.y + 4, font_size=LABEL_SIZE, fill=_FAINT)
        direction = "rtl" if is_right_to_left(tokens) else "ltr"
        if name in setting.mirrored:
            _add(edition, "text", MIRRORED, x=label.x, y=label.y + 18, font_size=10, fill=_FAINT)
        for token, (x, y, width) in zip(tokens, boxes, strict=True):
            word = _add(edition, "g", class_="word", direction=direction)
            left, top = x - width / 2, y - WORD_HEIGHT / 2
            _add(word, "rect", x=left, y=top, width=width, height=WORD_HEIGHT, rx=4, fill="#f1f3f6")
            _add(word, "text", token, x=x, y=y + FONT_SIZE / 3)


def _draw_frames(parent: Element, picture: Picture, setting: Setting) -> tuple[float, float]:
    """Returns how far they reach to the right and down. Spans of the same tokens share a frame."""
    labels = sorted({frame.label for frames in picture.frames.values() for frame in frames})
    colours = dict(zip(labels, cycle(_FRAME_COLOURS), strict=False))
    reach = 0.0, 0.0
    for k, (name, boxes) in enumerate(zip(picture.editions, setting.words, strict=True)):
        alike: dict[range, list[Frame]] = {}
        for frame in picture.frames.get(name, ()):
            alike.setdefault(frame.tokens, []).append(frame)
        for tokens, frames in alike.items():
            holds_another = any(
                other != tokens and other[0] in tokens and other[-1] in tokens for other in alike
            )
            left, top, right, bottom = around(
                boxes[tokens.start : tokens.stop], 4 if holds_another else 1.5
            )
            colour = colours[frames[0].label]
            group = _add(parent, "g", class_="span", pointer_events="none", fill=colour)
            dashes = "4 3" if any(frame.is_doubtful for frame in frames) else "none"
            outline = {"fill": "none", "stroke": colour, "stroke_dasharray": dashes, "rx": 5}
            _add(
                group,
                "rect",
                None,
                x=left,
                y=top,
                width=right - left,
                height=bottom - top,
                **outline,
            )
            label = ", ".join(map(_frame_label, frames))
            width = text_width(label, _FRAME_LABEL)
            # An outer span has its label on the other side, clear of those of the spans in it.
            if setting.in_rows:
                x, y = left, top - 3 if bool(k) == holds_another else bottom + _FRAME_LABEL
            else:
                x, y = right + 4, bottom if holds_another else top + _FRAME_LABEL
            halo = {"stroke": "white", "stroke_width": 3, "paint_order": "stroke"}
            _add(group, "text", label, x=x, y=y, font_size=_FRAME_LABEL, **halo)
            reach = max(reach[0], right, x + width), max(reach[1], bottom, y)
    return reach


def _frame_label(frame: Frame) -> str:
    return frame.label if frame.confidence is None else f"{frame.label} {frame.confidence:.0%}"


def _add(parent: Element, tag: str, text: str | None = None, /, **attributes: object) -> Element:
    """A new child. An attribute is named as in SVG, with `_` for `-`."""
    child = SubElement(parent, tag)
    child.text = text
    for name, value in attributes.items():
        written = round(value, 1) if isinstance(value, float) else value
        child.set(name.rstrip("_").replace("_", "-"), str(written))
    return child
