"""The HELFI corpus (Yli-Jyrä et al., 2020), as the repository amikael/HELFI lays it out.

A book is two tables with a row for each token. The Hebrew or Greek one holds the verse, a label
such as `7a`, lemmas, morphology and the form. The Finnish one holds the verse, the labels that the
token translates, two columns of notes and the form; a `VERSE` row names the source's verse.
Where a shift in numbering is marked on its first verse only, as in 1 Kings 4:21, the shift runs on
while the links fit it.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.helfi_morphology import annotate
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.references import verse_id
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation, Segment, Text

BOOKS = range(1, 67)
LICENCES = (
    "HELFI (Yli-Jyrä, Purhonen, Liljeqvist, Antturi, Nieminen, Räntilä and Luoto, 2020): the "
    "Finnish, Hebrew and Greek texts and the Greek morphology are in the public domain.",
    "HELFI alignments: Finnish Analytical Bible Concordance Project of Aika[media] Oy, CC BY 4.0.",
    "HELFI Hebrew lemmas and morphology: Open Scriptures Hebrew Bible Project, CC BY 4.0.",
)

_NAMES = """
    gn-Gen ex-Exod lv-Lev nu-Num dt-Deut js-Josh jg-Judg ru-Ruth 1s-1Sam 2s-2Sam 1k-1Kgs 2k-2Kgs
    1x-1Chr 2x-2Chr er-Ezra ne-Neh es-Esth jb-Job ps-Ps pr-Prov ec-Eccl ca-Song is-Isa jr-Jer
    lm-Lam ek-Ezek da-Dan ho-Hos jl-Joel am-Amos ob-Obad on-Jonah mi-Mic na-Nah ha-Hab zp-Zeph
    hg-Hag zc-Zech ma-Mal mt-Matt mk-Mark lk-Luke jn-John ac-Acts rm-Rom 1c-1Cor 2c-2Cor ga-Gal
    ep-Eph pp-Phil cl-Col 1q-1Thess 2q-2Thess 1t-1Tim 2t-2Tim ti-Titus pm-Phlm hb-Heb jm-Jas
    1p-1Pet 2p-2Pet 1j-1John 2j-2John 3j-3John jd-Jude rv-Rev
"""
_TITLES = {"fin": "Pyhä Raamattu 1933/1938", "heb": "Leningrad Codex", "grc": "Nestle 1904"}
_VERSE = re.compile(r"\w\w([0-9]{3}):([0-9]{3})")

_Rows = dict[str, list[list[str]]]


@dataclass(frozen=True)
class Helfi:
    """The editions, the annotations by edition name, and the gold by pair, such as `fin-heb`."""

    texts: tuple[Text, ...]
    annotations: Mapping[str, Sequence[AnnotatedVerse]]
    gold: Mapping[str, Links]


@dataclass
class _Finnish:
    """A Finnish verse: its tokens, the labels that each translates, and every label it names."""

    source: str
    forms: list[str] = field(default_factory=list)
    partners: list[list[str]] = field(default_factory=list)
    labels: set[str] = field(default_factory=set)


def book_files(book: int) -> tuple[str, str]:
    """The repository's paths of a book's Finnish table and of its Hebrew or Greek one."""
    name = _NAMES.split()[book - 1]
    folder = "Hebrew1008" if _language(book) == "heb" else "Greek1904"
    return (
        f"Finnish1938/fi-FABC-2020m3-HELFI-alignment/{book:02}-{name[:2]}.txt",
        f"{folder}/{book:02}-{name}.txt",
    )


def read_helfi(root: Path, books: Iterable[int] = BOOKS) -> Helfi:
    """Read books from a copy of the repository. All editions get the Finnish verse numbers.

    A verse whose links name a token that its source lacks keeps its text, but has no gold.
    """
    segments: dict[str, list[Segment]] = {}
    annotations: dict[str, list[AnnotatedVerse]] = {}
    gold: dict[str, list[Links]] = {}
    for book in sorted(set(books)):
        language = _language(book)
        finnish, sources, links = _read_book(root, book)
        segments.setdefault("fin", []).extend(finnish)
        segments.setdefault(language, []).extend(
            _segment(verse, [token.form for token in tokens]) for verse, tokens in sources.items()
        )
        annotations.setdefault(_edition(language), []).extend(
            AnnotatedVerse(verse, tokens) for verse, tokens in sources.items()
        )
        gold.setdefault(f"fin-{language}", []).append(links)
    texts = tuple(_text(language, own, root) for language, own in segments.items())
    return Helfi(texts, annotations, {pair: Links.concatenate(own) for pair, own in gold.items()})


def _language(book: int) -> str:
    return "heb" if book < 40 else "grc"


def _edition(language: str) -> str:
    return f"{language}-x-bible-helfi"


def _text(language: str, segments: Sequence[Segment], root: Path) -> Text:
    title = f"{_TITLES[language]}, as tokenised in HELFI"
    return Text(_edition(language), language, tuple(segments), str(root), title, "Public Domain")


def _segment(verse: str, forms: Sequence[str]) -> Segment:
    return Segment(verse, " ".join(forms), tuple(forms))


def _read_book(
    root: Path, book: int
) -> tuple[list[Segment], dict[str, tuple[Annotation, ...]], Links]:
    finnish_rows, source_rows = (_read_table(root / path, book) for path in book_files(book))
    finnish = {verse: _finnish(verse, rows, book) for verse, rows in finnish_rows.items()}
    finnish = {verse: own for verse, own in finnish.items() if own.forms}
    sources, links = {}, {}
    for verse, rows in _with_sources(finnish, source_rows):
        sources[verse] = tuple(annotate(_form(row[4]), row[2], row[3]) for row in rows)
        if own := _links(finnish[verse], rows):
            links[verse] = own
    segments = [_segment(verse, own.forms) for verse, own in finnish.items()]
    return segments, sources, Links.from_dict(links)


def _read_table(path: Path, book: int) -> _Rows:
    """Each verse's rows, padded to five columns."""
    table: _Rows = {}
    strays = []
    for number, line in enumerate(read_lines(path), 1):
        row = [*line.split("\t"), "", "", "", ""][:5]
        if verse := _verse(row[0], book):
            table.setdefault(verse, []).append(row)
        elif line.strip():
            strays.append(number)
    if not table:
        raise InputError(path, "this is not a HELFI table, whose rows start like gn001:001")
    if strays:
        log.warning("%s, line %d: skipped %d row(s) with no verse.", path, strays[0], len(strays))
    return table


