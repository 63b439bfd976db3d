"""Writes what `find_features` found as a CLDF StructureDataset."""

import re
import shutil
import tempfile
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.files import atomic_write, make_folder
from mpwa_graphdb.typology.catalogue import FEATURES
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.typology.features import Row

METADATA = "StructureDataset-metadata.json"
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
    ours = (folder / METADATA).is_file() and b"mpwa-db" in (folder / METADATA).read_bytes()
    for name in (METADATA, "values.csv", "languages.csv", "parameters.csv", "codes.csv"):
        if not ours and (folder / name).exists():
            raise MpwaError(f"{folder / name} is not from mpwa-db. Choose another folder.")


def write_cldf(folder: Path, rows: Sequence[Row], editions: Sequence[Edition], source: str) -> Path:
    """Write the rows that have a value, and return the path of the dataset's metadata."""
    from pycldf import StructureDataset

    check_folder(folder)
    by_name = {edition.name: edition for edition in editions}
    languages = {row["language"]: by_name[row["edition"]] for row in rows}
    features = [FEATURES[feature] for feature in dict.fromkeys(row["feature"] for row in rows)]
    codes = {(f.id, value): f"{f.id}-{n}" for f in features for n, value in enumerate(f.values, 1)}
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
            LanguageTable=list(map(_language, languages.values())),
            ParameterTable=[{"ID": feature.id, "Name": feature.name} for feature in features],
            CodeTable=[
                {"ID": code, "Parameter_ID": feature, "Name": value}
                for (feature, value), code in codes.items()
            ],
            ValueTable=[
                _value(number, row) | {"Code_ID": codes[row["feature"], row["value"]]}
                for number, row in enumerate(rows, 1)
                if row["value"]
            ],
        )
        for path in Path(draft).iterdir():
            with path.open("rb") as new, atomic_write(make_folder(folder) / path.name) as file:
                shutil.copyfileobj(new, file)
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
