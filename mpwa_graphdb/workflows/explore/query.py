"""Runs a query of the library, having checked what the user gave it."""

from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import Any

from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.library import (
    Parameter,
    Query,
    find_query,
    tags,
    verses_between,
    vocabulary,
)
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.references import parse_reference
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, no_verse

# What a `links` parameter may name beside a run: the kind of run, and the command that makes one.
_LINKS = {
    "aligned": ("alignment", "align"),
    "latest": ("prediction", "predict"),
    "gold": ("gold", "import --as gold"),
}


@retry_if_swept
def query(store: Store, name: str, /, **parameters: Any) -> list[dict[str, Any]]:
    """The rows of a query in cypher/queries/. Numbers and verses may be given as people type them.

    `run` is another name for the parameter `links`.
    """
    declared = find_query(name)
    checker = _Checker(store)
    values = {
        parameter.name: None if value is None else checker.checked(parameter, value)
        for parameter, value in _with_defaults(declared, parameters).items()
    }
    rows = store.read(f"queries/{name}", **values)
    if not rows:
        checker.explain_nothing(declared, values)
    return rows


def _with_defaults(declared: Query, given: Mapping[str, Any]) -> dict[Parameter, Any]:
    names = [parameter.name for parameter in declared.parameters]
    given = {key: value for key, value in given.items() if value is not None}
    run = given.pop("run", None) if "links" in names else None
    if run is not None and given.setdefault("links", run) != run:
        raise MpwaError("Choose the links once: with --run or with --param links=...")
    for key in given:
        if key not in names:
            raise unknown(f"parameter of {declared.name}", key, names)
    if missing := [p for p in declared.parameters if p.required and p.name not in given]:
        needs = "".join(f"\n  --param {p.name}=...  {p.description}" for p in missing)
        raise MpwaError(f"{declared.name} needs:{needs}")
    return {p: given.get(p.name, p.default) for p in declared.parameters}


@dataclass(frozen=True)
class _Checker:
    """Checks values against the store, reading each list at most once."""

    store: Store

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue.of(self.store)

    @cached_property
    def runs(self) -> list[Run]:
        return list_runs(self.store)

    def checked(self, parameter: Parameter, value: Any) -> str | int | float:
        text = str(value)
        match parameter.type:
            case "edition":
                return self.catalogue.edition(text).name
            case "annotated edition":
                return self.catalogue.annotated(text).name
            case "links":
                return self._run("choice of links", text, [kind for kind, _ in _LINKS.values()])
            case "concepts run":
                return self._run("run of concepts", text, ["concepts"])
            case "verse":
                return self._verse(text)
            case "integer":
                if not (text.isdecimal() and len(text) < 10):
                    raise MpwaError(f"{parameter.name} takes a whole number from 0, not '{text}'.")
                return int(text)
            case "number":
                try:
                    return float(text)
                except ValueError:
                    raise MpwaError(f"{parameter.name} takes a number, not '{text}'.") from None
            case "word" | "feature" | "text":
                return text
        raise MpwaError(f"The query declares {parameter.name} with no known type.")

    def explain_nothing(self, declared: Query, values: Mapping[str, Any]) -> None:
        """Raise if an empty answer comes of a word or of links that the store lacks."""
        given = [
            (p.type, values[p.name]) for p in declared.parameters if values[p.name] is not None
        ]
        editions = [value for kind, value in given if kind.endswith("edition")]
        for kind, value in given:
            if kind in ("word", "feature") and editions:
                self._require_word(kind, value, self.catalogue.edition(editions[0]))
            elif kind == "links":
                self._require_links(value, editions)

    def _run(self, what: str, name: str, kinds: list[str]) -> str:
        known = [alias for alias, (kind, _) in _LINKS.items() if kind in kinds]
        if name not in known:
            known += [run.id for run in self.runs if run.kind in kinds]
        if name not in known:
            raise unknown(what, name, known)
        return name

    def _verse(self, typed: str) -> str:
        for verse in (parse_reference(typed), typed):
            if verse and verses_between(self.store, verse, verse):
                return verse
        raise no_verse(typed)

    def _require_word(self, kind: str, word: str, edition: Edition) -> None:
        known = vocabulary(self.store, edition)
        features = tags(self.store, edition) if kind == "feature" else []
        if fold(word) not in known and word not in features:
            known |= {fold(feature): feature for feature in features}
            near = [known[match] for match in get_close_matches(fold(word), known, n=5)]
            advice = f" Did you mean {', '.join(near)}?" if near else ""
            raise MpwaError(f"{edition.name} has no {kind} '{word}'.{advice}")

    def _require_links(self, name: str, editions: list[str]) -> None:
        kind, command = _LINKS.get(name, (None, None))
        chosen = [run for run in self.runs if name == run.id or kind == run.kind]
        if any(set(editions) <= set(run.editions) for run in chosen):
            return
        what = " and ".join(editions) or "any edition"
        if not kind:
            raise MpwaError(f"Run {chosen[0]} has no links of {what}.")
        raise MpwaError(f"There is no {kind} run of {what}. Make one with mpwa-db {command}.")