def _verse(written: str, book: int) -> str | None:
    found = _VERSE.fullmatch(written.strip())
    # Books of one chapter call it chapter 0.
    return found and verse_id(book, int(found[1]) or 1, int(found[2]))


def _form(written: str) -> str:
    """Without the sign for a following space, and with names of two words kept as one token."""
    return written.replace("␣", " ").strip(" ").replace(" ", "_")


def _finnish(verse: str, rows: Iterable[Sequence[str]], book: int) -> _Finnish:
    finnish = _Finnish(source=verse)
    for _, translates, _, note, written in rows:
        if note.startswith("VERSE"):
            finnish.source = _verse(translates, book) or verse
            continue
        # (4) is a word that comes along, such as an article, and pers%4 is a suffix of token 4.
        labels = [word.rpartition("%")[2].strip("()") for word in translates.split()]
        labels = [label for label in labels if label != "-"]
        finnish.labels.update(labels)
        if form := _form(written):  # rows without a form stand for case endings and the like
            finnish.forms.append(form)
            finnish.partners.append(labels)
    return finnish


def _with_sources(
    finnish: Mapping[str, _Finnish], table: _Rows
) -> Iterator[tuple[str, list[list[str]]]]:
    """Each Finnish verse that has a source, with the source's rows.

    Some shifts in numbering, as from 1 Kings 4:21, are marked on their first verse only. So after
    a shifted verse, the source's next verse is taken wherever its labels fit at least as well.
    """
    table = {verse: [row for row in rows if _form(row[4])] for verse, rows in table.items()}
    following = dict(pairwise(table))
    carried = None
    for verse, own in finnish.items():
        candidates = [carried, verse] if carried and own.source == verse else [own.source]
        fits = {each: _fit(own.labels, table[each]) for each in candidates if table.get(each)}
        source = max(fits, key=fits.__getitem__, default=None)
        if source:
            yield verse, table[source]
        carried = following.get(source) if source and source != verse else None


def _fit(labels: set[str], rows: Iterable[Sequence[str]]) -> float:
    # A label with "=" marks what nobody translates: a paragraph sign or a written variant.
    expected = {row[1] for row in rows if "=" not in row[1]}
    return len(labels & expected) / max(len(labels | expected), 1)


def _links(finnish: _Finnish, rows: Iterable[Sequence[str]]) -> list[Link]:
    positions = {row[1].partition("=")[0]: position for position, row in enumerate(rows)}
    if not finnish.labels <= positions.keys():
        return []
    return [
        Link(position, positions[label], Kind.SURE)
        for position, labels in enumerate(finnish.partners)
        for label in labels
    ]
