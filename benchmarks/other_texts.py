"""Joined verses, new sentences, texts that are out of step, noise, and a large corpus.

python -m benchmarks.other_texts CORPUS WORK

The folders sentences/ and wide/ lie beside CORPUS.
"""

import random
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median, quantiles

from scipy.stats import mannwhitneyu

import mpwa_graphdb as mpwa
from benchmarks.corpus import Bench, print_table, run_parts
from benchmarks.speed import command
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.links import read_links
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.text.parallelism import where_they_part
from mpwa_graphdb.values.texts import Text
from mpwa_graphdb.workflows.predict.build import staged_catalogue
from mpwa_graphdb.workflows.shared.lined_up import why_not_parallel
from mpwa_graphdb.workflows.texts.staging import staged

LANGUAGES = ("dan", "ita", "por", "rus", "spa")
BOOKS = "MAT-ACT"
# A link with the verse and the position of each of its two tokens.
Placed = tuple[str, int, str, int]


def f1(found: set[Placed], sure: set[Placed], possible: set[Placed]) -> float:
    precision, recall = len(found & possible) / len(found), len(found & sure) / len(sure)
    return 2 * precision * recall / (precision + recall)


def gold_of(path: Path, verses: Iterable[str]) -> tuple[set[Placed], set[Placed]]:
    """The sure links, and all, in those of the verses that the file has."""
    links = read_links(path, gold=True).links.within(verses)
    every = {(v, i, v, j): kind for v, own in links.items() for i, j, kind, _ in own}
    return {link for link, kind in every.items() if kind == min(every.values())}, set(every)


def joined_verses(bench: Bench) -> None:
    """A fifth of the verses are joined with the next one or two, in one edition at a time."""
    paths = bench.texts("fin", "grc")[:5]
    texts = list(read_texts(paths, books=BOOKS))
    sizes = [{each.verse: len(each.tokens) for each in text.segments} for text in texts[:2]]
    spans = _random_spans([verse for verse in sizes[0] if verse in sizes[1]])
    inside = [verse for span in spans for verse in span]
    sure, possible = gold_of(bench.gold("fin-grc"), inside)
    scored, rows = {link[0] for link in possible}, []
    for side in (None, 0, 1, 2):
        files = [
            _as_pbc(bench.work, text, spans if at == side else []) for at, text in enumerate(texts)
        ]
        verses = mpwa.predict_texts(files, versification="none")
        members = {span[0]: span for span in spans} if side in (0, 1) else {}
        found = {
            link
            for verse in verses
            for link in _placed(verse, members.get(verse.id, [verse.id]), sizes)
            if link[0] in scored
        }
        name = "none" if side is None else texts[side].name
        rows.append({"Joined in": name, "F1": f1(found, sure, possible)})
    print_table(f"fin-grc in {len(scored)} dev verses of {len(spans)} spans", rows)


def real_spans(bench: Bench) -> None:
    """The edition of wide/ that joins most verses, against the Greek and through two others."""
    wide = bench.corpus.parent / "wide"
    others = (next((wide / "corpus").glob(f"{code}*")) for code in ("yrb", "eng", "deu"))
    paths = [wide / "n1904", *others]
    _, text = read_texts(paths[:2], books="NT")
    spans = {segment.verse for segment in text.segments if segment.through}
    found = [verse for verse in mpwa.predict_texts(paths, books="NT") if verse.links]
    held = [
        (segment.verse, segment.through)
        for v in found
        if (segment := v.segments[text.name]).through
    ]
    linked = [span for span in spans if any(first <= span <= last for first, last in held)]
    print(f"{text.name}: {len(linked):,} of its {len(spans):,} spans have links.")


def _random_spans(verses: Sequence[str]) -> list[list[str]]:
    rng, spans, at = random.Random(0), [], 0
    while at < len(verses):
        span = list(verses[at : at + rng.choice((2, 2, 3))])
        is_run = len(span) > 1 and int(span[-1][:8]) - int(span[0][:8]) == len(span) - 1
        if is_run and rng.random() < 0.2:
            spans.append(span)
            at += len(span) - 1
        at += 1
    return spans


def _as_pbc(folder: Path, text: Text, spans: Sequence[Sequence[str]]) -> Path:
    rows = {segment.verse: " ".join(segment.tokens) for segment in text.segments}
    for first, *others in (span for span in spans if rows.keys() >= set(span)):
        rows[first] = " ".join(rows[verse] for verse in (first, *others))
        rows |= dict.fromkeys(others, "")
    path = folder / f"{text.name}.txt"
    path.write_text("".join(f"{verse}\t{row}\n" for verse, row in rows.items()), encoding="utf-8")
    return path


def _placed(
    verse: mpwa.Verse, members: Sequence[str], sizes: Sequence[dict[str, int]]
) -> Iterable[Placed]:
    """A verse's links, with each token where it was before any verses were joined."""
    xs, ys = ([(v, at) for v in members for at in range(size[v])] for size in sizes)
    return ((*xs[link.first], *ys[link.second]) for link in verse.links)


def _xlwa(bench: Bench, language: str) -> dict[str, list[str]]:
    folder = bench.corpus.parent / "sentences" / "xlwa"
    return {name: read_lines(next(folder.glob(f"{name}.txt*"))) for name in ("eng", language)}


