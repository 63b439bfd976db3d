"""Gives editions their language's name, family and coordinates, from Glottolog."""

import json
from pathlib import Path

from mpwa_graphdb.errors import some
from mpwa_graphdb.files import atomic_write, cache_folder, make_folder
from mpwa_graphdb.formats.glottolog import read_glottolog
from mpwa_graphdb.progress import log
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.pending import Task, note

CREDIT = "Glottolog 5.1: Hammarström, Forkel, Haspelmath and Bank, CC BY 4.0."
_KEPT = "glottolog.json"


def keep_glottolog(path: Path) -> None:
    """Keep what editions need of Glottolog's `languages.csv` in the cache, for every later load."""
    languages = {code: language._asdict() for code, language in read_glottolog(path).items()}
    with atomic_write(make_folder(cache_folder()) / _KEPT) as file:
        file.write(json.dumps(languages).encode())


def describe_languages(store: Store) -> int:
    """Describe each edition whose language the kept Glottolog knows, and return how many it knows.

    Without Glottolog, or with a local store that does not exist yet, nothing happens.
    """
    path = cache_folder() / _KEPT
    if not path.is_file() or (store.home and LocalServer(store.home).is_new):
        return 0
    try:
        languages = json.loads(path.read_bytes())
    except ValueError:
        log.warning("%s is damaged. Run mpwa-db fetch glottolog again.", path)
        return 0
    with writing(store):
        codes = [edition.language for edition in list_editions(store)]
        known = {code: languages[code] for code in codes if code in languages}

        def work(tx: Transaction) -> None:
            tx.run("store/describe_editions", languages=known)
            note(tx, [Task.of("languages")])

        store.transact(work)
    if lacking := sorted(set(codes) - set(known)):
        log.info("Glottolog has no language with the code %s.", some(lacking, 8))
    return sum(code in known for code in codes)
