"""A scored bilingual dictionary, drawn from a pair's links."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.segments import read_annotations
from mpwa_graphdb.text.folding import fold, spelling
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses
from mpwa_graphdb.workflows.shared.results import PairRuns, core

# Spellings that fold alike are one word if they have this share of their renderings in common.
_SHARED_RENDERINGS = 0.2


@dataclass(frozen=True)
class Entry:
    """Two words that are linked `count` times, a token counting once however many links it has.

    `share` is how many of the source word's tokens are linked to the target word, `reverse_share`
    the same from the other side, and `score` their harmonic mean: Dice's coefficient.
    """

    source: str
    target: str
    count: int
    score: float
    share: float
    reverse_share: float


@retry_if_swept
def lexicon(
    store: Store,
    pair: str,
    *,
    run: str | None = None,
    lemmas: bool = False,
    min_count: int = 1,
    books: str | None = None,
) -> list[Entry]:
    """A scored dictionary, by source word and with the best entry first.

    Only core links count, so an article is no translation of its noun.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.
        lemmas: Use the lemmas of annotated editions.
        min_count: Leave out entries seen less often.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.

    >>> next(e.target for e in mpwa.lexicon(store, "fin-eng") if e.source.lower() == "koira")
    'dog'
    """
    catalogue = Catalogue.of(store)
    target = catalogue.pair(pair)
    if lemmas and not any(edition.annotated for edition in target.editions):
        raise MpwaError(f"{target} has no lemmas. Add some with mpwa-db annotate.")
    links = core(PairRuns.of(store, target).links(store, run, choose_verses(target, books)))
    if not links.verses:
        raise MpwaError(f"{target} has no links in these verses. Run mpwa-db align --pair {target}")
    first, second = (_words(store, catalogue, e, links.verses, lemmas) for e in target.editions)
    exact = [lemmas and edition.annotated for edition in target.editions]
    sources = _headwords(first, _renderings(links, first, second), exact[0])
    targets = _headwords(second, _renderings(links.swapped(), second, first), exact[1])
    entries = _entries(links, _under(sources, first), _under(targets, second))
    return [entry for entry in entries if entry.count >= min_count]


def _words(
    store: Store, catalogue: Catalogue, edition: Edition, verses: Sequence[str], lemmas: bool
) -> list[Sequence[str]]:
    if not (lemmas and edition.annotated):
        return list(catalogue.tokens(edition, verses))
    own = catalogue.outline(edition).to_own
    found = read_annotations(store, edition, [own[verse] for verse in verses])
    return [[token.lemma or token.form for token in verse.tokens] for verse in found]


def _renderings(
    links: Links, own: Sequence[Sequence[str]], other: Sequence[Sequence[str]]
) -> dict[str, Counter[str]]:
    """The folded words that each form is linked with."""
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for (_, linked), xs, ys in zip(links.items(), own, other, strict=True):
        for i, j, *_ in linked:
            found[xs[i]][fold(ys[j])] += 1
    return found


def _headwords(
    verses: Sequence[Sequence[str]], renderings: Mapping[str, Counter[str]], exact: bool
) -> dict[str, str]:
    """For each form but punctuation, the commonest form of its word.

    Accents and pointing may vary within a word, or tell εἷς 'one' from εἰς 'into'. In lemmas, which
    are `exact`, they always tell words apart. In forms, the links show which they do.
    """
    spellings: dict[str, list[str]] = defaultdict(list)
    for form, _ in Counter(chain.from_iterable(verses)).most_common():
        if any(map(str.isalnum, form)):
            spellings[spelling(form)].append(form)
    words: dict[str, dict[str, Counter[str]]] = defaultdict(dict)
    headwords: dict[str, str] = {}
    for forms in spellings.values():
        own = sum((renderings.get(form, Counter()) for form in forms), Counter[str]())
        commoner = words[fold(forms[0])]
        alike = (word for word, theirs in commoner.items() if _are_alike(own, theirs))
        headword = forms[0] if exact else next(alike, forms[0])
        commoner.setdefault(headword, own)
        headwords |= dict.fromkeys(forms, headword)
    return headwords


def _are_alike(first: Counter[str], second: Counter[str]) -> bool:
    """Also true of a spelling with no links, which nothing tells apart."""
    totals = first.total(), second.total()
    shared = sum(min(first[word] * totals[1], second[word] * totals[0]) for word in first)
    return shared >= _SHARED_RENDERINGS * totals[0] * totals[1]


def _under(headwords: Mapping[str, str], verses: Sequence[Sequence[str]]) -> list[list[str]]:
    """Each token's headword, or "" for punctuation."""
    return [[headwords.get(form, "") for form in verse] for verse in verses]


def _entries(
    links: Links, first: Sequence[Sequence[str]], second: Sequence[Sequence[str]]
) -> list[Entry]:
    forward: Counter[tuple[str, str]] = Counter()
    reverse: Counter[tuple[str, str]] = Counter()
    for (_, found), xs, ys in zip(links.items(), first, second, strict=True):
        linked = [(i, j, (xs[i], ys[j])) for i, j, *_ in found if xs[i] and ys[j]]
        forward.update(words for _, words in {(i, words) for i, _, words in linked})
        reverse.update(words for _, words in {(j, words) for _, j, words in linked})
    sources, targets = (Counter(chain.from_iterable(side)) for side in (first, second))
    entries = []
    for (x, y), count in forward.items():
        share, back = count / sources[x], reverse[x, y] / targets[y]
        entries.append(Entry(x, y, count, 2 * share * back / (share + back), share, back))
    return sorted(entries, key=lambda e: (fold(e.source), e.source, -e.score, e.target))
