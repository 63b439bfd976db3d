"""How many faults `review` finds, when they are seeded into real New Testaments.

    python -m benchmarks.review SHARED WORK [--split train]

SHARED holds corpus/ and projects/. The gold links say only where to seed: each changed text is
aligned anew, through three bridges, and no database is used. WORK keeps the alignments.
"""

import argparse
import pickle
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from benchmarks.corpus import print_table
from mpwa_graphdb.aligners import eflomal
from mpwa_graphdb.formats.conllu import read_conllu
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.links import read_links
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.predictors.pretrained import Pretrained
from mpwa_graphdb.reviewing.findings import find_faults
from mpwa_graphdb.reviewing.renderings import TermRenderings
from mpwa_graphdb.reviewing.translation import Reviewed
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.lexemes.learning import with_learnt_groups
from mpwa_graphdb.text.lexemes.wording import Column, Wording
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.texts import Annotation
from mpwa_graphdb.workflows.shared.catalogue import evenly

PROJECTS = {
    "English": ("grc-x-bible-ugnt", "eng-x-bible-ult", "grc-eng.ult"),
    "Arabic": ("grc-x-bible-sblgnt", "arb-x-bible-onav", "grc-arb.onav"),
    "Hindi": ("grc-x-bible-sblgnt", "hin-x-bible-glt", "grc-hin.glt"),
}
BRIDGES = ("deu-x-bible-elberfelder1905", "spa-x-bible-rv1909", "swe-x-bible-1917")
SEEDS = {"name": 100, "omission": 100, "addition": 50, "misplaced": 10, "clause": 20}
FIRST = 300
COMMONEST = 30

Verses = dict[str, tuple[str, ...]]
Witnesses = tuple[list[Links], list[Links]]


@dataclass(frozen=True)
class Data:
    shared: Path
    work: Path

    @cache  # noqa: B019
    def text(self, name: str) -> Verses:
        [path] = self.shared.glob(f"*/texts/{name}.txt.gz")
        rows = (line.split("\t") for line in read_lines(path) if "40" <= line[:2] <= "66")
        return {verse: tuple(text.split(" ")) for verse, text in rows if text}

    @cache  # noqa: B019
    def annotations(self, name: str) -> dict[str, tuple[Annotation, ...]]:
        verses = read_conllu(self.shared / "projects" / "annotations" / f"{name}.conllu.gz")
        return {verse.verse: verse.tokens for verse in verses}

    def align(self, label: str, first: Verses, second: Verses) -> Links:
        path = self.work / f"{label}.pickle"
        if not path.exists():
            verses, settings = [verse for verse in first if verse in second], eflomal.Settings()
            sides = (eflomal.encode(map(text.get, verses), settings) for text in (first, second))
            path.write_bytes(pickle.dumps(eflomal.align(verses, *sides, settings)))
        return pickle.loads(path.read_bytes())


def renderings(data: Data, project: str, split: str) -> list[tuple[str, Annotation, list[int]]]:
    """Each name or noun with the positions of its rendering, less its articles and the like."""
    source, target, gold = PROJECTS[project]
    text, found = data.text(target), []
    counts = Counter(fold(token) for tokens in text.values() for token in tokens)
    common = dict(counts.most_common(COMMONEST))
    file = read_links(data.shared / "projects" / "gold" / f"{gold}.{split}.gold", gold=True)
    for verse, links in file.links.items():
        words, tokens = [fold(token) for token in text[verse]], data.annotations(source)[verse]
        for i, token in enumerate(tokens):
            own = [link.second for link in links if link.first == i]
            sharers = {link.first for link in links if link.second in own} - {i}
            alone = all(tokens[other].upos in ("DET", "ADP") for other in sharers)
            if own and alone and token.upos in ("NOUN", "PROPN"):
                rarest = min(own, key=lambda j: counts[words[j]])
                found.append((verse, token, [j for j in own if words[j] not in common] or [rarest]))
    return found


