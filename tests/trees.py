"""Five model-written verses about trees and wood, on which every query's answer is known.

Greek is annotated, without heads. The "Finnish" has one word for tree and wood, and on purpose
the opposite word orders of English.
"""

import mpwa_graphdb as mpwa
from tests import graphs

INJECTION = "'})\u00a0DETACH\u00a0DELETE"
FORMULA = "=1+1"
VERSES = [f"4000100{verse}" for verse in range(1, 6)]

_TEXTS = {
    "grc": "ἄνθρωπος βλέπει τὸ δένδρον | ξύλον καλὸν , ἐν τῷ οἴκῳ | βλέπει ξύλον Θεοῦ"
    " | δένδρα ἀνθρώπου",
    "eng": "man sees the tree | good wood in the house | sees wood of God | trees of man",
    "fin": "mies puun näkee | puu hyvä talon sisällä | Jumalan puun näkee | miehen Puu",
    "eng-x-old": "man seeth beam | goodly beam | seeth beam | beams",
}
# The aligner missed δένδρον-puun in the first verse, and English has it.
_ALIGNED = {
    "grc-eng": "0-0 1-1 2-2 3-3 | 0-1 1-0 3-2 4-3 5-4 | 0-0 1-1 2-3 | 0-0 1-2 | 0-0 1-1",
    "fin-grc": "0-0 2-1 | 0-0 1-1 2-5 3-3 | 0-2 1-1 2-0 | 0-1 1-0 | 0-0 1-1",
    "eng-fin": "0-0 1-2 3-1 | 0-1 1-0 | 0-2 1-1 3-0 | 0-1 2-0 | 0-0 1-1",
    "grc:eng-x-old": "3-2 | 0-1 | 1-1 | 0-0 | 0-0",
}
_GOLD = {"grc-eng": "0-0 1-1 3-2 3-3"}
_ANNOTATIONS = {
    "ἄνθρωπος": "ἄνθρωπος NOUN Case=Nom",
    "ἀνθρώπου": "ἄνθρωπος NOUN Case=Gen",
    "βλέπει": "βλέπω VERB _",
    "τὸ": "ὁ DET Case=Acc",
    "τῷ": "ὁ DET Case=Dat",
    "δένδρον": "δένδρον NOUN Case=Acc",
    "δένδρα": "δένδρον NOUN Case=Nom",
    "ξύλον": "ξύλον NOUN Case=Acc",
    "καλὸν": "καλός ADJ Case=Acc",
    "ἐν": "ἐν ADP _",
    "οἴκῳ": "οἶκος NOUN Case=Dat",
    "Θεοῦ": "θεός NOUN Case=Gen",
}


def build(store, folder):
    """Load, link and annotate the verses, and return the prediction of grc-fin."""
    graphs.build(store, folder, {name: _text(name) for name in _TEXTS})
    for kind, links in (("aligned", _ALIGNED), ("gold", _GOLD)):
        for pair, rows in links.items():
            graphs.import_rows(store, folder, pair, _rows(rows), kind)
    annotate_greek(store, folder)
    return mpwa.predict(store, "grc-fin", method="adad", base="intersection", bridges="eng")


def annotate_greek(store, folder):
    tagged = {
        verse: [f"{form} {_ANNOTATIONS.get(form, '_ X _')} _ _" for form in text.split(" ")]
        for verse, text in _text("grc").items()
    }
    annotate(store, folder, "grc", tagged)


def annotate(store, folder, edition, verses):
    """Each token is `form lemma upos features head deprel`."""
    lines = []
    for verse, tokens in verses.items():
        lines.append(f"# sent_id = {verse}")
        for number, token in enumerate(tokens, 1):
            cells = token.split(" ")
            lines.append("\t".join([str(number), *cells[:3], "_", *cells[3:], "_", "_"]))
        lines.append("")
    path = folder / f"{edition}.conllu"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    mpwa.annotate(store, edition, path)


def table(rows, *columns):
    """Some columns as tuples, with shares rounded and editions without `-x-test`."""

    def cell(value):
        if isinstance(value, float):
            return round(value, 3)
        return value.removesuffix("-x-test") if isinstance(value, str) else value

    return [tuple(cell(row[column]) for column in columns) for row in rows]


def _text(name):
    return _rows(f"{_TEXTS[name]} | {FORMULA} {INJECTION}")


def _rows(text):
    return dict(zip(VERSES, text.split(" | "), strict=False))
