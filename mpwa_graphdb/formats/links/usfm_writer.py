r"""Writes aligned USFM for translationCore, by putting `\zaln` milestones into a USFM text."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, product

from mpwa_graphdb.errors import InputError, listed
from mpwa_graphdb.formats.links.groups import Group, Grouper
from mpwa_graphdb.formats.links.usfm_reader import has_same_text, source_words, verse_links
from mpwa_graphdb.formats.links.usfm_words import UsfmVerse, Word, find_words
from mpwa_graphdb.formats.links.values import Export, strong_number
from mpwa_graphdb.formats.texts.usfm_escapes import as_written, hidden
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.books import book_code, book_name, book_number
from mpwa_graphdb.text.inline import with_edits
from mpwa_graphdb.text.porting import match_words
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.texts import Annotation, Segment

Edit = tuple[int, int, str]

# USFM 3.0, which translationCore reads, cannot escape its own signs, so look-alikes stand in.
_SIGNS = {"\\": "⧵", "~": "∼", "//": "⁄⁄", "\n": " ", "\r": " "}
_SIGNS_IN_A_VALUE = _SIGNS | {'"': "”", "'": "’", "|": "¦"}
_BOOK = re.compile(r"\ufeff?\\id +(\w+)")
_OCCURRENCE = re.compile(r'\s*\b(?:x-)?occurrences?="[^"]*"')
_EDGE_MARKS = ",.;:!?·\u0387\u037e׃׀()[]"


def plain_usfm(edition: str, segments: Iterable[Segment]) -> str:
    """An edition's verses with their own punctuation and spacing, a paragraph for each chapter."""
    lines, changed = [], []
    for book, verses in groupby(sorted(segments), lambda segment: int(segment.verse[:2])):
        lines += [rf"\id {book_code(book)} {_escaped(edition)}", r"\usfm 3.0", r"\ide UTF-8"]
        lines += [rf"\{marker} {book_name(book)}" for marker in ("h", "toc1", "toc2", "mt")]
        for chapter, within in groupby(verses, lambda segment: int(segment.verse[2:5])):
            lines += [rf"\c {chapter}", r"\p"]
            for segment in within:
                verse, text, through = segment.verse, segment.plain, segment.through
                last = f"-{int(through[5:8])}" if through and through[:5] == verse[:5] else ""
                lines.append(rf"\v {int(verse[5:8])}{last} {_escaped(text)}")
                changed += [reference(verse, "verse")] * (_escaped(text) != text)
    _warn(r"have \, ~ or //, which are markup in USFM and were written as look-alikes", changed)
    return "\n".join(lines) + "\n"


def write(export: Export) -> Iterator[str]:
    """`export.usfm` with the links in it. A verse that has these links already stays as it is."""
    file, text = export.usfm
    verses, grouper = find_words(text, file), Grouper()
    edits: list[Edit] = []
    differing, replaced, fitting = [], [], 0
    for (_, links), (source, target) in zip(export.links.items(), export.segments, strict=True):
        if not (verse := verses.get(target.verse)):
            continue
        if not has_same_text(verse, target):
            differing.append(reference(target.verse, "verse"))
            continue
        fitting += 1
        wanted = {(link.first, link.second) for link in links}
        if verse.milestones and verse_links(verse, source, target)[0] == wanted:
            continue
        replaced += [reference(target.verse, "verse")] * bool(verse.milestones)
        edits += [(start, end, "") for start, end in verse.milestones]
        edits += _verse_edits(verse, export.annotated(source), target, wanted, grouper)
    if not fitting:
        raise InputError(file, f"it has no verse of {export.editions[1]} that has links")
    grouper.report()
    _warn(f"differ from {export.editions[1]} and were left alone; load the file again", differing)
    _warn("had other links in the file, which were replaced", replaced)
    return iter(with_edits(text, edits).removesuffix("\n").split("\n"))


