"""Lists what a translation consultant should check."""

from collections.abc import Sequence
from dataclasses import dataclass

from mpwa_graphdb.errors import MpwaError, some, unknown
from mpwa_graphdb.formats.links.values import source_side
from mpwa_graphdb.progress import log
from mpwa_graphdb.reviewing.findings import KINDS, find_faults
from mpwa_graphdb.reviewing.renderings import TermRenderings
from mpwa_graphdb.reviewing.terms import find_terms, group_renderings
from mpwa_graphdb.reviewing.translation import Reviewed
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.links import read_links
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, split_names
from mpwa_graphdb.workflows.shared.regrouping import Regrouping, members_in
from mpwa_graphdb.workflows.shared.results import PairRuns
from mpwa_graphdb.workflows.shared.words import read_wording

_WITNESSES = 10


@dataclass(frozen=True)
class Finding:
    """Something to check in a verse, which is numbered as the pair's first edition numbers it.

    `kind` is omission, addition, inconsistency or misplaced, and `score` runs from 0 to 1. `term`
    is the source's lemma or word. `first` and `second` are the tokens concerned in each edition.
    """

    verse: str
    reference: str
    kind: str
    score: float
    reason: str
    term: str
    first: tuple[int, ...]
    second: tuple[int, ...]


@dataclass(frozen=True)
class Rendering:
    """The occurrences of a term that one word renders, which `stem` names, or that have none.

    For each of `verses`, `positions` has the token in the pair's first and second edition.
    """

    stem: str
    forms: tuple[str, ...]
    count: int
    share: float
    odd: bool
    verses: tuple[str, ...]
    references: tuple[str, ...]
    positions: tuple[tuple[int | None, ...], ...] = ()


@retry_if_swept
def review(
    store: Store,
    pair: str,
    limit: int = 50,
    *,
    run: str | None = "best",
    books: str | None = None,
    kinds: str | Sequence[str] | None = None,
) -> list[Finding]:
    """The `limit` likeliest faults of a translation, judged by how it renders words elsewhere.

    The source is the edition in an original language, else the annotated one, else the first.
    `books` narrows the findings; what is usual is still learnt from all books.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        limit: How many findings to list.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        kinds: Only findings of these kinds.

    >>> len(mpwa.review(store, "heb-fin", limit=3)) <= 3
    True
    """
    wanted = split_names(kinds) if kinds else KINDS
    for kind in wanted:
        if kind not in KINDS:
            raise unknown("kind of finding", kind, KINDS)
    if limit < 1:
        raise MpwaError(f"The limit must be at least 1, not {limit}.")
    catalogue = Catalogue.of(store)
    named = catalogue.pair(pair)
    chosen, own = set(choose_verses(named, books)), named.outlines[0].to_own
    text = _read(store, catalogue, named, run, with_witnesses=True)
    verses, findings = text.links.verses, list[Finding]()
    references = [reference(own[verse], named.editions[0].references) for verse in verses]
    for fault in find_faults(TermRenderings(text), references):
        if fault.kind in wanted and verses[fault.row] in chosen:
            sides = (
                (fault.target, fault.source) if source_side(named) else (fault.source, fault.target)
            )
            place = own[verses[fault.row]], references[fault.row]
            findings.append(
                Finding(*place, fault.kind, fault.score, fault.reason, fault.term, *sides)
            )
            if len(findings) == limit:
                break
    return findings