def seed(data: Data, project: str, split: str) -> tuple[Verses, dict[str, str]]:
    """The translation with faults, at most one a verse, and the kind of fault in each verse."""
    original, rng = data.text(PROJECTS[project][1]), random.Random(0)
    text, faults, places = dict(original), {}, renderings(data, project, split)
    order = list(text)
    for kind, count in SEEDS.items():
        pool = [place for place in places if kind != "name" or place[1].upos == "PROPN"]
        for verse, token, positions in rng.sample(pool, len(pool)):
            donor, other, theirs = rng.choice(pool)
            after = order[order.index(verse) - 1]
            if {verse, after} & faults.keys() or other.lemma == token.lemma:
                continue
            words, foreign = list(text[verse]), [original[donor][j] for j in theirs]
            if kind == "misplaced":
                text[verse], text[after], faults[after] = text[after], text[verse], kind
            elif kind == "clause":
                text[verse] = tuple(words[: len(words) // 2 + 1])
            elif kind == "addition":
                at = rng.randrange(len(words))
                text[verse] = (*words[:at], *foreign, *words[at:])
            else:
                words = [word for j, word in enumerate(words) if j not in positions]
                words[positions[0] : positions[0]] = foreign if kind == "name" else []
                text[verse] = tuple(words)
            faults[verse] = kind
            if list(faults.values()).count(kind) >= count * (3 if split == "train" else 1):
                break
    return text, faults


def predict(data: Data, project: str, label: str, text: Verses) -> tuple[Links, Witnesses]:
    """The source's links with the changed text, and the precise links of both with each bridge."""
    name = PROJECTS[project][0]
    texts = [data.text(name), text, *map(data.text, BRIDGES)]
    names = (name, label, *BRIDGES)
    verses = [verse for verse in texts[0] if verse in text]
    links = {
        (a, b): data.align(f"{names[a]}.{names[b]}", texts[a], texts[b]).select(verses)
        for a in (0, 1)
        for b in range(a + 1, len(texts))
    }

    def graphs(chosen: Sequence[str]) -> Graphs:
        sizes = np.array([[len(each.get(v, ())) for v in chosen] for each in texts], np.int32)
        first, second = ([list(map(fold, each[v])) for v in chosen] for each in texts[:2])
        within = {at: each.select(chosen) for at, each in links.items()}
        return Graphs(tuple(chosen), names, sizes, within, (first, second))

    method = Pretrained().fitted(graphs(evenly(verses, Pretrained.sample_size)))
    parts = map(graphs, batches(verses, 500))
    predicted = Links.concatenate(
        method.predict(part, part.links[0, 1].of_kind(Kind.BOTH)) for part in parts
    )
    to_source, to_target = (
        [links[a, b].of_kind(Kind.BOTH) for b in range(2, len(texts))] for a in (0, 1)
    )
    return predicted, (to_source, to_target)


def lexemes(
    source: Sequence[Sequence[Annotation]], target: Sequence[Sequence[str]], links: Links
) -> tuple[Column, Column]:
    """Each token's word in either edition, as a store would group them."""
    forms, lemmas = ([[t[column] or "" for t in verse] for verse in source] for column in (0, 1))
    first, second = Wording.of(links.verses, forms, lemmas), Wording.of(links.verses, target)
    return (
        with_learnt_groups(first, [(second, links.core())]).forms_in(links.verses),
        with_learnt_groups(second, [(first, links.core().swapped())]).forms_in(links.verses),
    )


def measure(data: Data, project: str, split: str) -> Iterator[dict[str, object]]:
    """For each kind, the seeded verses among the first findings that are not another kind's."""
    text, faults = seed(data, project, split)
    links, witnesses = predict(data, project, f"{project}.{split}", text)
    annotated = [data.annotations(PROJECTS[project][0])[verse] for verse in links.verses]
    bare = [[Annotation(token.form) for token in verse] for verse in annotated]
    for name, source in {"annotated": annotated, "plain": bare}.items():
        target = [text[verse] for verse in links.verses]
        translation = Reviewed(source, target, links, witnesses, lexemes(source, target, links))
        found = [
            links.verses[f.row] for f in find_faults(TermRenderings(translation), links.verses)
        ]
        row: dict[str, object] = {"translation": project, "source": name}
        for kind, count in Counter(faults.values()).items():
            first = [verse for verse in found if faults.get(verse, kind) == kind][:FIRST]
            row[kind] = f"{len(faults.keys() & set(first))} of {count}"
        yield row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("shared", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--split", choices=["dev", "train"], default="dev")
    arguments = parser.parse_args()
    arguments.work.mkdir(parents=True, exist_ok=True)
    data = Data(arguments.shared, arguments.work)
    rows = [row for project in PROJECTS for row in measure(data, project, arguments.split)]
    print_table(f"Seeded faults among the first {FIRST} findings", rows)


if __name__ == "__main__":
    main()
