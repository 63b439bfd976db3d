"""Turns what a user typed into the values of a query's parameters."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import Any

from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.corpora import list_corpora
from mpwa_graphdb.store.library import Parameter, Query, verses_between
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.text.references import parse_reference
from mpwa_graphdb.values.runs import KINDS, Run
from mpwa_graphdb.workflows.explore.query_reach import CHOICES
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, no_verse

_BOOLEANS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@dataclass(frozen=True)
class Checker:
    """Checks values against the store, reading each list at most once."""

    store: Store

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue.of(self.store)

    @cached_property
    def runs(self) -> Callable[..., list[Run]]:
        """Takes any names, and gives the runs that link all of those editions."""
        return cache(partial(list_runs, self.store))

    @cached_property
    def sources(self) -> list[str]:
        return [corpus.source for corpus in list_corpora(self.store)]

    def values(self, declared: Query, typed: Mapping[str, Any]) -> dict[str, Any]:
        """A value for each of the query's parameters, defaults included."""
        names = [parameter.name for parameter in declared.parameters]
        given = {key: value for key, value in typed.items() if value is not None}
        run = given.pop("run", None) if "links" in names else None
        if run is not None and given.setdefault("links", run) != run:
            raise MpwaError("Choose the links once: with --run or with --param links=...")
        for key in given:
            if key not in names:
                raise unknown(f"parameter of {declared.name}", key, names)
        missing = {p.name: p for p in declared.parameters if p.required and p.name not in given}
        if "source" in missing and (source := self.only_source()):
            given["source"] = source
            del missing["source"]
            log.info("The source is %s.", source)
        if missing:
            needs = "".join(f"\n  --param {p.name}=...  {p.description}" for p in missing.values())
            raise MpwaError(f"{declared.name} needs:{needs}")
        values = {
            p.name: self.checked(p, given.get(p.name, p.default)) for p in declared.parameters
        }
        if values.get("source") and values["source"] == values.get("target"):
            raise MpwaError(f"{values['source']} is both source and target. Name two editions.")
        if values.get("source") and values.get("verse"):
            values["verse"] = self._holding(str(values["source"]), str(values["verse"]))
        if "via" in values and values["via"] is None and values.get("links") == "best":
            # The source of a corpus is linked with every edition, and so leads to all of them.
            others = () if values["source"] in self.sources else self.sources
            values["via"] = next((s for s in others if self.runs(values["source"], s)), None)
        return values

    def only_source(self) -> str | None:
        """The source of `predict --source`, or else the annotated edition, if there is just one."""
        annotated = [edition.name for edition in self.catalogue.editions if edition.annotated]
        found = self.sources or annotated
        return found[0] if len(found) == 1 else None

    def checked(self, parameter: Parameter, value: Any) -> str | int | float | None:
        if value is None:
            return None
        if isinstance(value, list | tuple | set):
            raise MpwaError(f"{parameter.name} takes one value, not {len(value)}.")
        text = str(value)
        match parameter.type:
            case "edition":
                return self.catalogue.edition(text).name
            case "annotated edition":
                return self.catalogue.annotated(text).name
            case "links" if text in CHOICES:
                return text
            case "links":
                ids = [run.id for run in self.runs() if run.kind in KINDS]
                return _among("choice of links", text, [*CHOICES, *ids])
            case "concepts run":
                ids = [run.id for run in self.runs() if run.kind == "concepts"]
                return _among("run of concepts", text, ids)
            case "verse":
                return self._verse(text)
            case "boolean":
                if text.lower() not in _BOOLEANS:
                    raise MpwaError(f"{parameter.name} takes true or false, not '{text}'.")
                return _BOOLEANS[text.lower()]
            case "integer":
                if not (text.isdecimal() and len(text) < 10):
                    raise MpwaError(f"{parameter.name} takes a whole number from 0, not '{text}'.")
                return int(text)
            case "number":
                try:
                    return float(text)
                except ValueError:
                    raise MpwaError(f"{parameter.name} takes a number, not '{text}'.") from None
            case "word" | "feature":
                if not text.strip():
                    raise MpwaError(f"{parameter.name} is empty. Give a {parameter.type}.")
                return text.strip()
            case "text":
                return text
        raise MpwaError(f"The query declares {parameter.name} with no known type.")

    def _holding(self, source: str, verse: str) -> str:
        """The shared id of the source's span that holds a verse, or else the verse's own."""
        outline = self.catalogue.outline(self.catalogue.edition(source))
        return verse if verse in outline.size else next(iter(outline.covering(verse, verse)), verse)

    def _verse(self, typed: str) -> str:
        for verse in (parse_reference(typed), typed):
            if verse and verses_between(self.store, verse, verse):
                return verse
        raise no_verse(typed, self.catalogue)


def _among(what: str, name: str, known: list[str]) -> str:
    if name not in known:
        raise unknown(what, name, known)
    return name
