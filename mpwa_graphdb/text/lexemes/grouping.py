"""Finds the forms of one word where there are no lemmas.

Forms are compared only if they render the same word of another edition, so padre never meets
madre. Such a pair gets a probability from a few cues, and each form then joins the group of
commoner ones with which it agrees best. No cue knows any language: the text itself shows which
endings it has, and whether it inflects at the start of its words.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from scipy import sparse
from scipy.special import expit

from mpwa_graphdb.compiled import kernel
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.lexemes.likeness import Floats, Ints, Mask, Spellings, Stems

# A logistic regression, which `python -m benchmarks.lexemes --fit` makes anew.
WEIGHTS = {
    "constant": -3.6,
    "same_renderings": 2.44,
    "same_letters": 5.01,
    "stem_length": -0.16,
    "stem_is_own": 0.22,
    "endings_recur": 2.43,
    "prefix_length": -0.33,
    "prefix_is_unusual": -2.01,
}
# A form joins a group if its mean probability with the members is above this. The weights were
# fitted mostly on links with lemmas, and links with bare forms deserve less trust.
JOINS_BY_LEMMAS, JOINS_BY_FORMS = 0.37, 0.6
# Two forms are compared if one word has this much weight in the renderings of both.
_MAIN_RENDERING = 0.25
# Of the forms that render one word, so many of the commonest are compared.
_MOST_FORMS = 700
_SURE_STEM, _MOST_LETTERS, _PARADIGM, _OWN_STEM = 3, 0.75, 4, 0.02
# Letters that only their place in the word, or a capital, tells from others.
_SAME_LETTERS = str.maketrans("ךםןףץı", "כמנפצi")


def group_forms(forms: Sequence[str], links: sparse.csr_array, joins: float) -> list[int]:
    """For each form, the index of the commonest form of its word.

    `forms` are in small letters, the commonest first. `links` counts how often each is linked with
    each word of other editions. `joins` is the probability that a merger needs.
    """
    first, second = candidates(links)
    if not len(first):
        return _with_unlinked_spellings(forms, list(range(len(forms))), links.sum(axis=1) > 0)
    found = cues(forms, links, first, second)
    probability = expit(sum(weight * found[name] for name, weight in WEIGHTS.items()))
    groups = _joined(len(forms), first, second, probability, _look_alike(found), joins)
    return _with_unlinked_spellings(forms, groups, links.sum(axis=1) > 0)


def candidates(links: sparse.csr_array) -> tuple[Ints, Ints]:
    """The pairs of forms that mainly render one word, the commoner form first."""
    main = sparse.csc_array(_weighted(links) >= _MAIN_RENDERING)
    main.sort_indices()
    place = np.arange(main.nnz) - np.repeat(main.indptr[:-1], np.diff(main.indptr))
    main.data &= place < _MOST_FORMS
    pairs = sparse.triu(main @ main.T, 1, format="coo")
    return pairs.row.astype(np.int64), pairs.col.astype(np.int64)


def cues(
    forms: Sequence[str], links: sparse.csr_array, first: Ints, second: Ints
) -> dict[str, Floats]:
    """What speaks for or against each pair, by name."""
    bare = Spellings.of([_without_marks(form) for form in forms])
    marked = Spellings.of([unicodedata.normalize("NFD", form) for form in forms])
    stems, renderings = bare.stems(first, second), _unit_rows(links)
    meaning = _largest_in_rows(_weighted(links))
    prefix, is_sure = stems.letters_before.max(axis=0), stems.length >= _SURE_STEM
    prefixing = (np.sum(is_sure & (prefix > 0)) + 1) / (is_sure.sum() + 2)
    shorter = np.minimum(bare.lengths[first], bare.lengths[second])
    alike, anywhere = _forms_with(bare, stems, meaning, meaning[first])
    return {
        "constant": np.ones(len(first)),
        "same_renderings": (renderings[first] * renderings[second]).sum(axis=1),
        "same_letters": marked.similarity(first, second),
        # At equal likeness, a long stem is more often that of a derivative.
        "stem_length": np.minimum(stems.length, 6.0),
        "stem_is_own": np.log((alike + 0.5) / (anywhere + 1)),
        "endings_recur": _endings_recur(stems, meaning[first]),
        "prefix_length": np.minimum(prefix, 4.0),
        "prefix_is_unusual": (prefix > 1) * -np.log(prefixing),
        "stem_share": stems.length / shorter,
        "stem_forms": alike.astype(np.float64),
        # The pair itself is no evidence that its stem is no affix.
        "stem_is_no_affix": (alike - 1.5) / (anywhere - 1).clip(1),
    }


def _forms_with(words: Spellings, stems: Stems, meanings: Ints, meaning: Ints) -> tuple[Ints, Ints]:
    """How many forms hold each pair's stem: those with the pair's meaning, and all."""
    runs, owners = words.runs()
    alike = _occurrences(_combined(stems.hash, meaning), _combined(runs, meanings[owners]))
    return alike, _occurrences(stems.hash, runs)


def _endings_recur(stems: Stems, meaning: Ints) -> Floats:
    """With how many other meanings the rarer of a pair's endings is found, on a log scale to 1."""
    is_sure = stems.length >= _SURE_STEM
    endings = stems.hash_after[:, is_sure]
    _, distinct = np.unique(_combined(endings, meaning[is_sure]), return_index=True)
    meanings = _occurrences(stems.hash_after, endings.ravel()[distinct]) - is_sure
    return np.asarray(np.log1p(meanings.min(axis=0)) / np.log(len(np.unique(meaning)) + 2))


