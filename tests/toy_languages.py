"""A model-written source with trees, and two made-up translations whose grammar is known.

`qaa` is verb-first, with prepositions, prefixes and particles. `qab` is its mirror image, with
postpositions and suffixes. As an aligner would, the links join a preposition of the source with
whatever stands before the noun.
"""

import random
from functools import cache

from mpwa_graphdb.values.texts import Annotation

NOUNS = ["hand", "tree", "wood", "house", "river", "king", "stone", "road", "bird", "child"]
VERBS = ["see", "take", "find", "leave", "hold", "carry", "want", "bring"]
MODIFIERS = [(f"adjective{k}", "ADJ", "amod", ()) for k in range(12)]
MODIFIERS += [(f"numeral{k}", "NUM", "nummod", ()) for k in range(3)]
MODIFIERS += [(f"Name{k}", "PROPN", "nmod", ()) for k in range(12)]
MODIFIERS += [("this", "DET", "det", ("PronType=Dem",))] * 12
GRAMMAR = {
    "qaa": {"Number=Plur": "ki{}", "Tense=Past": "mu{}", "not": "sa {}"},
    "qab": {"Number=Plur": "{}ler", "Tense=Past": "{}di", "not": "{}me", "obj": "{}ny"},
}


@cache
def root(language, lemma):
    """`qaa` has one word for tree and wood."""
    rng = random.Random(language + ("tree" if (language, lemma) == ("qaa", "wood") else lemma))
    return "".join(rng.choice("bcfghjptvz") + rng.choice("aou") for _ in range(3))


@cache
def corpus(verses=500):
    """The source's annotations by verse, and for each language its texts and its links."""
    rng = random.Random(1)
    source, translations = {}, {language: ({}, {}) for language in GRAMMAR}
    for number in range(verses):
        verse = str(number + 1)
        source[verse] = tokens = _sentence(rng)
        for language, (texts, links) in translations.items():
            texts[verse], links[verse] = _translated(tokens, language)
    return source, translations


def _sentence(rng):
    def add(lemma, upos, head, relation, features=()):
        tokens.append(Annotation(lemma, lemma, upos, None, features, head, relation))
        return len(tokens) - 1

    tokens = []
    add(rng.choice(VERBS), "VERB", -1, "root", (rng.choice(["Tense=Past", "Tense=Pres"]),))
    if rng.random() < 0.3:
        add("not", "PART", 0, "advmod", ("Polarity=Neg",))
    relations = ["nsubj", *(each for each in ("obj", "obl") if rng.random() < 0.6)]
    for relation, lemma in zip(relations, rng.sample(NOUNS, 3), strict=False):
        if relation == "obl":
            add(rng.choice(["in", "from"]), "ADP", len(tokens) + 1, "case")
        noun = add(lemma, "NOUN", 0, relation, (rng.choice(["Number=Sing", "Number=Plur"]),))
        if rng.random() < 0.5:
            lemma, upos, relation, features = rng.choice(MODIFIERS)
            add(lemma, upos, noun, relation, features)
    return tokens


def _translated(tokens, language):
    def phrase(at):
        token = tokens[at]
        below = [k for k, each in enumerate(tokens) if each.head == at]
        form = root(language, token.lemma)
        for mark in (*token.features, token.deprel, *(tokens[k].lemma for k in below)):
            form = GRAMMAR[language].get(mark, "{}").format(form)
        *particles, form = form.split()
        words = [(particle, None) for particle in particles] + [(form, at)]
        for k in below:
            if tokens[k].upos == "ADP":
                words.insert(0, (root(language, tokens[k].lemma)[:2], None))
            elif tokens[k].lemma != "not":
                words += phrase(k)
        return words

    words = phrase(0)[:: 1 if language == "qaa" else -1]
    links = [(at, j) for j, (_, at) in enumerate(words) if at is not None]
    links += [(at - 1, j - 1) for at, j in links if j and tokens[at].deprel == "obl"]
    return " ".join(form for form, _ in words), links
