"""How well `project` carries names, slots and the words of Jesus, beside simpler rules.

python -m benchmarks.spans CORPUS WORK

The folder spans/ lies beside CORPUS. It needs the extra `encoder`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from statistics import fmean

import numpy as np
from scipy.optimize import minimize

import mpwa_graphdb as mpwa
from benchmarks.corpus import Bench, print_table, run_parts
from benchmarks.red_letters import QUOTES, carried_wj, copied, red_letters, wj_of
from mpwa_graphdb.formats.spans.labelled import read_labelled
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.spans.chain import APART, IMPOSSIBLE, probabilities
from mpwa_graphdb.spans.habits import Habits
from mpwa_graphdb.spans.scoring import WEIGHTS, Scorer, Shapes
from mpwa_graphdb.spans.voters import SpanVoter
from mpwa_graphdb.values.links import Kind, Link

SETS = {"xsid": ("deu", "tur", "ara", "ind"), "uner": ("deu", "rus", "cmn")}
TUNED_ON = ("deu", "tur")
BANDS = (0, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 1.01)
# A verse, a label, and the tokens.
Found = tuple[str, str, range]


def folder(bench: Bench, name: str) -> Path:
    return bench.corpus.parent / "spans" / name


def projected(at: Path, language: str, encoder: bool, sources=("eng",)) -> mpwa.Projection:
    texts, spans = ([at / f"{each}.{kind}" for each in sources] for kind in ("txt", "iob2"))
    return mpwa.project_spans(at / f"{language}.txt", texts, spans=spans, encoder=encoder)


def spans_in(segments: Iterable[mpwa.Segment]) -> dict[Found, float | None]:
    """Each with its confidence."""
    return {
        (segment.verse, markup.name, tokens): markup.confidence
        for segment in segments
        for markup, tokens in zip(segment.markup, segment.tokens_of(segment.markup), strict=True)
    }


def gold_of(at: Path, language: str) -> set[Found]:
    [text] = read_texts([at / f"{language}.txt"])
    both = zip(text.segments, read_labelled(at / f"{language}.iob2")[1], strict=True)
    return set(spans_in(each._replace(markup=own.markup_in(each, language)) for each, own in both))


def carried(projection: mpwa.Projection) -> dict[Found, float | None]:
    return spans_in(list(verse.segments.values())[-1] for verse in projection.verses)


def leftmost_to_rightmost(verses: Iterable[mpwa.Verse]) -> Iterator[Found]:
    for verse in (verse for verse in verses if verse.pair):
        for id, label, tokens in spans_in([verse.segments[verse.pair[0]]]):
            if linked := [link.second for link in verse.links if link.first in tokens]:
                yield id, label, range(min(linked), max(linked) + 1)


def f1(found: Iterable[Found], gold: set[Found]) -> float:
    found = set(found)
    return 2 * len(found & gold) / (len(found) + len(gold))


def labelled(bench: Bench) -> None:
    untuned = defaultdict(list)
    for name, languages in SETS.items():
        rows: dict[str, dict[str, float]] = defaultdict(dict)
        for language in languages:
            gold = gold_of(folder(bench, name), language)
            for encoder, option in ((False, "`--no-encoder`"), (True, "`--encoder`")):
                projection = projected(folder(bench, name), language, encoder)
                simple, found = leftmost_to_rightmost(projection.verses), carried(projection)
                rows[f"Leftmost to rightmost, {option}"][language] = f1(simple, gold)
                rows[f"`project`, {option}"][language] = f1(found, gold)
                if language not in TUNED_ON:
                    untuned[name, option] += [(odds, span in gold) for span, odds in found.items()]
        table = [{"Rule": key, **row, "Mean": fmean(row.values())} for key, row in rows.items()]
        print_table(f"Exact labelled F1 on {name}", table)
    table = [{"Set": ", ".join(key)} | _bands(spans) for key, spans in untuned.items()]
    print_table("The share of spans that are exact, by confidence, where nothing was tuned", table)


def _bands(spans: Sequence[tuple[float, bool]]) -> dict[str, str]:
    found = {band: [right for odds, right in spans if band[0] <= odds < band[1]] for band in BANDS}
    return {f"From {low}": f"{fmean(own):.2f} of {len(own):,}" for (low, _), own in found.items()}


def votes(bench: Bench) -> None:
    """English alone, and all the other languages of a set together, without the encoder."""
    rows: dict[str, dict[str, float]] = defaultdict(dict)
    for name, languages in SETS.items():
        at = folder(bench, name)
        for language in languages:
            others = ["eng", *(other for other in languages if other != language)]
            for count, title in ((1, "English"), (2, "Two"), (None, "All others")):
                found = carried(projected(at, language, False, others[:count]))
                rows[title][f"{name} {language}"] = f1(found, gold_of(at, language))
    print_table("Exact labelled F1", [{"Sources": key, **row} for key, row in rows.items()])


def weights(bench: Bench) -> None:
    """The weights under which the gold's spans are likeliest, in German, Turkish and Hindi."""
    examples = []
    for name, languages in SETS.items():
        for language in (each for each in languages if each in TUNED_ON):
            at = folder(bench, name)
            for encoder in (False, True):
                examples += _examples(projected(at, language, encoder), gold_of(at, language))
    for quoted in (True, False):
        gold = set(spans_in(wj_of(copied(bench, "hin", "" if quoted else QUOTES)).values()))
        examples += _examples(carried_wj(bench, "hin", False, quoted), gold)[::2]

    def loss(values: np.ndarray) -> tuple[float, np.ndarray]:
        total, slope = values @ values, 2 * values
        for features, (start, stop) in examples:
            ends = np.tensordot(values, features, 1)
            ends[0, -1] = ends[1, 0] = IMPOSSIBLE
            odds = probabilities(list(ends), [APART])
            earlier = np.logaddexp.accumulate(ends[0])[:-1]
            total += np.logaddexp.reduce(earlier + ends[1, 1:]) - ends[0, start] - ends[1, stop]
            slope += np.tensordot(features, odds, 2) - features[:, 0, start] - features[:, 1, stop]
        return total, slope

    fitted = minimize(
        loss, list(WEIGHTS.values()), jac=True, options={"maxiter": 30}, method="L-BFGS-B"
    ).x
    both = zip(WEIGHTS.items(), fitted.tolist(), strict=True)
    print_table(
        "Weights", [{"Feature": k, "Shipped": old, "Fitted": new} for (k, old), new in both]
    )