def _links_of(verses: Iterable[mpwa.Verse]) -> set[Placed]:
    return {(v.id, link.first, v.id, link.second) for v in verses for link in v.links}


def new_sentences(bench: Bench) -> None:
    """Each pair's dev sentences are aligned with the rest, and apart against the stored rest."""
    rows = []
    for language in LANGUAGES:
        texts = _xlwa(bench, language)
        path = bench.corpus.parent / "sentences" / "xlwa" / f"eng-{language}.dev.gold"
        held = set(read_links(path, gold=True).links.verses)
        new, rest = (
            {
                name: [line * ((str(n) in held) == is_held) for n, line in enumerate(lines, 1)]
                for name, lines in texts.items()
            }
            for is_held in (True, False)
        )
        together = [v for v in mpwa.predict_texts(texts, tokenised=True) if v.id in held]
        with bench.store("new-sentences") as store:
            for edition in mpwa.editions(store):
                mpwa.remove_edition(store, edition.name, yes=True)
            mpwa.load(store, rest, tokenised=True)
            start = time.perf_counter()
            apart = mpwa.predict_texts(new, store=store, pair=f"eng-{language}", tokenised=True)
            seconds = time.perf_counter() - start
        alone = mpwa.predict_texts(new, tokenised=True)
        ways = {"With the rest": together, "Afterwards": apart, "Alone": alone}
        scores = {way: f1(_links_of(found), *gold_of(path, held)) for way, found in ways.items()}
        rows.append({"English with": language, **scores, "Seconds": f"{seconds:.1f}"})
    print_table("F1 on XL-WA's dev sentences", rows)


def noise(bench: Bench) -> None:
    """A tenth of the translations are swapped with each other."""
    rows = []
    for language in LANGUAGES:
        texts, rng = _xlwa(bench, language), random.Random(0)
        lines = texts[language]
        wrong = rng.sample([at for at, line in enumerate(lines) if line], 130)
        for at, line in zip(wrong, [lines[at] for at in wrong[1:] + wrong[:1]], strict=True):
            lines[at] = line
        verses = mpwa.predict_texts(texts, tokenised=True)
        good, bad = ([v.match for v in verses if (int(v.id) - 1 in wrong) == k] for k in (0, 1))
        rows.append(
            {"English with": language}
            | {"AUC": float(mannwhitneyu(good, bad).statistic) / len(good) / len(bad)}
            | {
                f"{name}, median": median(scores)
                for name, scores in (("Wrong", bad), ("Right", good))
            }
            | {
                "Wrong in the worst tenth": sum(s <= quantiles(good + bad, n=10)[0] for s in bad)
                / len(bad)
            }
        )
    print_table("`match` against swapped translations", rows)


def out_of_step(bench: Bench) -> None:
    """Every edition of wide/ against the Greek: as a Bible, as lines, and with a line left out."""
    wide, rng = bench.corpus.parent / "wide", random.Random(0)
    refused, as_lines, errors, missed = [], [], [], []
    with staged(read_texts([wide / "n1904", wide / "corpus"], books="NT")) as stage:
        catalogue = staged_catalogue(stage).in_memory()
        source, *others = catalogue.editions
        for edition in others:
            pair = catalogue.pair_of(source, edition)
            refused += [edition.name] * bool(why_not_parallel(catalogue, pair))
            xs, ys = (list(catalogue.tokens(e, pair.verses[:2000], pair)) for e in pair.editions)
            as_lines += [edition.name] * (where_they_part(xs, ys) is not None)
            lost = rng.randrange(len(ys) * 8 // 10)
            found = where_they_part(xs[:-1], ys[:lost] + ys[lost + 1 :])
            if found is None:
                missed.append(edition.name)
            else:
                errors.append(abs(found - lost))
    errors.sort()
    print(f"Refused of {len(others)}: {refused}; as 2,000 lines: {as_lines}.")
    print(f"A lost line is missed in {missed}, and else named to within", end=" ")
    print(f"{errors[len(errors) // 2]} lines (the median), and at worst {errors[-1]}.")


def large(bench: Bench) -> None:
    """Verses of Bibles in many languages stand in for so many sentence pairs."""
    [english] = read_texts([bench.texts()[2]])
    known = {segment.verse: " ".join(segment.tokens) for segment in english.segments}
    paths = [path for path in bench.texts("fin") if english.name not in path.name]
    pairs = [
        (known[segment.verse], " ".join(segment.tokens))
        for text in read_texts(paths)
        for segment in text.segments
        if segment.verse in known
    ]
    rows = []
    for count in (20_000, 200_000):
        chosen = random.Random(0).sample(pairs, count)
        files = [bench.work / f"large.{language}" for language in ("en", "fi")]
        for path, lines in zip(files, zip(*chosen, strict=True), strict=True):
            path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        output = bench.work / "large.links"
        output.unlink(missing_ok=True)
        seconds, peak = command(bench.work / "unused", "predict", *files, "-o", output)
        rows.append({"Pairs": count, "Seconds": round(seconds), "Python's peak, MB": round(peak)})
    print_table("`predict FILES`", rows)


PARTS = {
    "joined": joined_verses,
    "spans": real_spans,
    "new": new_sentences,
    "noise": noise,
    "step": out_of_step,
    "large": large,
}


if __name__ == "__main__":
    run_parts(__doc__, PARTS)
