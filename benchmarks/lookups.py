"""Times word and verse look-ups on a warm store.

python -m benchmarks.lookups --home HOME
"""

import argparse
from collections import Counter
from functools import partial
from pathlib import Path
from statistics import median
from timeit import repeat
from typing import Any

import mpwa_graphdb as mpwa
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.workflows.shared.catalogue import Catalogue

OCCURRENCES = 100
WARM_UPS, REPEATS = 10, 15


def look_ups(store: mpwa.Store) -> dict[str, dict[str, Any]]:
    """Each query's parameters: a word of the most aligned edition, and one of its verses."""
    alignments = [run for run in mpwa.runs(store) if run.kind == "alignment"]
    if not alignments:
        raise mpwa.MpwaError("The store has no alignment to look words up in.")
    catalogue = Catalogue.of(store)
    aligned = Counter(name for run in alignments for name in run.editions)
    # Where there are lemmas, a form may stand for many more tokens than its own.
    source = max(catalogue.editions, key=lambda each: (aligned[each.name], not each.annotated))
    verses = catalogue.outline(source).shared
    counts = Counter(fold(form) for forms in catalogue.tokens(source, verses) for form in forms)
    word = min(filter(str.isalpha, counts), key=lambda word: abs(counts[word] - OCCURRENCES))
    asked = {"word": word, "source": source.name}
    found = mpwa.query(store, "concordance", **asked)
    return {
        "translations": asked,
        "concordance": asked,
        "verse": {"verse": found[len(found) // 2]["verse"]},
    }


def measure(store: mpwa.Store) -> dict[str, float]:
    """Each look-up's median time in seconds, from the call to its rows, across all editions."""
    calls = {name: partial(mpwa.query, store, name, **p) for name, p in look_ups(store).items()}
    return {
        name: median(repeat(call, number=1, repeat=WARM_UPS + REPEATS)[WARM_UPS:])
        for name, call in calls.items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--home", type=Path, help="the local store's folder")
    with mpwa.connect(parser.parse_args().home) as store:
        asked = look_ups(store)
        for name, seconds in measure(store).items():
            print(f"{name:13} {1000 * seconds:5.0f} ms  {' '.join(asked[name].values())}")


if __name__ == "__main__":
    main()
