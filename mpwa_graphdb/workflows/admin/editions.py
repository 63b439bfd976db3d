"""Lists the editions, chooses the default of a language, and removes one."""

from mpwa_graphdb.errors import ConfirmationNeeded, unknown
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions, prefer, retire_edition
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.losses import losses


def editions(store: Store) -> list[Edition]:
    """Every edition, in the order of loading.

    Args:
        store: What `connect` returns.

    >>> [edition.language for edition in mpwa.editions(store)]
    ['deu', 'eng', 'fin', 'heb', 'swe']
    """
    return list_editions(store)


def set_default_edition(store: Store, name: str) -> Edition:
    """Make this edition the one that its language code means.

    Args:
        store: What `connect` returns.
        name: The edition's name.

    >>> mpwa.set_default_edition(store, "fin-x-demo").language
    'fin'
    """
    with writing(store):
        edition = Catalogue.of(store).edition(name)
        prefer(store, edition)
    return edition


def remove_edition(store: Store, name: str, *, yes: bool = False) -> None:
    """Remove the edition of exactly this name, with every run that links its tokens.

    Args:
        store: What `connect` returns.
        name: The edition's whole name.
        yes: Go ahead even if that destroys something.

    >>> _ = mpwa.load(store, "fra-x-demo.txt")
    >>> mpwa.remove_edition(store, "fra-x-demo", yes=True)
    """
    with writing(store):
        editions = {edition.name: edition for edition in list_editions(store)}
        if name not in editions:
            raise unknown("edition", name, editions)
        edition = editions[name]
        if not yes:
            raise ConfirmationNeeded(
                f"This removes {name} with its {edition.tokens:,} tokens."
                + losses(list_runs(store), [edition])
            )
        retire_edition(store, edition)
