"""A made-up source and its word-for-word translation, into which a test puts one fault."""

import random

from mpwa_graphdb.reviewing.translation import Reviewed
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Annotation

NAMES = {"Πέτρος": "Peter", "Μαρία": "Mary", "Σαῦλος": "Saul", "Ἄννα": "Anna"}
NOUNS = "bread water stone light night house field sheep cloud horse wine lamp door road king fig"
WORDS = {
    f"{letter * 3}ος": noun for letter, noun in zip("αβγδεζηθικλμνξπρ", NOUNS.split(), strict=True)
}
LEXICON = NAMES | WORDS
FAULTY = 30


def story():
    """Each verse's source and target words. Verse `FAULTY` starts with Peter, bread and water."""
    rng = random.Random(0)
    source = [[rng.choice(list(NAMES)), *rng.sample(list(WORDS), 5)] for _ in range(80)]
    source[FAULTY] = ["Πέτρος", *list(WORDS)[:5]]
    source[FAULTY + 1] = ["Ἄννα", *list(WORDS)[5:10]]
    return source, [[LEXICON[word] for word in verse] for verse in source]


def links(source, target):
    """As an aligner would: each word with its translation, or else with a word left over."""
    found = {}
    for row, (words, others) in enumerate(zip(source, target, strict=True), 1):
        pairs = {
            i: j
            for i, word in enumerate(words)
            for j, other in enumerate(others)
            if other.startswith(LEXICON[word])
        }
        spare = (j for j in range(len(others)) if j not in pairs.values())
        unlinked = (i for i in range(len(words)) if i not in pairs)
        found[str(row)] = [*pairs.items(), *zip(unlinked, spare, strict=False)]
    return found


def translation(source, target, witnesses=()):
    tokens = [list(map(Annotation, verse)) for verse in source]
    return Reviewed(tokens, target, Links.from_dict(links(source, target)), (witnesses, ()))