def _examples(projection: mpwa.Projection, gold: set[Found]) -> list[tuple[np.ndarray, tuple]]:
    """The features of each span whose label occurs once on both sides, and its gold's ends."""
    ends = defaultdict(list)
    for id, label, tokens in gold:
        ends[id, label].append((tokens.start, tokens.stop))
    verses = {verse.id: _voter(verse) for verse in projection.verses if verse.pair}
    habits, examples = Habits(verses.values()), []
    for id, (target, voter) in verses.items():
        scorer = Scorer(voter, target, habits.of(target))
        labels = [span.markup.name for span in voter.spans]
        for label, span in zip(labels, voter.spans, strict=True):
            if labels.count(label) == len(ends[id, label]) == 1:
                features = scorer.features(span.tokens)
                examples.append(
                    (np.array([features[name][:2] for name in WEIGHTS]), *ends[id, label])
                )
    return examples


def _voter(verse: mpwa.Verse) -> tuple[Shapes, SpanVoter]:
    source, target = (verse.segments[name] for name in verse.pair)
    kinds = {True: Kind.BASE, False: Kind.BASE_ATTACHED}
    links = [Link(link.first, link.second, kinds[link.core], link.score) for link in verse.links]
    return Shapes.of(target), SpanVoter(verse.pair[0], source, links)


PARTS = {"labelled": labelled, "votes": votes, "wj": red_letters, "weights": weights}


if __name__ == "__main__":
    run_parts(__doc__, PARTS)