def split_books(lines: Iterable[str]) -> list[tuple[str, list[str]]]:
    """The lines of each book, with the name that translationCore gives its file."""
    books: list[tuple[str, list[str]]] = []
    for line in lines:
        if (code := _BOOK.match(line)) or not books:
            number = (code and book_number(code[1])) or 0
            # The number 40 is left free between the testaments.
            name = f"{number + (number >= 40):02}-{book_code(number)}" if number else "00-FRT"
            books.append((f"{name}.usfm", []))
        books[-1][1].append(line)
    return books


def _verse_edits(
    verse: UsfmVerse,
    source: Sequence[Annotation],
    target: Segment,
    links: Iterable[tuple[int, int]],
    grouper: Grouper,
) -> Iterator[Edit]:
    milestones, of_token = _milestones(source)
    written = match_words(target.tokens, [word.text for word in verse.words])
    ends = [list(product(of_token.get(i, ()), written.get(j, ()))) for i, j in links]
    grouper.dropped += ends.count([])
    groups = grouper.groups(link for each in ends for link in each)
    group_of: dict[int, Group] = {at: group for group in groups for at in group.targets}
    counts = _occurrences([word.text for word in verse.words])

    def continues(at: int) -> bool:
        """Whether a word stands inside the milestones of the one before it."""
        return at in group_of and group_of[at] == group_of.get(at - 1) and verse.words[at].follows

    for at, word in enumerate(verse.words):
        sources = group_of[at].sources if at in group_of else ()
        opening = "" if continues(at) else "".join(milestones[each] for each in sources)
        closing = "" if continues(at + 1) else r"\zaln-e\*" * len(sources)
        yield word.start, word.end, opening + _marked(word, counts[at]) + closing


def _milestones(tokens: Sequence[Annotation]) -> tuple[list[str], dict[int, list[int]]]:
    """The start milestone of each source word, and the words of each token."""
    words: list[Annotation] = []
    of_token: dict[int, list[int]] = {}
    for at, form in source_words([token.form for token in tokens]):
        word = tokens[at]._replace(form=form.strip(_EDGE_MARKS))
        # A lemma with a space, as Bethlehem's is, was one word in the source's own USFM.
        if (
            words
            and (words[-1].lemma, words[-1].xpos) == (word.lemma, word.xpos)
            and words[-1].form.count(" ") < (word.lemma or "").count(" ")
        ):
            word = word._replace(form=f"{words.pop().form} {word.form}")
        words.append(word)
        of_token.setdefault(at, []).append(len(words) - 1)
    milestones = []
    for word, count in zip(words, _occurrences([word.form for word in words]), strict=True):
        known = {"strong": strong_number(word), "lemma": word.lemma, "morph": word.xpos}
        values = "".join(f"{_attribute(name, value or '')} " for name, value in known.items())
        milestones.append(rf"\zaln-s |{values}{count} {_attribute('content', word.form)}\*")
    return milestones, of_token


def _occurrences(words: Sequence[str]) -> list[str]:
    totals, seen, found = Counter(words), Counter[str](), []
    for word in words:
        seen[word] += 1
        found.append(f'x-occurrence="{seen[word]}" x-occurrences="{totals[word]}"')
    return found


def _marked(word: Word, occurrence: str) -> str:
    r"""The word in `\w` markers, with any attributes that it had."""
    text, _, attributes = map(as_written, hidden(word.marked).partition("|"))
    if attributes.strip() and "=" not in attributes:
        attributes = f'lemma="{attributes}"'  # A lone value is the default attribute.
    attributes = f"{_OCCURRENCE.sub('', attributes)} {occurrence}".strip()
    return rf"\w {text}|{attributes}\w*"


def _attribute(name: str, value: str) -> str:
    return f'x-{name}="{_escaped(value, _SIGNS_IN_A_VALUE)}"'


def _escaped(text: str, signs: dict[str, str] = _SIGNS) -> str:
    for sign, look_alike in signs.items():
        text = text.replace(sign, look_alike)
    return text


def _warn(what: str, verses: Sequence[str]) -> None:
    if verses:
        log.warning("%s", listed(f"{len(verses):,} verse(s) {what}", verses, 5).strip())
