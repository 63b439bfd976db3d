"""A scored bilingual dictionary, drawn from a pair's links."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.store.segments import read_annotations
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses
from mpwa_graphdb.workflows.shared.results import PairRuns, core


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
    return [entry for entry in _entries(links, first, second) if entry.count >= min_count]


def _words(
    store: Store, catalogue: Catalogue, edition: Edition, verses: Sequence[str], lemmas: bool
) -> list[Sequence[str]]:
    if not (lemmas and edition.annotated):
        return list(catalogue.tokens(edition, verses))
    own = catalogue.outline(edition).to_own
    found = read_annotations(store, edition, [own[verse] for verse in verses])
    return [[token.lemma or token.form for token in verse.tokens] for verse in found]


def _entries(
    links: Links, first: Sequence[Sequence[str]], second: Sequence[Sequence[str]]
) -> list[Entry]:
    forward: Counter[tuple[str, str]] = Counter()
    reverse: Counter[tuple[str, str]] = Counter()
    for (_, found), xs, ys in zip(links.items(), first, second, strict=True):
        linked = [(i, j, (fold(xs[i]), fold(ys[j]))) for i, j, *_ in found]
        forward.update(words for _, words in {(i, words) for i, _, words in linked})
        reverse.update(words for _, words in {(j, words) for _, j, words in linked})
    sources, targets = _spellings(first), _spellings(second)
    entries = []
    for x, y in filter(lambda words: words[0] in sources and words[1] in targets, forward):
        (source, source_count), (target, target_count) = sources[x], targets[y]
        share, back = forward[x, y] / source_count, reverse[x, y] / target_count
        score = 2 * share * back / (share + back)
        entries.append(Entry(source, target, forward[x, y], score, share, back))
    return sorted(entries, key=lambda entry: (fold(entry.source), -entry.score, entry.target))


def _spellings(verses: Sequence[Sequence[str]]) -> dict[str, tuple[str, int]]:
    """Each folded word's commonest spelling, and its count. Punctuation is left out."""
    found: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for form, count in Counter(form for verse in verses for form in verse).items():
        if any(map(str.isalnum, form)):
            found[fold(form)][form] = count
    return {word: (forms.most_common(1)[0][0], forms.total()) for word, forms in found.items()}