@retry_if_swept
def review_term(
    store: Store, pair: str, term: str, *, run: str | None = "best", books: str | None = None
) -> list[Rendering]:
    """How a source lemma or word is rendered, grouped by word, commonest first.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        term: A lemma or word of the source.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.

    >>> mpwa.review_term(store, "fin-deu", "koira")[0].odd
    False
    """
    catalogue = Catalogue.of(store)
    named = catalogue.pair(pair)
    chosen, own = set(choose_verses(named, books)), named.outlines[0].to_own
    text = _read(store, catalogue, named, run, with_witnesses=False)
    terms = find_terms(text, term)
    if (covered := text.spellings(terms)) != {term}:
        log.info("'%s' covers %s.", term, some(sorted(covered), 12))
    found = [
        (group, [own[text.links.verses[row]] for row in group.rows])
        for group in group_renderings(TermRenderings(text), terms, chosen)
    ]
    total = sum(len(ids) for _, ids in found)
    return [
        Rendering(
            group.word,
            group.forms,
            len(ids),
            len(ids) / total,
            group.odd,
            tuple(ids),
            tuple(reference(id, named.editions[0].references) for id in ids),
            tuple(place[::-1] if source_side(named) else place for place in group.places),
        )
        for group, ids in found
    ]


def _read(
    store: Store, catalogue: Catalogue, named: Pair, run: str | None, with_witnesses: bool
) -> Reviewed:
    pair = named.reversed() if source_side(named) else named
    source, target = pair.editions
    runs, words = PairRuns.of(store, pair), [read_wording(store, each) for each in pair.editions]
    for edition, wording in zip(pair.editions, words, strict=True):
        if not wording.lexemes:
            raise MpwaError(f"{edition.name} has no words to review, only punctuation.")
    links = runs.links(store, run or "best", pair.verses)
    if not len(links):
        raise MpwaError(f"{named} has no links to review. Run: mpwa-db predict --pair {named}")
    if run in (None, "best"):
        links = _without_mere_approval(store, runs, links)
    log.info("Reading %s as a translation of %s.", target.name, source.name)
    tokens = catalogue.annotations(source, links.verses, pair)
    first, second = (
        _witnesses(store, catalogue, pair, edition, links.verses) if with_witnesses else []
        for edition in pair.editions
    )
    xs, ys = (words[side].in_pair(pair, side).forms_in(links.verses) for side in (0, 1))
    forms = list(catalogue.tokens(target, links.verses, pair))
    return Reviewed(tokens, forms, links, (first, second), (xs, ys))


def _without_mere_approval(store: Store, runs: PairRuns, links: Links) -> Links:
    """`links`, in which a link of a corrected verse that the machine also has is the machine's.

    Saving a verse stores the links that the person never looked at too, and those settle nothing.
    """
    gold = runs.latest("gold")
    corrected = links.within(gold.corrected if gold else ())
    machine: dict[str, list[Link]] = {}
    for result in runs.best_first():
        if not result.corrections:
            # A model that was trained on a correction only repeats it.
            open_verses = set(corrected.verses).difference(machine, result.run.trained_on)
            machine |= result.read(store, runs.pair, sorted(open_verses)).items()
    revised = {}
    for verse, saved in corrected.items():
        known = {link[:2]: link for link in machine.get(verse, ())}
        revised[verse] = [known.get(k[:2], k) if k.kind == Kind.SURE else k for k in saved]
    # Of two verses with one id, `select` takes the later.
    return Links.concatenate([links, Links.from_dict(revised)]).select(links.verses)


def _witnesses(
    store: Store, catalogue: Catalogue, pair: Pair, edition: Edition, verses: Sequence[str]
) -> list[Links]:
    """An edition's precise links with the other languages, the earliest loaded first."""
    runs = list_runs(store, edition.name)
    aligned = {name: run for run in runs if run.kind == "alignment" for name in run.editions}
    languages = {each.language for each in pair.editions}
    others = [e for e in catalogue.editions if e.name in aligned and e.language not in languages]
    side = pair.editions.index(edition)
    own, found = {verse: pair.members(side, verse) for verse in pair.groups}, []
    for other in others[:_WITNESSES]:
        stored = catalogue.pair_of(edition, other)
        regrouping = Regrouping(stored, (own, members_in(pair, stored.own[1])))
        links = read_links(store, aligned[other.name], edition.name, regrouping.needed(verses))
        covered = regrouping.covered(links, verses)
        found.append(regrouping.applied(links.of_kind(Kind.BOTH), covered))
    return found
