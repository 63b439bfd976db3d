"""Reading and checking the files of a bundle, short of tokenising them."""

import re
from dataclasses import dataclass, field
from pathlib import PurePath

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts import ebible
from mpwa_graphdb.formats.texts.bundles import Bundle
from mpwa_graphdb.formats.texts.ebible_catalogue import Entry, read_catalogue
from mpwa_graphdb.formats.texts.faults import refuse
from mpwa_graphdb.formats.texts.files import File
from mpwa_graphdb.formats.texts.formats import Reader, recognise
from mpwa_graphdb.formats.texts.paratext import read_project
from mpwa_graphdb.formats.texts.pieces import join_pieces
from mpwa_graphdb.formats.texts.source import Draft
from mpwa_graphdb.formats.texts.text_fabric import read_dataset
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.references import is_bible_id

_BOOK_CODE = re.compile(rb'(?:\\id\s+|code"?\s*[=:]\s*")(\w{3})')


@dataclass
class BundleReader:
    """Reads bundles under the options of one load. `reader` and `books` are None for any."""

    reader: Reader | None
    encoding: str | None
    books: frozenset[int] | None
    _catalogues: dict[PurePath, dict[str, Entry]] = field(default_factory=dict)

    def read(self, bundle: Bundle) -> list[Draft]:
        """The bundle's editions, with the verses that have text."""
        if bundle.kind == "text-fabric":
            drafts = [read_dataset(bundle.path, bundle.files)]
        elif bundle.kind == "books" and (bundle.files[1:] or bundle.beside):
            drafts = [self._project(bundle)]
        else:
            drafts = self._alone(bundle)
        for draft in drafts:
            draft.verses = [verse for verse in draft.verses if verse.text.strip()]
        return drafts

    def settle(self, bundle: Bundle, drafts: list[Draft]) -> None:
        """Keep the wanted books, join the pieces of verses, and raise all that is wrong."""
        faults = [fault for draft in drafts for fault in draft.faults]
        if not faults and not any(draft.verses for draft in drafts):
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

    def _alone(self, bundle: Bundle) -> list[Draft]:
        source = bundle.files[0].read(self.encoding, self.books)
        entry = self._entry(bundle)
        # A download that was cut short must not pass for plain text.
        is_ebible = entry and bundle.path.parent.name == "corpus"
        reader = self.reader or (ebible if is_ebible else recognise(source))
        drafts = reader.read(source)
        if entry and reader is ebible:
            drafts[0].language, drafts[0].title, drafts[0].licence = entry
        return drafts

    def _entry(self, bundle: Bundle) -> Entry | None:
        for file in bundle.beside:
            if file.path not in self._catalogues:
                self._catalogues[file.path] = read_catalogue(file)
            return self._catalogues[file.path].get(bundle.name.lower())
        return None

    def _project(self, bundle: Bundle) -> Draft:
        project, encoding = read_project(bundle.beside, self.encoding)
        for file in bundle.files:
            try:
                source = file.read(encoding, self.books)
                for book in (self.reader or recognise(source)).read(source):
                    project.verses += book.verses
                    project.faults += book.faults
            except InputError as fault:
                if self._may_be_wanted(file):
                    project.faults.append(fault)
        project.verses.sort(key=lambda verse: verse.id[:2])
        return project

    def _may_be_wanted(self, file: File) -> bool:
        code = _BOOK_CODE.search(file.start)
        return not (self.books and code) or book_number(code[1].decode()) in self.books


def no_text(file: object, what: str) -> InputError:
    return InputError(file, f"{what} has no text: every line or verse is blank.", 1)
