"""Writes features as a CLDF StructureDataset, and a word list as a CLDF Wordlist."""

import re
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import make_folder
from mpwa_graphdb.formats.tables import as_text
from mpwa_graphdb.outputs import check_output, write_outputs
from mpwa_graphdb.typology.catalogue import FEATURES
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.typology.features import Row

STRUCTURES, WORDLIST = "StructureDataset", "Wordlist"
_KIND = "a CLDF dataset"
_OWN_FILES = {STRUCTURES: ("values.csv", "codes.csv"), WORDLIST: ("forms.csv",)}
# The columns that CLDF does not define, with their types.
_OF_VALUES = {
    **{"edition": "string", "evidence": "string", "share": "decimal", "count": "integer"},
    **{"low": "decimal", "high": "decimal"},
    **dict.fromkeys(("markers", "marker_kinds", "examples"), "list"),
}
_OF_FORMS = {
    **dict.fromkeys(("edition", "evidence", "phrase_with"), "string"),
    **dict.fromkeys(("count", "linked", "occurrences"), "integer"),
    **dict.fromkeys(("forms", "lemmas", "examples"), "list"),
}


def check_folder(folder: Path, module: str = STRUCTURES) -> None:
    """Refuse a folder in which the dataset would overwrite another's files."""
    if folder.exists() and not folder.is_dir():
        raise MpwaError(f"{folder} is a file. A CLDF dataset needs a folder.")
    [other] = _OWN_FILES.keys() - {module}
    if _metadata(folder, other).exists():
        raise MpwaError(f"{folder} holds a CLDF {other}, whose tables this would replace.")
    for name in ("languages.csv", "parameters.csv", *_OWN_FILES[module]):
        check_output(folder / name, _KIND)
    check_output(_metadata(folder, module), _KIND)


def write_cldf(folder: Path, rows: Sequence[Row], editions: Sequence[Edition], source: str) -> Path:
    """Write the rows that have a value, and return the path of the dataset's metadata."""
    features = [FEATURES[feature] for feature in dict.fromkeys(row["feature"] for row in rows)]
    codes = {(f.id, value): f"{f.id}-{n}" for f in features for value, n in f.values.items()}
    with _dataset(folder, STRUCTURES, f"Features found in translations of {source}") as dataset:
        dataset.add_component("CodeTable")
        dataset.add_columns("ValueTable", *_columns(_OF_VALUES))
        dataset.write(
            LanguageTable=_languages(rows, editions),
            ParameterTable=[{"ID": feature.id, "Name": feature.name} for feature in features],
            CodeTable=[
                {"ID": code, "Parameter_ID": feature, "Name": value}
                for (feature, value), code in codes.items()
            ],
            ValueTable=[
                _cells(number, row, row["feature"], ["value", *_OF_VALUES])
                | {"Code_ID": codes[row["feature"], row["meaning"]]}
                for number, row in enumerate(rows, 1)
                if row["value"]
            ],
        )
    return _metadata(folder, STRUCTURES)


def write_wordlist(
    folder: Path, rows: Sequence[Row], editions: Sequence[Edition], source: str
) -> Path:
    """As `write_cldf`, for the rows of a word list that have a form."""
    concepts = dict.fromkeys((row["concept"], row["concepticon_id"]) for row in rows)
    ids = {concept: str(number) for number, concept in enumerate(concepts, 1)}
    with _dataset(folder, WORDLIST, f"Words found in translations of {source}") as dataset:
        reference = "http://cldf.clld.org/v1.0/terms.rdf#concepticonReference"
        dataset.add_columns("ParameterTable", {"name": "Concepticon_ID", "propertyUrl": reference})
        dataset.add_columns("FormTable", *_columns(_OF_FORMS))
        dataset.write(
            LanguageTable=_languages(rows, editions),
            ParameterTable=[
                {"ID": id, "Name": as_text(name), "Concepticon_ID": number}
                for (name, number), id in ids.items()
            ],
            FormTable=[
                _cells(
                    number, row, ids[row["concept"], row["concepticon_id"]], ["form", *_OF_FORMS]
                )
                for number, row in enumerate(rows, 1)
                if row["form"]
            ],
        )
    return _metadata(folder, WORDLIST)


@contextmanager
def _dataset(folder: Path, module: str, title: str) -> Iterator[Any]:
    """A draft with tables of languages and parameters, whose files go into the folder together."""
    import pycldf

    check_folder(folder, module)
    with tempfile.TemporaryDirectory() as draft:
        dataset = getattr(pycldf, module).in_dir(draft)
        dataset.properties["dc:title"] = title
        dataset.add_provenance(wasGeneratedBy={"dc:title": f"mpwa-db {version('mpwa-db')}"})
        dataset.add_component("LanguageTable", "Family")
        dataset.add_component("ParameterTable")
        yield dataset
        files = {folder / path.name: path.read_bytes() for path in Path(draft).iterdir()}
    make_folder(folder)
    write_outputs(files, _KIND)


def _metadata(folder: Path, module: str) -> Path:
    return folder / f"{module}-metadata.json"


def _columns(types: Mapping[str, str]) -> list[Row]:
    return [
        {"name": name.title()} | ({"separator": ";"} if kind == "list" else {"datatype": kind})
        for name, kind in types.items()
    ]


def _languages(rows: Sequence[Row], editions: Sequence[Edition]) -> list[Row]:
    by_name = {edition.name: edition for edition in editions}
    languages = {row["language"]: by_name[row["edition"]] for row in rows}
    return [_as_text(_language(edition)) for edition in languages.values()]


def _language(edition: Edition) -> Row:
    return {
        "ID": edition.language,
        "Name": edition.language_name or edition.language,
        "ISO639P3code": edition.language if re.fullmatch("[a-z]{3}", edition.language) else None,
        "Glottocode": edition.glottocode,
        "Family": edition.family,
        "Macroarea": edition.macroarea,
        "Latitude": edition.latitude,
        "Longitude": edition.longitude,
    }


def _cells(number: int, row: Row, parameter: str, copied: Sequence[str]) -> Row:
    ids = {"ID": str(number), "Language_ID": row["language"], "Parameter_ID": parameter}
    return _as_text(ids | {name.title(): row[name] for name in copied})


def _as_text(row: Row) -> Row:
    """`row` with no text that a spreadsheet would run, be it a whole cell or an item of a list."""

    def guarded(cell: object) -> object:
        if isinstance(cell, list):
            return list(map(as_text, cell))
        return as_text(cell) if isinstance(cell, str) else cell

    return {column: guarded(cell) for column, cell in row.items()}
