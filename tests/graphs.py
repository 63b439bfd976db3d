"""Small stores whose links are known, built from files as a user would."""

import random
from itertools import combinations

import mpwa_graphdb as mpwa

# The aligner missed koira-כלב in verse 1. Both bridges have it.
TINY_TEXTS = {
    "fin": {"1": "koira nukkuu", "2": "kissa syö kalaa"},
    "heb": {"1": "ה כלב ישן", "2": "ה חתול אוכל דג"},
    "eng": {"1": "the dog sleeps", "2": "the cat eats fish"},
    "deu": {"1": "der Hund schläft", "2": "die Katze frisst Fisch"},
}
TINY_LINKS = {
    "fin-heb": {"1": "1-2", "2": "0-1 1-2 2-3"},
    "fin-eng": {"1": "0-1 1-2", "2": "0-1 1-2 2-3"},
    "fin-deu": {"1": "0-1", "2": "0-1 1-2"},
    "heb-eng": {"1": "0-0 1-1 2-2", "2": "0-0 1-1 2-2"},
    "deu-heb": {"1": "0-0 1-1", "2": "1-1 2-2 3-3"},
}


def write_rows(path, rows):
    path.write_text("".join(f"{key}\t{value}\n" for key, value in rows.items()), encoding="utf-8")
    return path


def write_texts(folder, texts):
    """One PBC file an edition. A bare language code `fin` makes the edition `fin-x-test`."""
    return [
        write_rows(folder / f"{name if '-' in name else f'{name}-x-test'}.txt", verses)
        for name, verses in texts.items()
    ]


def import_rows(store, folder, pair, rows, kind="aligned", **options):
    path = write_rows(folder / f"{pair.replace(':', '_')}.{kind}", rows)
    return mpwa.import_links(store, path, pair, kind=kind, **options)


def build(store, folder, texts, links=None):
    mpwa.load(store, write_texts(folder, texts))
    for pair, rows in (links or {}).items():
        import_rows(store, folder, pair, rows)


def random_graph(seed, languages=("fin", "heb", "eng", "deu", "swe"), verses=25):
    """Texts and links of a full graph, where a token may have several links into one edition."""
    rng = random.Random(seed)
    ids = [str(verse) for verse in range(1, verses + 1)]
    sizes = {(language, verse): rng.randint(1, 7) for language in languages for verse in ids}
    texts = {
        language: {v: " ".join(f"w{k}" for k in range(sizes[language, v])) for v in ids}
        for language in languages
    }

    def links(a, b, verse):
        cells = [(i, j) for i in range(sizes[a, verse]) for j in range(sizes[b, verse])]
        return " ".join(f"{i}-{j}" for i, j in cells if rng.random() < 0.2)

    pairs = combinations(languages, 2)
    return texts, {f"{a}-{b}": {v: links(a, b, v) for v in ids} for a, b in pairs}


def exported(store, pair, run="latest", **options):
    """Each verse's links as the default export writes them."""
    return dict(line.split("\t") for line in mpwa.export(store, pair, run=run, **options))


def value(store, statement, **parameters):
    """The one value that a statement returns."""
    [row] = mpwa.run_cypher(store, statement, parameters)
    [found] = row.values()
    return found


def census(store):
    """How many nodes each label has, and how many relationships each type."""
    nodes = "MATCH (n) RETURN labels(n)[0] AS name, count(*) AS count"
    edges = "MATCH ()-[r]->() RETURN type(r) AS name, count(*) AS count"
    return {row["name"]: row["count"] for row in mpwa.run_cypher(store, f"{nodes} UNION {edges}")}


def empty(store):
    """Delete everything, in batches so that real texts fit in the server's memory."""
    wipe = (
        "MATCH (n) WHERE NOT n:MpwaStore AND NOT n:MpwaLock WITH n LIMIT 10000 DETACH DELETE n "
        "RETURN count(*) AS deleted"
    )
    while store.transact(lambda tx: tx.run_text(wipe, {}))[0]["deleted"] == 10_000:
        pass
    store.transact(lambda tx: tx.run_text("MATCH (n:MpwaStore) SET n.serial = 0", {}))
