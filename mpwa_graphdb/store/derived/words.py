"""`Lexeme` nodes, and the `FORM_OF` edges that lead from tokens to them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.text.lexemes.wording import Lexeme, Wording
from mpwa_graphdb.values.editions import Edition, Outline

NODES_A_BATCH = 5000
VERSES_A_BATCH = 500
EDGES_A_BATCH = 20_000


class StoredLexeme(NamedTuple):
    id: str
    lexeme: Lexeme
    language: str


def read_nodes(store: Store, edition: str) -> list[StoredLexeme]:
    [row] = store.read("derived/read_lexemes", edition=edition)
    return [
        StoredLexeme(id, Lexeme(form, tuple(forms or ()), count, gloss), language)
        for id, form, forms, count, gloss, language in row["lexemes"]
    ]


def read_lexemes(store: Store, edition: str) -> list[Lexeme]:
    return [node.lexeme for node in read_nodes(store, edition)]


def lexeme_properties(edition: Edition, lexeme: Lexeme) -> dict[str, Any]:
    """What the `Lexeme` node holds."""
    return {
        "form": lexeme.form,
        "forms": lexeme.forms,
        "edition": edition.name,
        "language": edition.language,
        "count": lexeme.tokens,
        "gloss": lexeme.gloss,
    }


def delete_nodes(store: Store, nodes: Sequence[StoredLexeme]) -> None:
    for ids in batches((node.id for node in nodes), NODES_A_BATCH):
        # A source's article alone may have more edges than one transaction should delete.
        while store.write("derived/delete_lexemes", ids=ids, batch=EDGES_A_BATCH)[0]["left"]:
            pass


class Words:
    """An edition's words as they are stored, and as they are in `wording`."""

    def __init__(self, store: Store, edition: Edition, outline: Outline, wording: Wording) -> None:
        self._store, self._edition, self._outline, self._wording = store, edition, outline, wording
        self._nodes = read_nodes(store, edition.name)
        self._ids = {node.lexeme.form: node.id for node in self._nodes}

    def wrong_words(self) -> list[str]:
        """The forms of the words whose nodes are missing, surplus or not as they should be."""
        surplus = [node.lexeme for node in self._surplus()]
        return sorted({str(lexeme.form) for lexeme in (*self._changed(), *surplus)})

    def wrong_verses(self) -> list[str]:
        """The own ids of the verses in which a token lacks its edge, or has another."""
        return [verse for verse, _ in self._wrong_tokens()]

    def update(self) -> None:
        surplus = self._surplus()
        wrong = list(self._wrong_tokens() if self._nodes else self._tokens(self._outline.verses))
        for batch in batches(self._changed(), NODES_A_BATCH):
            rows = [[self._ids.get(w.form), lexeme_properties(self._edition, w)] for w in batch]
            [written] = self._store.write("derived/write_lexemes", rows=rows)
            self._ids |= zip(written["forms"], written["ids"], strict=True)
        # Writers would wait for each other at the commonest words, so there is only one.
        with progress(f"Finding the words of {self._edition.name}", len(wrong)) as advance:
            for verses in batches(wrong, VERSES_A_BATCH):
                self._write(dict(verses))
                advance(len(verses))
        delete_nodes(self._store, surplus)

    def _changed(self) -> list[Lexeme]:
        language = self._edition.language
        kept = (node for node in self._nodes if self._ids[node.lexeme.form] == node.id)
        stored = {node.lexeme for node in kept if node.language == language}
        return [lexeme for lexeme in self._wording.lexemes if lexeme not in stored]

    def _surplus(self) -> list[StoredLexeme]:
        wanted = {self._ids.get(lexeme.form) for lexeme in self._wording.lexemes}
        return [node for node in self._nodes if node.id not in wanted]

    def _tokens(self, verses: Sequence[str]) -> Iterator[tuple[str, dict[int, int]]]:
        """For each own verse id, every position with the number of its word, or -1."""
        for verse in verses:
            yield verse, dict(enumerate(self._wording.words_in(self._outline.to_shared[verse])))

    def _wrong_tokens(self) -> Iterator[tuple[str, dict[int, int]]]:
        """`_tokens`, for those whose edges differ."""
        ids = [self._ids.get(lexeme.form, "new") for lexeme in self._wording.lexemes]

        def read(verses: Sequence[str]) -> list[tuple[str, dict[int, int]]]:
            [row] = self._store.read("derived/read_forms", edition=self._edition.id, verses=verses)
            stored, found = dict(zip(row["verses"], row["ids"], strict=True)), []
            for verse, words in self._tokens(verses):
                wrong = {
                    position: word
                    for (position, word), has in zip(words.items(), stored[verse], strict=True)
                    if has != (ids[word] if word >= 0 else "")
                }
                found += [(verse, wrong)] if wrong else []
            return found

        with threads(2) as pool:
            yield from chain.from_iterable(pool.map(read, batches(self._outline.verses, 2000)))

    def _write(self, verses: Mapping[str, Mapping[int, int]]) -> None:
        used = sorted({word for words in verses.values() for word in words.values()} - {-1})
        at: dict[int, int] = {word: place for place, word in enumerate(used)}
        self._store.write(
            "derived/write_forms",
            edition=self._edition.id,
            lexemes=[self._ids[self._wording.lexemes[word].form] for word in used],
            rows=[
                [v, list(words), list(map(at.get, words.values()))] for v, words in verses.items()
            ],
        )
