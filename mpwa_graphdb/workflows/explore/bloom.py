"""What Neo4j's own viewers need: a perspective for Bloom, and a style sheet for Neo4j Browser."""

import json
from collections.abc import Sequence
from importlib.resources import files
from time import time
from typing import Any
from uuid import NAMESPACE_OID, uuid5

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.library import declared_in, header
from mpwa_graphdb.store.statements import names_in, statement
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.texts import Annotation

Json = dict[str, Any]

_ANNOTATIONS = {"headword", *Annotation._fields} - {"form"}
# The indexed label and property from which Bloom completes a parameter of each type.
_SUGGESTIONS = {"verse": ("Verse", "reference"), "word": ("Lexeme", "form")}


def perspective(store: Store) -> dict[str, Any]:
    """A perspective in Bloom's format 2.4, from cypher/bloom/, fitted to what this store holds."""
    editions = list_editions(store)
    now = int(time() * 1000)
    dates = {"createdAt": now, "lastEditedAt": now}
    style = json.loads(_shipped("perspective.json"))
    nodes = style["nodes"]
    if not any(edition.annotated for edition in editions):
        held = nodes["Token"]["properties"]
        nodes["Token"]["properties"] = {k: v for k, v in held.items() if k not in _ANNOTATIONS}
    return {
        "name": _name("mpwa-db", editions),
        "id": str(uuid5(NAMESPACE_OID, " ".join(edition.name for edition in editions))),
        "version": "2.4.0",
        **dates,
        "categories": [_category(k, *each) | dates for k, each in enumerate(nodes.items(), 1)],
        "labels": {label: _properties(label, node) for label, node in nodes.items()},
        "relationshipTypes": [_relationship(name, style) for name in style["relationships"]],
        "palette": {"colors": [node["color"] for node in nodes.values()], "currentIndex": 0},
        "templates": [_phrase(name, now) for name in names_in("bloom")],
        "sceneActions": [_action(name, now) for name in names_in("bloom/actions")],
        "hiddenRelationshipTypes": style["hidden"],
        "hiddenCategories": [],
        "hideUncategorisedData": True,
        "isAuto": False,
        "parentPerspectiveId": None,
        "metadata": {
            "pathSegments": [
                {"source": source, "relationshipType": name, "target": target}
                for source, name, target in style["paths"]
            ],
            "indexes": [
                {"label": label, "type": "native", "propertyKeys": keys}
                for label, keys in style["indexes"].items()
            ],
            "stats": {"labels": {}, "relationshipTypes": {}},
        },
    }


def style_sheet() -> str:
    return _shipped("browser.grass")


def _shipped(name: str) -> str:
    return files("mpwa_graphdb.cypher").joinpath(f"bloom/{name}").read_text(encoding="utf-8")


def _name(product: str, editions: Sequence[Edition]) -> str:
    languages = list(dict.fromkeys(edition.language for edition in editions))
    more = f" and {len(languages) - 4} more" if len(languages) > 4 else ""
    return f"{product}: {', '.join(languages[:4])}{more}" if languages else product


def _category(number: int, label: str, node: Json) -> Json:
    properties = [
        {"name": name, "exclude": False, "dataType": kind}
        for name, kind in node["properties"].items()
    ]
    named = {"id": number, "name": label, "labels": [label], "icon": "no-icon"}
    return named | node | {"properties": properties}


def _relationship(name: str, style: Json) -> Json:
    own = style["relationships"][name]
    rules = {"styleRules": [style["widthByShare"]]} if name == "RENDERED_AS" else {}
    named = {"id": name, "name": name, "captionKeys": ["0_REL_TYPE_CAPTION_KEY"]}
    return {**named, **own, "properties": _properties(name, own), **rules}


def _properties(owner: str, style: Json) -> list[Json]:
    return [
        {"propertyKey": name, "type": owner, "dataType": kind}
        for name, kind in style["properties"].items()
    ]


def _saved(file: str, now: int) -> Json:
    """What search phrases and scene actions have alike."""
    cypher = "\n".join(statement(file).splitlines()[len(header(file)) :]).strip()
    return {"cypher": cypher, "createdAt": now, "isUpdateQuery": None, "hasCypherErrors": False}


def _action(name: str, now: int) -> Json:
    """A scene action's file opens with its name in Bloom's menu."""
    file = f"bloom/actions/{name}"
    named = {"id": str(uuid5(NAMESPACE_OID, file)), "name": header(file)[0]}
    return {**named, "categories": None, "relationshipTypes": None, **_saved(file, now)}


def _phrase(name: str, now: int) -> Json:
    """A search phrase's file opens with the phrase, its description and its parameters."""
    lines = header(f"bloom/{name}")
    parameters = [
        {
            "name": f"${parameter.name}",
            "dataType": "String",
            "collapsed": False,
            "suggestionLabel": _SUGGESTIONS[parameter.type][0],
            "suggestionProp": _SUGGESTIONS[parameter.type][1],
            "suggestionBoolean": False,
            "cypher": None,
        }
        for parameter in declared_in(lines)
    ]
    named = {"id": f"tmpl:{name}", "text": lines[0], "name": lines[1], "params": parameters}
    return named | _saved(f"bloom/{name}", now)
