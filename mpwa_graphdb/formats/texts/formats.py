"""The text formats, and telling which one a file is in.

A format is a module with `recognises(source)` and `read(source)`, listed in `FORMATS`.
"""

import re
from importlib import import_module
from typing import Protocol, cast

from mpwa_graphdb.errors import InputError, unknown
from mpwa_graphdb.formats.texts import pbc
from mpwa_graphdb.formats.texts.markup import root
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, most

# Each is a module here. They are tried in this order, from the most distinctive to the least.
_XML_FORMATS = ("usx", "osis", "usfx", "zefania", "ces", "tmx", "tanzil")
MARKED_FORMATS = (*_XML_FORMATS, "usfm", "usj", "conllu", "tagged")
_LINE_FORMATS = ("token-table", "bitext", "table", "pbc", "vpl", "ebible", "plain")
FORMATS = (*MARKED_FORMATS, *_LINE_FORMATS)
_SYNONYMS = {
    "csv": "table",
    "tsv": "table",
    "xlsx": "table",
    "dbl": "usx",
    "paratext": "usfm",
    "text": "plain",
}

# The structures that are refused: by how a file starts, by most of its lines, and by its name.
_STARTS = {
    "JSON other than USJ": r'\{\s*"[^"\n]*"\s*:|\[\s*\{\s*"',
    "a list in JSON": r'\[\s*(?:\[\s*["\[{0-9]|"[^"\n]*"\s*,\s*")',
    "HTML": r"<!doctype html|<html[\s>]",
    "RTF": r"\{\\rtf",
    "PDF": "%PDF-",
    "YAML": r"%YAML|---\n[\w-]+:",
    "SQL": r"(?:(?:--|/\*).*\n\s*)*+(?-i:CREATE TABLE|DROP TABLE|INSERT INTO) ",
    "subtitles": r"WEBVTT|(?:[0-9]+ *\n)?[0-9:,.]+ --> |\[Script Info\]",
    "a gettext catalogue": r'(?:(?:#.*|msgctxt .*)?\n)*+msgid "',
    "the output of opus_read (give it --write_mode moses)": r'(?:(?:#.*|=*)\n)*+\((?:src|trg)\)="',
    "OPUS's list of sentence ids": r"\S+\.xml\.gz\t\S+\.xml\.gz\t",
    "a Git LFS pointer in place of its file": "version https://git-lfs",
    "one feature of Text-Fabric data (load its folder)": r"@(?:node|edge|config)\n@",
}
_LINES = {
    "USFM without its \\id line, or other backslash codes": r"\\[a-z]+[0-9]?(?:\s|$|\{)",
}
_ENDINGS = {"json": "JSON other than USJ", "jsonl": "JSON", "yaml": "YAML", "html": "HTML"}
_ENDINGS |= {"srt": "subtitles", "po": "a gettext catalogue"}
# Lines of text may hold these: formatting that converters leave, and the marks of language models.
_FORMATTING = re.compile("[bisup]|em|strong|span|font|sup|br|range|unk|fromdoc|todoc")


class Reader(Protocol):
    def recognises(self, source: DecodedFile) -> bool: ...

    def read(self, source: DecodedFile) -> list[RawEdition]: ...


def reader_of(format: str) -> Reader:
    name = _SYNONYMS.get(format.lower(), format.lower())
    if name not in FORMATS:
        raise unknown("format", format, FORMATS)
    return cast(Reader, import_module(f"{__package__}.{name.replace('-', '_')}"))


def recognise(source: DecodedFile) -> Reader:
    if source.columns:
        return reader_of("table")
    is_xml = re.match(r"\s*<\?xml", source.text) or source.name.lower().endswith(".xml")
    for reader in map(reader_of, _XML_FORMATS if is_xml else MARKED_FORMATS):
        if reader.recognises(source):
            return reader
    if is_xml:
        found = f"its root is <{root(source)}>" if root(source) else "it has no root element"
        cause = f"this XML is truncated, or is none of {', '.join(_XML_FORMATS)}: {found}."
        raise InputError(source.file, cause, 1)
    if structure := other_structure(source):
        cause = (
            f"this looks like {structure}, which is no format for texts. Convert it to a table of "
            "references and text, or pass --format plain if each line is a sentence."
        )
        raise InputError(source.file, cause, 1)
    if pbc.is_declared(source) and not source.name.lower().endswith(".csv"):
        return pbc
    return next(each for each in map(reader_of, _LINE_FORMATS) if each.recognises(source))


def other_structure(source: DecodedFile) -> str | None:
    """What the file is, if reading it as lines would make words of its markup."""
    for structure, start in _STARTS.items():
        if re.match(rf"\s*+(?:{start})", source.text[:10_000], re.IGNORECASE):
            return structure
    if (tag := root(source)) and not _FORMATTING.fullmatch(tag):
        closed = source.text[-1000:].rstrip().lower().endswith(f"{tag}>")
        if closed or most([line.lstrip().startswith("<") for line in source.sample]):
            return f"XML or SGML with the root <{tag}>"
    lines = [line for line in source.sample if not line.startswith("#")]
    for structure, pattern in _LINES.items():
        if most([re.match(pattern, line) is not None for line in lines]):
            return structure
    return _ENDINGS.get(source.name.lower().rpartition(".")[2] if "." in source.name else "")
