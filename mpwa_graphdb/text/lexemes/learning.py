"""Groups an edition's forms by its links with other editions."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse

from mpwa_graphdb.text.lexemes.grouping import JOINS_BY_FORMS, JOINS_BY_LEMMAS, group_forms
from mpwa_graphdb.text.lexemes.wording import Wording
from mpwa_graphdb.values.links import Links

# Another edition, and the core links that lead to it.
Witness = tuple[Wording, Links]


def with_learnt_groups(wording: Wording, witnesses: Sequence[Witness]) -> Wording:
    """The best of the `witnesses` comes first."""
    forms, links = linked_spellings(wording, witnesses)
    best, _ = witnesses[0]
    has_lemmas = any(each.lemma for each in best.types)
    groups = group_forms(forms, links, JOINS_BY_LEMMAS if has_lemmas else JOINS_BY_FORMS)
    return replace(wording, groups=dict(zip(forms, groups, strict=True)))


def linked_spellings(
    wording: Wording, witnesses: Sequence[Witness]
) -> tuple[list[str], sparse.csr_array]:
    """The spellings without a lemma, the commonest first, and their links with each other word."""
    counts: Counter[str] = Counter()
    for each in wording.types:
        if each.spelling and not each.lemma:
            counts[each.spelling] += each.tokens
    rows = {form: row for row, (form, _) in enumerate(counts.most_common())}
    row_of_type = np.array([-1 if t.lemma else rows.get(t.spelling, -1) for t in wording.types])
    tables = []
    for other, links in witnesses:
        row = row_of_type[wording.type[wording.tokens_of(links, links.first)]]
        column = other.lexeme[other.tokens_of(links, links.second)]
        kept = (row >= 0) & (column >= 0)
        cells = np.ones(kept.sum()), (row[kept], column[kept])
        tables.append(sparse.csr_array(cells, (len(rows), len(other.lexemes))))
    return list(rows), sparse.hstack(tables, format="csr")
