"""Fuzz the readers with atheris: `python -m benchmarks.fuzz TARGET --seconds N`.

A reader may refuse its input with the product's own error. Anything else that it raises, and any
edition that breaks the promises of `Text`, stops the run and is saved as `crash-*` in `--out`.
"""

import argparse
import gc
import gzip
import inspect
import io
import logging
import sys
import tempfile
import zipfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.archive import open_archive
from mpwa_graphdb.formats.backup import Backup
from mpwa_graphdb.formats.conllu import read_conllu
from mpwa_graphdb.formats.decoding import read_text
from mpwa_graphdb.formats.helfi import book_files, read_helfi
from mpwa_graphdb.formats.links import read_links, read_tokens, read_verse_ids
from mpwa_graphdb.formats.links.token_tables import read_tables
from mpwa_graphdb.formats.links.usfm_words import find_words
from mpwa_graphdb.formats.spans.labelled import read_labelled
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.formats.texts.ebible import LINES
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.schema import check_format
from mpwa_graphdb.text.books import parse_books
from mpwa_graphdb.text.numbering import check_vrs
from mpwa_graphdb.text.references import parse_passage

_INSTRUMENTED = ("mpwa_graphdb.formats", "mpwa_graphdb.text", "machine.corpora.usfm_token")


class Target(NamedTuple):
    """A reader, and a small input that it accepts."""

    read: Callable[[Path], object]
    seed: bytes


def _read_texts(format: str | None, path: Path) -> None:
    for text in read_texts([path], format=format):
        ids = {segment.verse for segment in text.segments}
        assert 0 < len(ids) == len(text.segments)
        assert text.name and not {":", ","} & set(text.name)
        for segment in text.segments:
            assert segment.tokens
            assert all(0 <= start < end <= len(segment.text) for start, end in segment.offsets)
            assert all(token and not {" ", "\t", "\n"} & set(token) for token in segment.tokens)
        tokens = {segment.verse: segment.tokens for segment in text.segments}
        for verse, annotations, _ in text.annotations:
            assert tuple(each.form for each in annotations) == tokens[verse or ""]
            assert all(-1 <= (each.head or 0) < len(annotations) for each in annotations)


def _folder(seeds: dict[str, str], inside: str = "") -> Target:
    """A folder of several files, whose contents are parted by form feeds."""

    def read(path: Path) -> None:
        contents = [*path.read_bytes().split(b"\f"), *[b""] * len(seeds)]
        for name, content in zip(seeds, contents, strict=False):
            (path.parent / "folder" / name).parent.mkdir(parents=True, exist_ok=True)
            padding = b"\n" * (LINES - content.count(b"\n")) * name.startswith("corpus/")
            (path.parent / "folder" / name).write_bytes(content + padding)
        _read_texts(None, path.parent / "folder" / inside)

    return Target(read, "\f".join(seeds.values()).encode())


def _read_sheet(path: Path) -> None:
    """Pack the input as a workbook's sheet, since mutation would only break a zip's checksums."""
    workbook = path.with_name("fin.xlsx")
    workbook.write_bytes(_zipped({**_WORKBOOK, "xl/sheet.xml": path.read_bytes()}))
    _read_texts(None, workbook)


def _read_ebible(path: Path) -> None:
    """Pad the input to eBible's length, which mutation would never hit on."""
    data = path.read_bytes()
    path.write_bytes(data + b"\n" * (LINES - data.count(b"\n")))
    _read_texts("ebible", path)


def _read_helfi(path: Path) -> None:
    """The Finnish table, a form feed, and the Greek one."""
    for name, table in zip(book_files(64), path.read_bytes().partition(b"\f")[::2], strict=True):
        (path.parent / name).parent.mkdir(parents=True, exist_ok=True)
        (path.parent / name).write_bytes(table)
    read_helfi(path.parent, [64])


def _read_backup(path: Path) -> None:
    with open_archive(path, partial(check_format, what="The backup")) as archive:
        Backup(archive).verify()


