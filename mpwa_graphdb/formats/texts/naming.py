"""The name and language of each edition: from the user, else its metadata, else its file's name."""

import re
from collections.abc import Iterable, Sequence
from itertools import product
from string import ascii_lowercase

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.texts.bundles import Bundle, language_of_book
from mpwa_graphdb.formats.texts.source import RawEdition
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.languages import language_code, language_in_name, languages_in_name

_COLUMNS = "If some columns of a table are no texts, choose the others: --columns 1,2."


class Namer:
    """Hands out the values of `--edition` and `--language` to editions in the order they come."""

    def __init__(
        self, edition: str | None, language: str | None, needs_language: bool = True
    ) -> None:
        private = () if needs_language else product("q", ascii_lowercase[:20], ascii_lowercase)
        self._spare_codes = map("".join, private)
        self._names = [] if edition is None else [_name(name) for name in edition.split(",")]
        self.codes = [] if language is None else [_code(code) for code in language.split(",")]
        self._taken: dict[str, Bundle] = {}
        self._count = 0
        self._is_exact = True

    def has_names(self, editions: int) -> bool:
        """Whether the user named so many editions one by one, or gave each its own language."""
        return max(len(self._names), len(self.codes)) >= editions

    def skip(self) -> None:
        """Pass over a file that could not be read, and so may hold any number of editions."""
        self._count += 1
        self._is_exact = False

    def identify(self, bundle: Bundle, drafts: Sequence[RawEdition]) -> list[tuple[str, str]]:
        """The name and language of each edition in `bundle`."""
        start, end = self._count, self._count + len(drafts)
        self._count = end
        self._check_enough(end)
        if len(self.codes) == 1 and len(drafts) > 1:
            cause = (
                f"it holds {len(drafts)} editions. Give --language a code for each: fin,heb. "
                + _COLUMNS
            )
            raise InputError(bundle.path, cause)
        given = self.codes if len(self.codes) == 1 else self.codes[start:end]
        languages = given or languages_of(bundle, drafts, self._spare_codes)
        names = self._names[start:end] or _names(bundle, drafts, languages)
        for name in names:
            if name in self._taken:
                cause = (
                    f"it and {self._taken[name].path} would both be the edition '{name}'. "
                    "Rename one, or give --edition a name for each."
                )
                raise InputError(bundle.path, cause)
            self._taken[name] = bundle
        return list(zip(names, languages, strict=True))

    def finish(self) -> None:
        """Refuse values that no edition took."""
        for option, values in ("--edition", self._names), ("--language", self.codes):
            if self._is_exact and len(values) > self._count:
                raise _miscounted(option, values, str(self._count))

    def _check_enough(self, editions: int) -> None:
        if 0 < len(self._names) < editions:
            raise _miscounted("--edition", self._names, f"at least {editions}")
        if 1 < len(self.codes) < editions:
            raise _miscounted("--language", self.codes, f"at least {editions}")


def _miscounted(option: str, values: list[str], editions: str) -> MpwaError:
    return MpwaError(
        f"{option} names {len(values)}, but the files hold {editions} edition(s). "
        f"Give one value for each edition, separated by commas. {_COLUMNS}"
    )


def _name(typed: str) -> str:
    name = typed.strip()
    if not name or ":" in name or not name.isprintable():
        raise MpwaError(f"{typed!r} cannot name an edition: give --edition text with no ':' in it.")
    return name


def _code(typed: str) -> str:
    code = language_code(typed)
    if code is None:
        raise MpwaError(f"'{typed}' is not a language. Give --language an ISO 639 code: fin or fi.")
    return code


def languages_of(
    bundle: Bundle, drafts: Sequence[RawEdition], spare: Iterable[str] = ()
) -> list[str]:
    """Each edition's language. One that is not known takes the next `spare` code, if any."""
    hinted: tuple[str | None, ...]
    hinted = (_hint(bundle),) if len(drafts) == 1 else languages_in_name(bundle.name)
    if len(hinted) != len(drafts):
        hinted = (None,) * len(drafts)
    languages = [
        draft.language or hint or draft.implied_language or next(iter(spare), None)
        for draft, hint in zip(drafts, hinted, strict=True)
    ]
    if not all(languages):
        example = "fin" if len(drafts) == 1 else f"fin,heb (it holds {len(drafts)} editions)"
        cause = f"neither its content nor its name tells the language. Pass --language {example}."
        raise InputError(bundle.path, f"{cause} {_COLUMNS}" if drafts[1:] else cause)
    return list(filter(None, languages))


def _hint(bundle: Bundle) -> str | None:
    if bundle.kind == "file":
        return language_in_name(bundle.name)
    by_file = language_of_book(bundle.files[0]) if len(bundle.files) == 1 else None
    if bundle.name == bundle.folder:
        return language_in_name(bundle.folder) or by_file
    named_after_book = book_number(bundle.name.lstrip("0123456789-_"))
    by_name = None if named_after_book else language_in_name(bundle.name)
    return by_file or by_name or language_in_name(bundle.folder)


def _names(bundle: Bundle, drafts: Sequence[RawEdition], languages: list[str]) -> list[str]:
    if len(drafts) == 1:
        return [_tidy(drafts[0].name or bundle.name) or languages[0]]
    stem = ".".join(part for part in bundle.name.split(".") if not languages_in_name(part))
    endings = [
        language if languages.count(language) == 1 else draft.label
        for draft, language in zip(drafts, languages, strict=True)
    ]
    return [_tidy(f"{stem}.{ending}") for ending in endings]


def _tidy(name: str) -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in name)
    return re.sub(r"[:,\s]+", "-", printable).strip("-.")