def _look_alike(found: Mapping[str, Floats]) -> Mask:
    """What two forms share must be most of one, or else be no affix that any word may have.

    No other cue makes up for that. Swahili akaja 'came' and akaenda 'went' share only aka-.
    """
    is_long = found["stem_length"] >= _SURE_STEM
    is_most = is_long & (found["stem_share"] >= _MOST_LETTERS)
    # In a short text few words share any letters, so a short stem must be seen in a paradigm.
    is_attested = is_long | (found["stem_forms"] >= _PARADIGM)
    return np.asarray(is_most | (is_attested & (found["stem_is_no_affix"] >= _OWN_STEM)))


def _joined(
    count: int, first: Ints, second: Ints, probability: Floats, look_alike: Mask, joins: float
) -> list[int]:
    """Each form's group, given the probabilities of some pairs. Any other pair's is 0.

    A form joins only a group in which it has a look-alike.
    """
    order = np.argsort(second, kind="stable")
    offsets = np.searchsorted(second[order], np.arange(count + 1))
    groups = _join(offsets, first[order], probability[order], look_alike[order], joins)
    return list(groups.tolist())


@kernel
def _join(offsets: Ints, commoner: Ints, probability: Floats, alike: Mask, least: float) -> Ints:
    count = len(offsets) - 1
    groups, sizes, support = np.arange(count), np.ones(count), np.zeros(count)
    for form in range(count):
        pairs = np.arange(offsets[form], offsets[form + 1])
        for pair in pairs:
            support[groups[commoner[pair]]] += probability[pair]
        best = 0.0
        for pair in pairs[alike[pairs]]:
            group = groups[commoner[pair]]
            surplus = support[group] - least * sizes[group]
            if surplus > best:
                best, groups[form] = surplus, group
        sizes[groups[form]] += groups[form] != form
        support[groups[commoner[pairs]]] = 0
    return groups


def _with_unlinked_spellings(
    forms: Sequence[str], groups: list[int], is_linked: Sequence[bool]
) -> list[int]:
    """A form without links joins the one word that differs from it only in accents or pointing."""
    words = defaultdict(set)
    for form, group, linked in zip(forms, groups, is_linked, strict=True):
        if linked:
            words[fold(form)].add(group)
    return [
        min(alike) if not linked and len(alike := words[fold(form)]) == 1 else group
        for form, group, linked in zip(forms, groups, is_linked, strict=True)
    ]


def _weighted(links: sparse.csr_array) -> sparse.csr_array:
    """`_unit_rows`, in which a word that is linked with everything, such as "and", weighs less."""
    totals = links.sum(axis=0)
    return _unit_rows(links @ sparse.diags_array(np.log1p(totals.sum() / 20 / totals.clip(1))))


def _unit_rows(table: sparse.csr_array) -> sparse.csr_array:
    lengths = np.sqrt(table.power(2).sum(axis=1))
    return sparse.csr_array(sparse.diags_array(1 / lengths.clip(1e-9)) @ table)


def _occurrences(wanted: Ints, among: Ints) -> Ints:
    # Searching is many times quicker for values in order.
    distinct, places = np.unique(wanted, return_inverse=True)
    ordered = np.sort(among)
    counts = np.searchsorted(ordered, distinct, "right") - np.searchsorted(ordered, distinct)
    return np.asarray(counts[places].reshape(wanted.shape))


def _largest_in_rows(table: sparse.csr_array) -> Ints:
    """The column of each row's largest value, or 0. SciPy's own `argmax` loops in Python."""
    cells = table.tocoo()
    ascending, largest = np.argsort(cells.data, kind="stable"), np.zeros(table.shape[0], np.int64)
    largest[cells.row[ascending]] = cells.col[ascending]
    return largest


def _combined(hashes: Ints, numbers: Ints) -> Ints:
    return hashes * 2_097_169 + numbers


def _without_marks(form: str) -> str:
    letters = unicodedata.normalize("NFD", fold(form))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return bare.translate(_SAME_LETTERS) or form
