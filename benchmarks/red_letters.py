r"""A part of `benchmarks.spans`: `\wj` from English into Gospels from which it has been removed."""

import re
import shutil
from collections.abc import Iterable, Mapping
from itertools import groupby
from pathlib import Path

import numpy as np
from machine.corpora import (
    PlaceMarkersUsfmUpdateBlockHandler,
    ScriptureRef,
    UpdateUsfmMarkerBehavior,
    UpdateUsfmParserHandler,
    UpdateUsfmRow,
    UpdateUsfmTextBehavior,
    parse_usfm,
)
from machine.translation import WordAlignmentMatrix

import mpwa_graphdb as mpwa
from benchmarks.corpus import Bench, print_table
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.text.books import book_code
from mpwa_graphdb.text.inline import with_edits
from mpwa_graphdb.text.punctuation import is_word

# Errors were looked at in Tamil's Mark, and in no other Tamil book.
_SEEN = "41"
_WJ, QUOTES = r"\\\+?wj(?:\*| ?)", "[“”‘’]"


def red_letters(bench: Bench) -> None:
    rows = []
    for language, encoder in (("hin", False), ("tam", False), ("tam", True)):
        gold = flags(wj_of(bench.corpus.parent / "spans" / "wj" / language))
        verses = [verse for verse in carried_wj(bench, language, encoder).verses if verse.pair]
        found = {
            "sil-machine": flags(wj_of(_by_sil_machine(verses, bench.work / "sil"))),
            "`project`": flags(wj_of(bench.work / "marked")),
        }
        mixed = [verse for verse, own in gold.items() if own.any() and not own.all()]
        unseen = [verse for verse in mixed if not verse.startswith(_SEEN)]
        for system, own in found.items():
            right = {verse: words == own.get(verse, False) for verse, words in gold.items()}
            rows.append(
                {"Into": language, "Encoder": encoder, "Placed by": system, "Verses": len(mixed)}
                | _shares("", [right[verse] for verse in mixed])
                | _shares(", without Mark", [right[verse] for verse in unseen])
                | _shares(", all verses", list(right.values()))
            )
    print_table("In the verses that have a boundary inside", rows)


def carried_wj(bench: Bench, language: str, encoder: bool, quoted: bool = True) -> mpwa.Projection:
    """As a user does it. The books are written to the folder `marked`."""
    draft = copied(bench, language, _WJ if quoted else f"{_WJ}|{QUOTES}")
    source, marked = bench.corpus.parent / "spans" / "wj" / "eng", bench.work / "marked"
    shutil.rmtree(marked, ignore_errors=True)
    return mpwa.project_spans(draft, source, markers="wj", encoder=encoder, output=marked)


def copied(bench: Bench, language: str, without: str) -> Path:
    """A folder with a language's books, `without` what this pattern finds."""
    copy = bench.work / language
    copy.mkdir(exist_ok=True)
    for book in (bench.corpus.parent / "spans" / "wj" / language).iterdir():
        (copy / book.name).write_text(re.sub(without, "", book.read_text("utf-8")), "utf-8")
    return copy


def wj_of(folder: Path) -> dict[str, mpwa.Segment]:
    """Each verse with only the words of Jesus as markup. Spans that touch are joined."""
    [text] = read_texts([folder], needs_language=False)
    found = {}
    for segment in text.segments:
        spans: list[mpwa.Markup] = []
        for markup in (each for each in segment.markup if each.name == "wj"):
            if spans and not is_word(segment.text[spans[-1].end : markup.start]):
                markup = markup._replace(start=spans.pop().start)
            spans.append(markup)
        found[segment.verse] = segment._replace(markup=tuple(spans))
    return found


def flags(segments: Mapping[str, mpwa.Segment]) -> dict[str, np.ndarray]:
    """For each word, whether it is marked."""
    found = {}
    for verse, segment in segments.items():
        marked = {at for tokens in segment.tokens_of(segment.markup) for at in tokens}
        words = (at for at, token in enumerate(segment.tokens) if is_word(token))
        found[verse] = np.array([at in marked for at in words], bool)
    return found


def _shares(title: str, right: list[np.ndarray]) -> dict[str, float]:
    exact = np.mean([verse.all() for verse in right])
    return {f"Words{title}": float(np.concatenate(right).mean()), f"Exact{title}": float(exact)}


def _by_sil_machine(verses: Iterable[mpwa.Verse], folder: Path) -> Path:
    """It replaces a source's text with the translation, here with our tokens and links."""
    folder.mkdir(exist_ok=True)
    for book, own in groupby(verses, lambda verse: book_code(int(verse.id[:2]))):
        lines, rows = [rf"\id {book}"], []
        for chapter, within in groupby(own, lambda verse: int(verse.id[2:5])):
            lines += [rf"\c {chapter}", r"\p"]
            for verse in within:
                source, target = (verse.segments[name] for name in verse.pair)
                opening = [(each.start, each.start, each.opening) for each in source.markup]
                closing = [(each.end, each.end, each.closing) for each in source.markup]
                lines.append(
                    rf"\v {int(verse.id[5:])} {with_edits(source.text, closing + opening)}"
                )
                reference = ScriptureRef.parse(f"{book} {chapter}:{int(verse.id[5:])}")
                rows.append(UpdateUsfmRow([reference], target.text, _alignment(verse)))
        handler = UpdateUsfmParserHandler(
            rows,
            text_behavior=UpdateUsfmTextBehavior.STRIP_EXISTING,
            style_behavior=UpdateUsfmMarkerBehavior.PRESERVE,
            update_block_handlers=[PlaceMarkersUsfmUpdateBlockHandler()],
        )
        parse_usfm("\n".join(lines), handler)
        (folder / f"{book}.usfm").write_text(handler.get_usfm(), "utf-8")
    return folder


def _alignment(verse: mpwa.Verse) -> dict[str, object]:
    source, target = (list(verse.segments[name].tokens) for name in verse.pair)
    cells = {(link.first, link.second) for link in verse.links}
    return {
        "alignment_info": {
            "source_tokens": source,
            "translation_tokens": target,
            "alignment": WordAlignmentMatrix.from_word_pairs(len(source), len(target), cells),
            "paragraph_behavior": UpdateUsfmMarkerBehavior.PRESERVE,
            "style_behavior": UpdateUsfmMarkerBehavior.PRESERVE,
        }
    }
