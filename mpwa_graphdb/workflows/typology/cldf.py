"""Writes what `find_features` found as a CLDF StructureDataset."""

import re
import tempfile
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import make_folder
from mpwa_graphdb.formats.tables import as_text
from mpwa_graphdb.outputs import check_output, write_outputs
from mpwa_graphdb.typology.catalogue import FEATURES
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.typology.features import Row

METADATA = "StructureDataset-metadata.json"
_KIND = "a CLDF dataset"
_LISTS = "markers", "marker_kinds", "examples"
_EVIDENCE = {
    "evidence": "string",
    "share": "decimal",
    "count": "integer",
    "low": "decimal",
    "high": "decimal",
}


def check_folder(folder: Path) -> None:
    """Refuse a folder in which the dataset would overwrite another's files."""
    if folder.exists() and not folder.is_dir():
        raise MpwaError(f"{folder} is a file. A CLDF dataset needs a folder.")
    for name in (METADATA, "values.csv", "languages.csv", "parameters.csv", "codes.csv"):
        check_output(folder / name, _KIND)


def write_cldf(folder: Path, rows: Sequence[Row], editions: Sequence[Edition], source: str) -> Path:
    """Write the rows that have a value, and return the path of the dataset's metadata."""
    from pycldf import StructureDataset

    check_folder(folder)
    by_name = {edition.name: edition for edition in editions}
    languages = {row["language"]: by_name[row["edition"]] for row in rows}
    features = [FEATURES[feature] for feature in dict.fromkeys(row["feature"] for row in rows)]
    codes = {(f.id, value): f"{f.id}-{n}" for f in features for value, n in f.values.items()}
    with tempfile.TemporaryDirectory() as draft:
        dataset = StructureDataset.in_dir(draft)
        dataset.properties["dc:title"] = f"Features found in translations of {source}"
        dataset.add_provenance(wasGeneratedBy={"dc:title": f"mpwa-db {version('mpwa-db')}"})
        dataset.add_component("LanguageTable", "Family")
        dataset.add_component("ParameterTable")
        dataset.add_component("CodeTable")
        dataset.add_columns(
            "ValueTable",
            "Edition",
            *({"name": name.title(), "datatype": kind} for name, kind in _EVIDENCE.items()),
            *({"name": name, "separator": ";"} for name in map(str.title, _LISTS)),
        )
        dataset.write(
            LanguageTable=[_as_text(_language(edition)) for edition in languages.values()],
            ParameterTable=[{"ID": feature.id, "Name": feature.name} for feature in features],
            CodeTable=[
                {"ID": code, "Parameter_ID": feature, "Name": value}
                for (feature, value), code in codes.items()
            ],
            ValueTable=[
                _as_text(_value(number, row)) | {"Code_ID": codes[row["feature"], row["value"]]}
                for number, row in enumerate(rows, 1)
                if row["value"]
            ],
        )
        files = {folder / path.name: path.read_bytes() for path in Path(draft).iterdir()}
    make_folder(folder)
    write_outputs(files, _KIND)
    return folder / METADATA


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


def _value(number: int, row: Row) -> Row:
    copied = "value", "edition", *_EVIDENCE, *_LISTS
    return {"ID": str(number), "Language_ID": row["language"], "Parameter_ID": row["feature"]} | {
        name.title(): row[name] for name in copied
    }


def _as_text(row: Row) -> Row:
    """`row` with no text that a spreadsheet would run, be it a whole cell or an item of a list."""

    def guarded(cell: object) -> object:
        if isinstance(cell, list):
            return list(map(as_text, cell))
        return as_text(cell) if isinstance(cell, str) else cell

    return {column: guarded(cell) for column, cell in row.items()}
