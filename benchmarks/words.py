"""An index on tokens against `Word` nodes, as ways to find a word's tokens in one edition."""

from statistics import median

import mpwa_graphdb as mpwa
from benchmarks.corpus import PAIRS, Bench, parse, print_table
from benchmarks.storing import scratch_server, stored_bytes, timed
from mpwa_graphdb.store.schema import finish_indexes

WORD_INDEX = "CREATE INDEX FOR (word:Word) ON (word.word, word.edition)"
WORD_NODES = """MATCH (:Edition {name: $edition})<-[:FROM]-()<-[:IN]-(token)
WITH token.word AS folded, collect(token) AS tokens
CREATE (word:Word {word: folded, edition: $edition})
FOREACH (token IN tokens | CREATE (token)-[:SPELLS]->(word))"""
BY_INDEX = "MATCH (token:Token {word: $word, edition: $edition}) RETURN count(token.position)"
BY_NODE = """MATCH (:Word {word: $word, edition: $edition})<-[:SPELLS]-(token)
RETURN count(token.position)"""
# A word of one language, and a token that every edition has.
WORDS = ("jumala", ",")


def compare(bench: Bench) -> list[dict[str, object]]:
    with scratch_server(bench.work / "words") as server, mpwa.connect(server.home) as store:
        paths = bench.texts("fin", "grc")
        mpwa.build(store, paths, PAIRS["fin-grc"], bridges="none", books="MAT-REV")
        editions = mpwa.editions(store)

        def size() -> float:
            server.stop()
            store.close()
            return stored_bytes(server.home) / sum(edition.tokens for edition in editions)

        def add_nodes() -> None:
            store.transact(lambda tx: tx.run_text(WORD_INDEX, {}))
            store.write("store/await_indexes")
            for edition in editions:
                mpwa.run_cypher(store, WORD_NODES, {"edition": edition.name}, write=True)

        def milliseconds(statement: str, word: str) -> int:
            asked = {"word": word, "edition": editions[0].name}
            times = [timed(lambda: mpwa.run_cypher(store, statement, asked)) for _ in range(50)]
            return round(1000 * median(times[25:]))

        store.write("store/drop_word_index")
        rows, before = [], size()
        for name, add, statement in (
            ("Index on `Token.word`", lambda: finish_indexes(store), BY_INDEX),
            ("`Word` nodes", add_nodes, BY_NODE),
        ):
            mpwa.editions(store)  # starts the server
            row = {"": name, "Seconds to add": round(timed(add))}
            row |= {f"Finding `{word}`, ms": milliseconds(statement, word) for word in WORDS}
            rows.append(row | {"Bytes a token": round((after := size()) - before)})
            before = after
        return rows


if __name__ == "__main__":
    print_table("Ways to find a word", compare(parse(__doc__, ["words"])[0]))