def _read_typed(path: Path) -> None:
    """What people type, and a file's first column."""
    typed = read_text(path)
    parse_passage(typed)
    with suppress(MpwaError):
        parse_books(typed)
    read_verse_ids(path)


def _text(format: str | None, seed: str, name: str = "fin") -> Target:
    def read(path: Path) -> None:
        _read_texts(format, path.replace(path.with_name(name)))

    return Target(read, seed.encode())


def _links(format: str, seed: str) -> Target:
    return Target(partial(read_links, gold=True, format=format), seed.encode())


def _zipped(members: Mapping[str, str | bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in members.items():
            archive.writestr(zipfile.ZipInfo(name), text)
    return content.getvalue()


_PBC = "# closest_ISO_639-3:\tfin\n# spans:\t01001002-01001003\n01001001\tä b .\n01001002\tc\n"
_USFM = (
    "\\id GEN\n\\c 1\n\\s h\n\\p\n\\v 1a a\\f + \\ft n\\f*\n\\v 1b b\n"
    '\\v 2-3 \\w c|lemma="d"\\w* \\qt-s |who="e"\\*f\n'
    '\\v 4 \\w ὁ|strong="G1" x-morph="Gr,EA,,,,NMS,"\\w* \\w וְ|x-morph="He,C:Vqw3ms"\\w*\\fm g\n'
)
_TABLE = 'book,chapter,verse,fin,heb\nGen,1,1,"a, ""b""",c\nJohn,3,16-17,d,e\n'
_HELFI = (
    "3j000:001\t(1) 2\t@\t-\tVanhin␣\n3j000:001\t1\t%case\tLOC\t\n\f"
    "3j000:001\t1\tὁ/1/1\tART\tὉ\tho\n3j000:001\t2\tγέρων/2/2\tNOM.SG\tγέρων\tgeron\n"
)
_BACKUP = Path(__file__).parents[1] / "tests" / "fixtures" / "format-1.mpwa"
_PROJECT = {
    "Settings.xml": "<S><Versification>4</Versification><Encoding>65001</Encoding></S>",
    "custom.vrs": "GEN 1:3",
    "01.SFM": _USFM,
}
_USX = (
    '<usx><book code="GEN"/><chapter number="1"/><para style="p"><verse number="1-2"/>a'
    '<note>n</note></para><para style="s">h</para><verse eid="x"/></usx>'
)
_WORKBOOK = {
    "_rels/.rels": '<Relationships><Relationship Id="w" Target="xl/workbook.xml" '
    'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/>'
    "</Relationships>",
    "xl/workbook.xml": '<workbook><sheets><sheet name="a" r:id="s"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="s" Target="sheet.xml" '
    'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/>'
    "</Relationships>",
}
_SHEET = (
    '<worksheet><sheetData><row r="2"><c r="A2"><v>1001001</v></c>'
    '<c r="B2" t="inlineStr"><is><t>a b</t></is></c></row></sheetData></worksheet>'
)
_FEATURES = {
    "otype": "1-3\tword\n4-5\twg",
    "text": "ὁ\nλόγος\nἦν",
    "after": " \n \n. ",
    "ref": "JHN 1:1!1\nJHN 1:1!2\nJHN 1:2!1",
    "lemma": "ὁ\nλόγος\nεἰμί",
    "morph": "T-NSM\nN-NSM\nV-IAI-3S",
    "strong": "1\n2\n3",
    "gloss": "a\nb\nc",
    "cls": "det\nnoun\nverb\ncl\nnp",
    "role": "3\tv\n5\ts",
    "rule": "5\tDetNP",
    "parent": "5\n5\n4\n5\t4",
}

TARGETS = {
    "pbc": _text("pbc", _PBC),
    "plain": _text("plain", "Don't, 3.5 ä.\n\n神说。\n"),
    "bitext": _text("bitext", "a b ||| c\nd|||e\n||| f\n", "fin-heb"),
    "ebible": Target(_read_ebible, b"a, b.\n<range>\n\nc\n"),
    "table": _text("table", _TABLE),
    "usfm": _text("usfm", _USFM),
    "usx": _text("usx", _USX),
    "usj": _text(
        "usj",
        '{"type": "USJ", "content": [{"type": "book", "code": "GEN"}, {"type": "chapter", '
        '"number": "1"}, {"type": "para", "marker": "p", "content": [{"type": "verse", "number": '
        '"1"}, "a ", {"type": "char", "marker": "w", "strong": "H1", "content": ["b"]}]}]}',
    ),
    "vpl": _text("vpl", "Title\nGEN 1:1 a, b.\n1 John 1:2-3 c\n[Gen.1.4b] d\n"),
    "token-table": _text(
        "token-table", "id\ttext\tmorph\nn40001001001\tὁ\tT-NSM\n40001001002\tb c\n40001002001\td\n"
    ),
    "xlsx": Target(_read_sheet, _SHEET.encode()),
    "dbl": _folder(
        {
            "metadata.xml": "<DBLMetadata><language><iso>fin</iso></language></DBLMetadata>",
            "release/USX_1/GEN.usx": _USX,
        }
    ),
    "ebible-catalogue": _folder(
        {
            "metadata/ebible_status.csv": 'languageCode,translationId,title\nfin,x1,"a, b"\n',
            "corpus/x1.txt": "a\n",
        },
        "corpus",
    ),
    "text-fabric": _folder(
        {f"{name}.tf": f"@node\n\n{body}\n" for name, body in _FEATURES.items()}
    ),
    "usfx": _text(
        "usfx", '<usfx><book id="GEN"><c id="1"/><s>h</s><p><v id="1"/>a<ve/></p></book></usfx>'
    ),
    "osis": _text(
        "osis",
        '<osis><osisText xml:lang="fi"><verse osisID="Gen.1.1 Gen.1.2">a<note>n</note></verse>'
        '<verse osisID="Gen.1.4"><w lemma="c/1 a" morph="HC/Ncmsa">ו/א</w></verse>'
        '<verse sID="s" osisID="Gen.1.3!a"/>b&amp;<verse eID="s"/></osisText></osis>',
    ),
    "zefania": _text(
        "zefania",
        '<XMLBIBLE><BIBLEBOOK bnumber="1"><CHAPTER cnumber="1"><VERS vnumber="1">a<BR/>b</VERS>'
        "</CHAPTER></BIBLEBOOK></XMLBIBLE>",
    ),
    "ces": _text("ces", '<cesDoc><language id="fi"/><seg id="b.GEN.1.1">a b</seg></cesDoc>'),
    "tmx": _text("tmx", '<tmx><tu><tuv xml:lang="fi"><seg>a<ph>b</ph></seg></tuv></tu></tmx>'),
    "tanzil": _text("tanzil", "1|1|a b\n2|3|c\n\n# Name: x\n# Language: Finnish\n"),
    "tagged": _text("tagged", '<doc>\n<s snum=0001> a . </s>\n<seg id="1">b</seg>\n'),
    "treebank": _text(
        "conllu",
        "# sent_id = a1\n# text = ab.\n1-2\tab" + "\t_" * 8 + "\n"
        "1\ta\tb\tX\t_\tA=b\t0\troot\t_\t_\n2\tb c\tb\tX\t_\t_\t1\tdep\t_\tSpaceAfter=No\n",
    ),
    "markup": _text("plain", 'A <a href="x">b<br/>e\u0301</a>, &amp; <c>.\n'),
    "bare-table": _text("table", "1\t2\teng\ta b.\tss\n1\t3\teng\tc d.\tsr\n"),
    "recognised": _text(None, "reference\ttext\nGen 1:1\ta\nGen 1:2b\tb\n"),
    "gzip": Target(partial(_read_texts, None), gzip.compress(_PBC.encode(), mtime=0)),
    "zip": Target(partial(_read_texts, None), _zipped(_PROJECT)),
    "conllu": Target(
        lambda path: list(read_conllu(path)),
        b"# sent_id = Gen 1:1\n1-2\tab" + b"\t_" * 8 + b"\n1\ta\tb\tX\t_\tA=b\t0\troot\t_\t_\n",
    ),
    "pharaoh": _links("pharaoh", "01001001\t0-0 1p2 2?1\n01001002\t0-1:0.5\n"),
    "pharaoh-plain": _links("pharaoh-plain", "0-0 1p2\n\n0-1:0.5\n"),
    "naacl": _links("naacl", "1 1 1 S\n1 2 3 P 0.5\n2 1 0\n"),
    "burrito": _links(
        "burrito",
        '{"format": "alignment", "groups": [{"type": "translation", "roles": ["source", "target"],'
        ' "records": [{"references": [["01001001001"], ["01001001002"]]}]}]}',
    ),
    "tokens": Target(lambda path: read_tokens([path]), b"Gen 1:1\ta b ||| c\nGen 1:2\td|||e\n"),
    "iob2": Target(read_labelled, b"# sent_id = 1\n1\ta\tB-X\t-\n2\tb\tO\t-\n\n1\tc\tS-Y\t-\n"),
    "span-lines": Target(read_labelled, b'{"verse": 1, "text": "a b", "spans": [[0, 1, "X"]]}\n'),
    "aligned-usfm": Target(
        lambda path: find_words(read_text(path), str(path)),
        b'\\id TIT\n\\c 1\n\\v 1 \\zaln-s |x-occurrence="1" x-occurrences="1" x-content="a"\\*'
        b'\\w b|x-occurrence="1"\\w*\\zaln-e\\*',
    ),
    "selector-tables": Target(
        lambda path: read_tables([path, path]), b"id\ttext\n40001001001\tA\n"
    ),
    "vrs": Target(
        lambda path: check_vrs(read_text(path), path),
        b"GEN 1:3 2:4\nGEN 1:1-2 = GEN 2:1-2\n-GEN 1:3",
    ),
    "references": Target(_read_typed, b"1 John 3:16b-4:2"),
    "helfi": Target(_read_helfi, _HELFI.encode()),
    "backup": Target(_read_backup, _BACKUP.read_bytes()),
}


def check(target: str, data: bytes, folder: Path) -> bool:
    """Whether the target's reader accepts `data`. A fault in the reader is raised."""
    path = folder / "fin"
    path.write_bytes(data)
    try:
        TARGETS[target].read(path)
    except MpwaError:
        return False
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--out", type=Path, default=Path(tempfile.gettempdir(), "mpwa-fuzz"))
    options = parser.parse_args()
    folder = options.out / options.target
    inputs = folder / "inputs"
    inputs.mkdir(parents=True, exist_ok=True)
    seed = TARGETS[options.target].seed
    (inputs / "seed").write_bytes(seed)
    log.setLevel(logging.ERROR)
    # This also imports the reader, which must be loaded before it can be instrumented.
    if not check(options.target, seed, folder):
        sys.exit(f"The reader refuses the seed of {options.target}.")
    _run(lambda data: check(options.target, data, folder), inputs, options.seconds)


def _run(attempt: Callable[[bytes], object], inputs: Path, seconds: int) -> None:
    atheris = import_module("atheris")
    # instrument_all would spend a minute on libraries that no reader calls.
    for function in filter(inspect.isfunction, gc.get_objects()):
        if str(function.__module__).startswith(_INSTRUMENTED):
            atheris.instrument_func(function)
    flags = [f"-max_total_time={seconds}", "-timeout=10", f"-artifact_prefix={inputs.parent}/"]
    atheris.Setup([sys.argv[0], str(inputs), "-seed=1", "-max_len=8192", *flags], attempt)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
