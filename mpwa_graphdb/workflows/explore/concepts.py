"""Groups a passage's tokens into concepts: the words that say one thing in all editions."""

from collections.abc import Sequence
from dataclasses import replace

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store import runs
from mpwa_graphdb.store.communities import explaining_aura, projecting, write_concepts
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.library import verses_between
from mpwa_graphdb.store.links import make_edges
from mpwa_graphdb.store.scoring import require_gds
from mpwa_graphdb.text.references import is_bible_id, parse_passage
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.align.realign import realign
from mpwa_graphdb.workflows.shared.catalogue import Catalogue


def find_concepts(store: Store, passage: str) -> Run:
    """Store the Louvain communities of the aligner's links in a passage such as `John 3:16-18`.

    The query `concepts` lists them.

    Args:
        store: What `connect` returns.
        passage: Such as `John 3:16-18`, or line numbers: `1-20`.

    >>> mpwa.find_concepts(store, "1-3").verses
    3
    """
    with explaining_aura(store.login), writing(store):
        require_gds(store, "Finding concepts")
        verses = _verses(store, passage)
        alignments = runs.list_runs(store, kind="alignment")
        outdated = [run for run in alignments if not set(verses).isdisjoint(run.changed)]
        realign(store, Catalogue.of(store).in_memory(), outdated)
        make_edges(store, alignments, verses)
        run = runs.begin(store, Run("concepts", "louvain", (), {"passage": passage}))
        used: set[str] = set()
        with projecting(store), progress("Finding concepts", len(verses)) as advance:
            for verse in verses:
                links, inputs = write_concepts(store, run, verse, [each.id for each in alignments])
                run = replace(run, verses=run.verses + bool(links), links=run.links + links)
                used.update(inputs)
                advance(1)
        if not run.links:
            raise MpwaError(f"'{passage}' has no aligned words. Run mpwa-db align first.")
        return runs.finish(store, _made_from(run, [each for each in alignments if each.id in used]))


def _made_from(run: Run, inputs: Sequence[Run]) -> Run:
    editions = sorted({name for each in inputs for name in each.editions})
    return replace(run, editions=tuple(editions), inputs=tuple(each.id for each in inputs))


def _verses(store: Store, passage: str) -> list[str]:
    found = verses_between(store, passage, passage)
    first, _, last = passage.partition("-")
    if not found and (ends := parse_passage(passage)):
        # The lettered pieces of the last verse belong to the passage too.
        found = list(filter(is_bible_id, verses_between(store, ends[0], ends[1] + "z")))
    elif not found and first.isdecimal() and last.isdecimal():
        numbered = filter(str.isdecimal, verses_between(store, "0", ":"))
        found = [verse for verse in numbered if int(first) <= int(verse) <= int(last)]
    if not found:
        raise MpwaError(
            f"The store has no verse in '{passage}'. Name a passage as in 'John 3:16', "
            "'John 3:16-18' or 'John 3', or by line numbers as in 1-20."
        )
    return found
