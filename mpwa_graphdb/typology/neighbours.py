"""Guesses the plainest relations where a source has parts of speech and case, but no syntax."""

from collections.abc import Sequence

from mpwa_graphdb.values.texts import Annotation

_NOMINAL = "NOUN", "PROPN", "PRON"
_AGREEING = "Case=", "Gender=", "Number="


def with_guessed_heads(tokens: Sequence[Annotation]) -> list[Annotation]:
    """A verb, an adposition or an adjective goes with a noun if that is its one fitting neighbour.

    Determiners between them are overlooked.
    """
    guessed = list(tokens)
    words = [at for at, token in enumerate(tokens) if token.upos != "DET"]
    for place, at in enumerate(words):
        before, after = words[max(place - 1, 0) : place], words[place + 1 : place + 2]
        # A noun between an adposition and a verb is the adposition's.
        if tokens[at].upos == "VERB" and place > 1 and tokens[words[place - 2]].upos == "ADP":
            before = []
        fitting = [other for other in (*before, *after) if _fits(tokens[at], tokens[other])]
        if len(fitting) != 1 or tokens[noun := fitting[0]].upos != "NOUN":
            continue
        if tokens[at].upos == "VERB":
            guessed[noun] = tokens[noun]._replace(head=at, deprel="obj")
        else:
            relation = "case" if tokens[at].upos == "ADP" else "amod"
            guessed[at] = tokens[at]._replace(head=noun, deprel=relation)
    return guessed


def _fits(word: Annotation, neighbour: Annotation) -> bool:
    match word.upos:
        case "VERB":
            return neighbour.upos in _NOMINAL and "Case=Acc" in neighbour.features
        case "ADP":
            return neighbour.upos in (*_NOMINAL, "ADJ")
        case "ADJ":
            agreeing = {feature for feature in word.features if feature.startswith(_AGREEING)}
            return neighbour.upos == "NOUN" and agreeing <= set(neighbour.features)
    return False
