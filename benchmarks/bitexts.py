"""Gold sentences as corpora of any size, aligned in memory, for training the networks."""

import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, product
from pathlib import Path

import numpy as np

from benchmarks.gold_sets import Data, GoldSet
from mpwa_graphdb.aligners import eflomal
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.links import read_links
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.porting import match_words
from mpwa_graphdb.text.punctuation import is_word
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.workflows.shared.aligners import Eflomal
from mpwa_graphdb.workflows.shared.encoders import Tokens


@dataclass(frozen=True, eq=False)
class Bitext:
    """`texts` are a pair and then its bridges, each with its tokens by verse."""

    verses: Sequence[str]
    texts: Sequence[dict[str, Tokens]]
    gold: Links

    @classmethod
    def read(cls, folder: Path, languages: Sequence[str], gold: str) -> "Bitext":
        """A folder of sentences/, with the verses that both of the first two languages have."""
        files = (read_lines(next(folder.glob(f"{name}.txt*"))) for name in languages)
        texts = [
            {str(n): tuple(line.split(" ")) for n, line in enumerate(lines, 1) if line}
            for lines in files
        ]
        verses = [verse for verse in texts[0] if verse in texts[1]]
        return cls(verses, texts, read_links(folder / gold, gold=True).links)

    @classmethod
    def of_bible(cls, data: Data, gold_set: GoldSet, verses: Sequence[str]) -> "Bitext":
        """Some train verses of a gold set, with the first two of the standard bridges."""
        texts = [data.edition(name).tokens for name in (*gold_set.editions, *data.bridges[:2])]
        return cls(verses, texts, data.gold(gold_set, "train").within(verses))

    def joined(self, other: "Bitext") -> "Bitext":
        """The second texts of both, linked where they render the same word of their first texts.

        Those may be two editions of one original, so a verse in which they differ is left out.
        """
        ours, theirs, links = dict(self.gold.items()), dict(other.gold.items()), {}
        for verse in ours.keys() & theirs.keys():
            same = match_words(self.texts[0][verse], other.texts[0][verse])
            if sum(map(is_word, self.texts[0][verse])) == len(same):
                pairs = product(ours[verse], theirs[verse])
                links[verse] = _graded(
                    {(x.second, y.second) for x, y in pairs if y.first in same.get(x.first, ())}
                )
        verses = sorted(links)
        texts = [self.texts[1], other.texts[1], *self.texts[3:]]
        return Bitext(verses, texts, Links.from_dict(links).select(verses))

    def only(self, verses: Sequence[str]) -> "Bitext":
        return replace(self, verses=verses, gold=self.gold.within(verses))

    def stretch(self, size: int, rng: random.Random) -> "Bitext":
        """So many verses in a row, from anywhere."""
        start = rng.randrange(max(len(self.verses) - size, 0) + 1)
        return self.only(self.verses[start : start + size])

    def through(self, bridges: int) -> "Bitext":
        return replace(self, texts=self.texts[: 2 + bridges])

    def mismatched(self, share: float, rng: random.Random) -> "Bitext":
        """Some verses have the translation of any other, and so no gold links."""
        first, second, *bridges = self.texts
        others = list(second)
        swaps = {verse: rng.choice(others) for verse in self.verses if rng.random() < share}
        wrong = {verse: second[other] for verse, other in swaps.items() if other != verse}
        is_wrong = np.array([verse in wrong for verse in self.gold.verses], np.bool_)
        gold = self.gold.where(~is_wrong[self.gold.rows])
        return Bitext(self.verses, [first, second | wrong, *bridges], gold)

    def enciphered(self, side: int) -> "Bitext":
        texts = [encipher(text) if at == side else text for at, text in enumerate(self.texts)]
        return replace(self, texts=texts)

    def reordered(self, rng: random.Random) -> "Bitext":
        """The second text's words stand in any order, in runs of up to three."""
        first, second, *bridges = self.texts
        orders = {verse: _any_order(tokens, rng) for verse, tokens in second.items()}
        moved = {verse: tuple(second[verse][at] for at in order) for verse, order in orders.items()}
        gold = {
            verse: [link._replace(second=orders[verse].index(link.second)) for link in links]
            for verse, links in self.gold.items()
        }
        return Bitext(self.verses, [first, moved, *bridges], Links.from_dict(gold))

    def settled(self, share: float, rng: random.Random) -> "Bitext":
        """This share of the possible links become sure, and the others are dropped."""
        is_kept = [kind == Kind.SURE or rng.random() < share for kind in self.gold.kind]
        kept = self.gold.where(np.array(is_kept))
        return replace(self, gold=replace(kept, kind=np.full_like(kept.kind, Kind.SURE)))

    def tokens(self, edition: int, verses: Sequence[str]) -> list[Tokens]:
        return [self.texts[edition].get(verse, ()) for verse in verses]

    def aligned(self) -> dict[tuple[int, int], Links]:
        """What eflomal makes of these verses, and of nothing else."""
        return {(a, b): self._links(a, b) for a in (0, 1) for b in range(a + 1, len(self.texts))}

    def graphs(self, aligned: dict[tuple[int, int], Links], verses: Sequence[str]) -> Graphs:
        tokens = [self.tokens(edition, verses) for edition in range(len(self.texts))]
        first, second = ([list(map(fold, each)) for each in text] for text in tokens[:2])
        return Graphs(
            verses=tuple(verses),
            editions=tuple(map(str, range(len(tokens)))),
            sizes=np.array([list(map(len, text)) for text in tokens], np.int32),
            links={ends: links.select(verses) for ends, links in aligned.items()},
            words=(first, second),
            learnt_from=len(self.verses),
        )

    def _links(self, a: int, b: int) -> Links:
        verses = [v for v in self.verses if v in self.texts[a] and v in self.texts[b]]
        if not verses:
            return Links.from_dict({})
        settings = eflomal.Settings(samplers=Eflomal.samplers if b == 1 else 1)
        sides = (eflomal.encode(self.tokens(edition, verses), settings) for edition in (a, b))
        return eflomal.align(verses, *sides, settings)


def _any_order(tokens: Tokens, rng: random.Random) -> list[int]:
    """A last punctuation mark stays last."""
    end, runs, start = len(tokens) - (not is_word(tokens[-1])), [], 0
    while start < end:
        runs.append(range(start, min(start + rng.randint(1, 3), end)))
        start = runs[-1].stop
    rng.shuffle(runs)
    return [*chain(*runs), *range(end, len(tokens))]


def _graded(cells: set[tuple[int, int]]) -> list[Link]:
    """Where both sides have several words, nothing says which goes with which."""
    rows, columns = Counter(i for i, _ in cells), Counter(j for _, j in cells)
    return [
        Link(i, j, Kind.POSSIBLE if min(rows[i], columns[j]) > 1 else Kind.SURE) for i, j in cells
    ]


def encipher(text: dict[str, Tokens]) -> dict[str, Tokens]:
    """Each letter stands for another of the same text, so that no model knows the language."""
    folded = {verse: tuple(map(fold, tokens)) for verse, tokens in text.items()}
    alphabet = sorted({c for tokens in folded.values() for c in "".join(tokens) if c.isalpha()})
    shuffled = random.Random(0).sample(alphabet, len(alphabet))
    table = str.maketrans("".join(alphabet), "".join(shuffled))
    return {verse: tuple(form.translate(table) for form in own) for verse, own in folded.items()}
