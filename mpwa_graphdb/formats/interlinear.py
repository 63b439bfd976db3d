"""An interlinear as one HTML file, with no script and nothing to fetch."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple

from mpwa_graphdb.formats.typesetting import is_right_to_left
from mpwa_graphdb.text.porting import letters
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.links import ATTACHED_KINDS, Link
from mpwa_graphdb.values.texts import Annotation, Segment

_STYLE = """
@page { margin: 16mm; @bottom-center { content: counter(page); font-size: 9pt } }
body { font: 12pt/1.35 "Gentium Plus", "Noto Serif", "SBL Hebrew", "Ezra SIL", "Noto Serif Hebrew",
  "Times New Roman", serif; color: #111; background: #fff; max-width: 60em; margin: 2em auto;
  padding: 0 1em }
h1 { font-size: 1.5em; margin: 0 }
h2 { font: bold .8em sans-serif; margin: 0 0 .3em; break-after: avoid }
header p, footer { font: .75em/1.4 sans-serif; color: #444 }
section { border-top: 1px solid #bbb; padding: .6em 0; break-inside: avoid }
.column { display: inline-block; vertical-align: top; margin: 0 0 .7em; margin-inline-end: .9em;
  max-width: 14em; break-inside: avoid }
.column > div { min-height: 1.35em }
.word { font-size: 1.25em; line-height: 1.6 }
.partners { color: #12408a; line-height: 1.6 }
.lemma { font-size: .85em; line-height: 1.6; color: #444 }
.gloss { font-size: .8em; font-style: italic; color: #444 }
.attached { color: #666 }
.text { margin: 0; color: #12408a }
u { text-decoration-style: dotted }
@media print { body { font-size: 10.5pt; max-width: none; margin: 0; padding: 0 } }
"""


class InterlinearVerse(NamedTuple):
    """A verse in both editions. `tokens` have the segments' annotations, if there are any."""

    title: str
    segments: tuple[Segment, Segment]
    tokens: tuple[Sequence[Annotation], Sequence[Annotation]]
    links: Sequence[Link]


def write_interlinear(
    title: str, editions: Sequence[Edition], verses: Sequence[InterlinearVerse], runs: str
) -> str:
    """The first edition's words in their order, each above its partners, lemma and gloss."""
    tokens = [token for verse in verses for side in verse.tokens for token in side]
    rows = [row for row in ("lemma", "gloss") if any(getattr(token, row) for token in tokens)]
    first, second = (escape(edition.title or edition.name) for edition in editions)
    credits = (
        f"<div>{escape(edition.name)}: {escape(edition.licence)}</div>"
        for edition in editions
        if edition.licence
    )
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width">',
            '<meta http-equiv="Content-Security-Policy" '
            "content=\"default-src 'none'; style-src 'unsafe-inline'\">",
            f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>",
            f"<header><h1>{escape(title)}</h1><p><bdi>{first}</bdi> with <bdi>{second}</bdi>. "
            f"Links: {escape(runs)}. A dotted line marks a word without a link.</p></header>",
            *(_section(verse, editions, rows) for verse in verses),
            f"<footer>{''.join(credits)}</footer>\n</html>",
        ]
    )


def _section(verse: InterlinearVerse, editions: Sequence[Edition], rows: Sequence[str]) -> str:
    first, second = map(_script, editions, verse.segments)
    spelt = [_with_spacing(segment) for segment in verse.segments]
    columns = []
    for own, links in _columns(verse, spelt[0]):
        partners = sorted({link.second for link in links})
        core = {link.second for link in links if link.kind not in ATTACHED_KINDS}
        words = ""
        for j in partners:
            words += " … " * bool(words and j - 1 not in partners)
            words += ("{}" if j in core else '<span class="attached">{}</span>').format(
                escape(spelt[1][j])
            )
        cells = {
            "word": escape("".join(spelt[0][i] for i in own).strip()),
            "partners": f"<bdi {second}>{words.strip()}</bdi>",
        }
        for row in rows:
            mine = [getattr(verse.tokens[0][i], row) for i in own]
            theirs = [getattr(verse.tokens[1][j], row) for j in partners]
            values = dict.fromkeys(filter(None, mine if any(mine) else theirs))
            cells[row] = f'<bdi lang="">{escape(" ".join(values))}</bdi>'
        cells_html = "".join(f'<div class="{name}">{cell}</div>' for name, cell in cells.items())
        columns.append(f'<div class="column">{cells_html}</div>')
    linked = {link.second for link in verse.links}
    text = "".join(
        f"<u>{escape(token.rstrip())}</u>{' ' * token.endswith(' ')}"
        if verse.links and j not in linked and letters(token)
        else escape(token)
        for j, token in enumerate(spelt[1])
    )
    return (
        f"<section><h2>{escape(verse.title)}</h2>\n<div {first}>{''.join(columns)}</div>\n"
        f'<p class="text" {second}>{text}</p></section>'
    )


def _script(edition: Edition, segment: Segment) -> str:
    direction = "rtl" if is_right_to_left(segment.tokens) else "ltr"
    return f'lang="{escape(edition.language)}" dir="{direction}"'


def _columns(
    verse: InterlinearVerse, spelt: Sequence[str]
) -> Iterator[tuple[list[int], list[Link]]]:
    """The positions and links of each column. Punctuation stays beside its word.

    Neighbours with the same partners share a column, as "of God" does above θεοῦ.
    """
    links: dict[int, list[Link]] = {}
    for link in verse.links:
        if letters(spelt[link.first]) and letters(verse.segments[1].tokens[link.second]):
            links.setdefault(link.first, []).append(link)
    words = [i for i, token in enumerate(spelt) if letters(token)] or [0]

    def partners(i: int) -> object:
        return [link.second for link in links.get(i, ())] or i

    starts = [next(run) for _, run in groupby(words, partners)]
    for at, start in enumerate(starts):
        # An opening quotation mark has a space before it and none after it.
        opening = start
        while opening and not letters(spelt[opening - 1]) and not spelt[opening - 1].endswith(" "):
            opening -= 1
        starts[at] = 0 if at == 0 else opening if spelt[opening - 1].endswith(" ") else start
    for start, end in zip(starts, [*starts[1:], len(spelt)], strict=True):
        own = list(range(start, end))
        yield own, [link for i in own for link in links.get(i, ())]


def _with_spacing(segment: Segment) -> list[str]:
    """Each token, followed by a space where the text has one."""
    return [
        token + " " * is_spaced
        for token, is_spaced in zip(segment.tokens, segment.spaced, strict=True)
    ]
