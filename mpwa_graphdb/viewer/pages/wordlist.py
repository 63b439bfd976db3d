"""The comparative word list."""

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.typology.concepts import concept_lists
from mpwa_graphdb.viewer.pages import Asked, Json, items_of, source_of
from mpwa_graphdb.viewer.pages.showing import cypher, how

_NOTE = (
    "The list chooses among these renderings. It looks only at a lemma's right senses, joins forms "
    "with one stem, and drops chance links, so its words take the command."
)


def words(store: Store, asked: Asked) -> Json:
    concepts, source = items_of(asked, "concepts"), source_of(store, asked)
    # An address must not make the server read a file.
    if files := [name for name in concepts if "." in name or "/" in name]:
        raise MpwaError(
            f"'{files[0]}' looks like a file, which only mpwa-db wordlist reads. "
            "Type English words, or the name of a list."
        )
    found = mpwa.wordlist(store, source, concepts)
    lemmas = sorted({lemma for row in found.rows for lemma in row["lemmas"]})
    statement = cypher("viewer/renderings_of_lemmas", lemmas=lemmas, source=found.source)
    return {
        "source": found.source,
        "rows": found.rows,
        "colexifications": found.colexifications,
        "lists": sorted(concept_lists()),
        "how": how([statement], "wordlist", note=_NOTE, source=source, concepts=",".join(concepts)),
    }
