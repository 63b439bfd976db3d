"""What Neo4j's own viewers need: a perspective for Bloom, and a style sheet for Neo4j Browser."""

import json
from collections.abc import Sequence
from datetime import date
from importlib.resources import files
from typing import Any
from uuid import NAMESPACE_OID, uuid5

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.library import declared_in, header
from mpwa_graphdb.store.statements import names_in, statement
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Annotation

_ANNOTATIONS = {"headword", *Annotation._fields} - {"form"}
# The indexed label and property from which Bloom completes a parameter of each type.
_SUGGESTIONS = {"verse": ("Verse", "reference"), "word": ("Token", "word")}


def perspective(store: Store) -> dict[str, Any]:
    """The shipped perspective with its search phrases, fitted to what this store holds."""
    editions = list_editions(store)
    today = date.today().strftime("%a %b %d %Y")
    dates = {"createdAt": today, "lastEditedAt": today}
    shipped: dict[str, Any] = json.loads(_shipped("perspective.json"))
    lacking = set() if any(edition.annotated for edition in editions) else _ANNOTATIONS
    for category in shipped["categories"][1:]:
        kept = [each for each in category["properties"] if each["name"] not in lacking]
        category.update(dates, properties=kept)
    return shipped | {
        "name": _name(shipped["name"], editions),
        "id": str(uuid5(NAMESPACE_OID, " ".join(edition.name for edition in editions))),
        "templates": [_phrase(name, today) for name in names_in("bloom")],
        **dates,
    }


def style_sheet() -> str:
    return _shipped("browser.grass")


def _shipped(name: str) -> str:
    return files("mpwa_graphdb.cypher").joinpath(f"bloom/{name}").read_text(encoding="utf-8")


def _name(product: str, editions: Sequence[Edition]) -> str:
    languages = list(dict.fromkeys(edition.language for edition in editions))
    more = f" and {len(languages) - 4} more" if len(languages) > 4 else ""
    return f"{product}: {', '.join(languages[:4])}{more}" if languages else product


def _phrase(name: str, today: str) -> dict[str, Any]:
    """A search phrase's file opens with the phrase, its description and its parameters."""
    lines = header(f"bloom/{name}")
    return {
        "id": f"tmpl:{name}",
        "text": lines[0],
        "name": lines[1],
        "cypher": "\n".join(statement(f"bloom/{name}").splitlines()[len(lines) :]).strip(),
        "params": [
            {
                "name": f"${parameter.name}",
                "dataType": "String",
                "suggestionLabel": _SUGGESTIONS[parameter.type][0],
                "suggestionProp": _SUGGESTIONS[parameter.type][1],
                "cypher": None,
            }
            for parameter in declared_in(lines)
        ],
        "createdAt": today,
        "hasCypherErrors": False,
    }
