"""Reading and checking the files of a bundle, short of tokenising them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePath

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts import ebible
from mpwa_graphdb.formats.texts.bundles import Bundle, book_in, is_workbook
from mpwa_graphdb.formats.texts.ebible_catalogue import Listing, read_catalogue
from mpwa_graphdb.formats.texts.faults import refuse
from mpwa_graphdb.formats.texts.formats import Reader, recognise
from mpwa_graphdb.formats.texts.paratext import read_project
from mpwa_graphdb.formats.texts.pieces import join_pieces
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, is_absent
from mpwa_graphdb.formats.texts.text_fabric import read_dataset
from mpwa_graphdb.formats.texts.word_attributes import implied_language
from mpwa_graphdb.formats.texts.workbook import read_workbook
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.languages import language_in_name
from mpwa_graphdb.text.references import is_bible_id


@dataclass
class BundleReader:
    """Reads bundles under the options of one load. `reader` and `books` are None for any."""

    reader: Reader | None
    encoding: str | None
    books: frozenset[int] | None
    columns: str | None = None
    languages: Sequence[str] = ()
    _catalogues: dict[PurePath, dict[str, Listing]] = field(default_factory=dict)

    def has_language(self, bundle: Bundle) -> bool:
        """Whether the bundle's name or eBible's catalogue tells its language."""
        with suppress(InputError):
            if bundle.kind == "file" and self._entry(bundle):
                return True
        return language_in_name(bundle.name) is not None

    def read(self, bundle: Bundle) -> list[RawEdition]:
        """The bundle's editions, with the verses that have text."""
        if bundle.kind == "text-fabric":
            drafts = [read_dataset(bundle.path, bundle.files)]
        elif bundle.kind == "books" and (bundle.files[1:] or bundle.beside):
            drafts = [self._project(bundle)]
        elif is_workbook(bundle.files[0]):
            drafts = self._workbook(bundle)
        else:
            drafts = self._alone(bundle)
        for draft in drafts:
            draft.verses = [verse for verse in draft.verses if not is_absent(verse.text)]
            draft.implied_language = implied_language(draft.verses)
        return drafts

    def settle(self, bundle: Bundle, drafts: list[RawEdition]) -> None:
        """Keep the wanted books, join the pieces of verses, and raise all that is wrong."""
        faults = [fault for draft in drafts for fault in draft.faults]
        is_skipped = not drafts and bundle.found and is_workbook(bundle.files[0])
        if not (is_skipped or faults) and not any(draft.verses for draft in drafts):
            skipped = next((draft.skipped for draft in drafts if draft.skipped), None)
            if skipped:
                cause = f"{skipped.cause.removesuffix('.')}, and there is no other text."
                raise InputError(skipped.file, cause, skipped.line)
            raise no_text(bundle.path, "it")
        prefixes = {f"{book:02}" for book in self.books or ()}
        for draft in drafts:
            if not draft.verses and not draft.faults:
                faults.append(no_text(bundle.path, f"the edition '{draft.label}'"))
            if prefixes:
                draft.verses = [
                    v for v in draft.verses if v.id[:2] in prefixes and is_bible_id(v.id)
                ]
            draft.verses, duplicates = join_pieces(draft.verses)
            faults += duplicates
        refuse(faults)

    def _workbook(self, bundle: Bundle) -> list[RawEdition]:
        """Folders hold all kinds of spreadsheets, so one that is no edition is only skipped."""
        try:
            drafts = read_workbook(bundle.files[0], self._source)
        except InputError as fault:
            if not bundle.found:
                raise
            log.warning("Skipped %s", fault)
            return []
        is_told = language_in_name(bundle.name) or any(draft.language for draft in drafts)
        is_bible = any(is_bible_id(verse.id) for draft in drafts for verse in draft.verses[:1])
        if bundle.found and not (is_told or is_bible):
            log.warning("Skipped %s, which has neither references nor a language.", bundle.path)
            return []
        return drafts

    def _source(self, source: DecodedFile) -> list[RawEdition]:
        source.columns, source.languages = self.columns, self.languages
        return (self.reader or recognise(source)).read(source)

    def _alone(self, bundle: Bundle) -> list[RawEdition]:
        source = bundle.files[0].read(self.encoding, self.books)
        source.columns, source.languages = self.columns, self.languages
        # A download that was cut short must not pass for plain text.
        is_ebible = bundle.folder == "corpus" and self._entry(bundle)
        reader = self.reader or (ebible if is_ebible else recognise(source))
        drafts = reader.read(source)
        if reader is ebible and (entry := self._entry(bundle)):
            drafts[0].language, drafts[0].title, drafts[0].licence = entry
        return drafts

    def _entry(self, bundle: Bundle) -> Listing | None:
        for file in bundle.beside:
            if file.path not in self._catalogues:
                self._catalogues[file.path] = read_catalogue(file)
            return self._catalogues[file.path].get(bundle.name.lower())
        return None

    def _project(self, bundle: Bundle) -> RawEdition:
        project, books, encoding = read_project(
            bundle.files, bundle.beside, self.encoding, bundle.found
        )
        for file in books:
            try:
                for book in self._source(file.read(encoding, self.books)):
                    project.verses += book.verses
                    project.faults += book.faults
                    project.skipped = project.skipped or book.skipped
            except InputError as fault:
                if not self.books or book_in(file) in {None, *self.books}:
                    project.faults.append(fault)
        project.verses.sort(key=lambda verse: verse.id[:2])
        return project


def no_text(file: object, what: str) -> InputError:
    return InputError(file, f"{what} has no text: every line or verse is blank.", 1)
