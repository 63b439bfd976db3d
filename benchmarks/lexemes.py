"""Lexemes against the lemmas of three annotated editions, which are hidden from the grouping.

python -m benchmarks.lexemes DATA WORK [--fit]

Precision and recall are over all pairs of distinct forms, in the verses that the pair shares. Forms
that differ only in case, cantillation or a grave accent are not distinct. A form's lemma is its
commonest. The weights are fitted on half of the lemmas, which a checksum chooses.
"""

import argparse
import logging
import zlib
from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.special import expit

import mpwa_graphdb as mpwa
from benchmarks.corpus import print_table
from benchmarks.storing import scratch_server
from mpwa_graphdb.formats.conllu import read_conllu
from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.store.derived.words import read_lexemes
from mpwa_graphdb.text.folding import spelling
from mpwa_graphdb.text.lexemes import grouping
from mpwa_graphdb.text.lexemes.learning import linked_spellings
from mpwa_graphdb.text.punctuation import is_word

GOTHIC, GREEK = "got-x-bible-proiel", "grc-x-bible-sblgnt"
# The edition, its partner, whether the partner has lemmas, the books, and the bridges.
CASES = {
    "Gothic": (GOTHIC, GREEK, True, "MAT-REV", ["engwebp", "deu1912"]),
    "Greek": (GREEK, GOTHIC, True, "MAT-REV", ["engwebp", "deu1912"]),
    "Hebrew": ("heb-x-bible-wlc", "eng-x-bible-ult", False, "GEN-MAL", ["deu1912"]),
}
PAIRS_FITTED = 15_000


class Case(NamedTuple):
    """By spelling, the true lemmas and the lexemes; and the cues and truth of some pairs to fit."""

    lemmas: dict[str, str]
    lexemes: dict[str, str]
    cues: np.ndarray
    same: np.ndarray


def is_for_fitting(lemma: str) -> bool:
    return zlib.crc32(lemma.encode()) % 2 == 0


def run_case(data: Path, home: Path, name: str) -> Case:
    own, partner, is_annotated, books, bridges = CASES[name]
    texts = [data / "projects" / "texts" / f"{each}.txt.gz" for each in (own, partner)]
    texts += [data / "wide" / "corpus" / f"{each}.txt.gz" for each in bridges]
    annotations = data / "projects" / "annotations"
    with scratch_server(home), mpwa.connect(home) as store:
        mpwa.build(store, texts, f"{partner}:{own}", books=books)
        if is_annotated:
            mpwa.annotate(store, partner, annotations / f"{partner}.conllu.gz")
        mpwa.predict(store, f"{partner}:{own}")
        lexemes = {spelling(form): w.form for w in read_lexemes(store, own) for form in w.forms}
        stored = Derivation.of(store)
        linked, edition = stored.linked((own, partner)), stored.named[own]
        links = stored.core(linked, edition)
        witness = stored.wording(stored.named[partner]), links
        forms, counts = linked_spellings(stored.wording(edition), [witness])
        verses = set(map(stored.outline(edition).to_own.get, links.verses))
    lemmas = true_lemmas(annotations / f"{own}.conllu.gz", verses)
    first, second = grouping.candidates(counts)
    cues = grouping.cues(forms, counts, first, second)
    truth = np.array([lemmas.get(form, "") for form in forms])
    usable = np.array([bool(lemma) and is_for_fitting(lemma) for lemma in truth])[first]
    chosen = np.random.default_rng(0).choice(np.flatnonzero(usable), PAIRS_FITTED)
    table = np.array([cues[cue][chosen] for cue in grouping.WEIGHTS]).T
    return Case(lemmas, lexemes, table, (truth[first] == truth[second])[chosen])


def true_lemmas(path: Path, verses: set[str | None]) -> dict[str, str]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for verse, tokens, _ in read_conllu(path, None):
        for token in tokens if verse in verses else ():
            if token.lemma and is_word(token.form):
                counts[spelling(token.form)][token.lemma] += 1
    return {form: own.most_common(1)[0][0] for form, own in counts.items()}


def score(lemmas: Mapping[str, str], lexemes: Mapping[str, str], held_out: bool) -> str:
    """Precision and recall of the pairs that hold a form of any lemma, or of one `held_out`."""
    cells = [(lexemes.get(form, form), lemma) for form, lemma in lemmas.items()]
    both, grouped, true = Counter(cells), *map(Counter, zip(*cells, strict=True))
    scored = [cell for cell in cells if not (held_out and is_for_fitting(cell[1]))]
    right = sum(both[cell] - 1 for cell in scored)
    precision = right / sum(grouped[lexeme] - 1 for lexeme, _ in scored)
    return f"{precision:.3f}, {right / sum(true[lemma] - 1 for _, lemma in scored):.3f}"


def fitted(cues: np.ndarray, same: np.ndarray) -> dict[str, float]:
    """Logistic regression, by Newton's method."""
    weights = np.zeros(cues.shape[1])
    for _ in range(20):
        chance = expit(cues @ weights)
        curvature = cues.T @ (cues * (chance * (1 - chance))[:, None]) + np.eye(len(weights))
        weights += np.linalg.solve(curvature, cues.T @ (same - chance) - weights)
    return dict(zip(grouping.WEIGHTS, weights.round(2).tolist(), strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data", type=Path, help="the folder with projects/ and wide/")
    parser.add_argument("work", type=Path, help="a folder outside the project, for the stores")
    parser.add_argument("--fit", action="store_true", help="also print newly fitted weights")
    arguments = parser.parse_args()
    logging.getLogger("mpwa_graphdb").setLevel(logging.ERROR)
    cases = {name: run_case(arguments.data, arguments.work / "lexemes", name) for name in CASES}
    rows = [
        {"Edition": name, "Forms": len(case.lemmas)}
        | {"All lemmas": score(case.lemmas, case.lexemes, held_out=False)}
        | {"Held out": score(case.lemmas, case.lexemes, held_out=True)}
        for name, case in cases.items()
    ]
    print_table("Precision and recall", rows)
    if arguments.fit:
        _, _, cues, same = zip(*cases.values(), strict=True)
        print(fitted(np.concatenate(cues), np.concatenate(same)))


if __name__ == "__main__":
    main()
