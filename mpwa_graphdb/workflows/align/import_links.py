"""Imports the links of another aligner, or a person's."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mpwa_graphdb.errors import ConfirmationNeeded, InputError, unknown
from mpwa_graphdb.formats.links import LinkFile, StoredPair, place, read_links, token_tables
from mpwa_graphdb.formats.links.tokens import place_tokens, read_tokens
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import write_run
from mpwa_graphdb.text.porting import port
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run, RunKind
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns, Result, placed

_KINDS: dict[str, RunKind] = {"aligned": "alignment", "gold": "gold", "corrections": "gold"}

_SHOWN = 20


def import_links(
    store: Store,
    path: str | Path,
    pair: str,
    *,
    kind: str,
    format: str | None = None,
    encoding: str | None = None,
    one_based: bool = False,
    tokens: Sequence[str | Path] = (),
    yes: bool = False,
) -> Run:
    """Store the links in a file: another aligner's, or a person's.

    Args:
        store: What `connect` returns.
        path: The file of links.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        kind: `aligned` replaces the pair's alignment. `gold` joins its gold, verse by verse.
            `corrections` are gold that the `best` links use.
        format: The files' format, if it is not recognised.
        encoding: The files' encoding, if it is not Unicode.
        one_based: Whether the file's positions count from 1.
        tokens: Files with the tokens that the links index, if those are not the stored ones.
        yes: Overwrite verses that a person has corrected.

    >>> mpwa.import_links(store, "fin-heb.gold", "fin-heb", kind="gold").verses
    40
    """
    if kind not in _KINDS:
        raise unknown("kind of links", kind, _KINDS)
    gold, path, given = _KINDS[kind] == "gold", Path(path), list(map(Path, tokens))
    tables = token_tables.read_tables(given, encoding)
    is_bitext = bool(given and not tables)
    with writing(store):
        catalogue = Catalogue.of(store)
        target = catalogue.pair(pair)
        file = read_links(
            path,
            gold=gold,
            format=format,
            encoding=encoding,
            one_based=one_based,
            stored=StoredPair(target, catalogue.segments),
            tables=None if is_bitext else tables,
        )
        if is_bitext:
            links = ported(file, given, encoding, catalogue, target)
        else:
            links = placed(file, target, skip_unknown=gold)
        corrected = links.verses if kind == "corrections" else ()
        run = Run(_KINDS[kind], "import", target.names, {"files": [path.name]}, corrected=corrected)
        old = PairRuns.of(store, target).latest(run.kind)
        if old:
            stored = Result(old).read(store, target)
            if gold:
                run, links = _merged(old, stored, run, links, target, yes)
            if links == stored and set(run.corrected) == set(old.corrected):
                log.info("Run %s has these links already.", old.id)
                return old
        with progress("Importing", len(links.verses)) as advance:
            run = write_run(store, run, target, [links], advance, replaces=old)
    if old and not gold:
        log.info("Replaced the alignment %s.", old)
    return run


def _merged(
    old: Run, stored: Links, run: Run, links: Links, pair: Pair, yes: bool
) -> tuple[Run, Links]:
    """The stored gold with the file's verses in the place of its own."""
    before = dict(stored.items())
    changed = {verse for verse, found in links.items() if before.get(verse, found) != found}
    if not yes and (overwritten := changed.intersection(old.corrected)):
        raise ConfirmationNeeded(
            f"This overwrites {len(overwritten):,} corrected verse(s), "
            f"such as {pair.outlines[0].to_own[min(overwritten)]}."
        )
    if changed:
        log.warning("The file's links replace the stored gold in %d verse(s).", len(changed))
    covered = {*stored.verses, *links.verses}
    # Of two verses with one id, `select` takes the later.
    merged = Links.concatenate([stored, links]).select([v for v in pair.common if v in covered])
    files = [*old.parameters.get("files", ()), *run.parameters["files"]]
    kept = [verse for verse in old.corrected if verse not in changed]
    corrected = tuple(dict.fromkeys([*kept, *run.corrected]))
    return replace(run, parameters={**old.parameters, "files": files}, corrected=corrected), merged


def ported(
    file: LinkFile, tokens: Sequence[Path], encoding: str | None, catalogue: Catalogue, pair: Pair
) -> Links:
    """The file's links under shared verse ids. What cannot be mapped is reported."""
    outline = pair.outlines[0]
    own = [outline.to_own[verse] for verse in pair.common]
    theirs = place_tokens(read_tokens(tokens, encoding), file, own)
    sizes = {verse: (len(first), len(second)) for verse, (first, second) in theirs.items()}
    links = place(file, sizes, skip_unknown=True)
    shared = [outline.to_shared[verse] for verse in links.verses]
    first, second = (catalogue.tokens(edition, shared) for edition in pair.editions)
    ours = dict(zip(links.verses, zip(first, second, strict=True), strict=True))
    mapped, unmapped = port(links, theirs, ours)
    if not mapped.verses:
        raise InputError(file.source, f"none of its links could be mapped onto {pair}.")
    log.info(
        "Mapped %d of %d links onto the stored tokens.", len(links) - len(unmapped), len(links)
    )
    for link in unmapped[:_SHOWN]:
        log.warning("Could not map %s", link)
    if len(unmapped) > _SHOWN:
        log.warning("Could not map %d more.", len(unmapped) - _SHOWN)
    return mapped.renamed(outline.to_shared)
