"""An annotated source and three invented languages."""

from mpwa_graphdb.store.segments import write_annotations
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from tests import graphs

VERSES = range(1, 41)
OMITTED = 7
# Its code, name, family, latitude and longitude, and its words for 'when' in odd and even verses.
LANGUAGES = [
    ("qaa", "Northern", "Polar", 60.0, 25.0, ("kun", "kun")),
    ("qab", "<b>Southern</b>", "Tropical", -6.0, 145.0, ("als", "wenn")),
    ("qac", "Éastern", "Tropical", 17.0, -96.0, ("iba", "oro")),
]
# These verses have a second Greek word for 'when', which qaa and qab do not tell from the first.
SECOND = range(41, 47)
# Here it has no links.
UNLINKED = 47


def build(store, folder):
    """Each verse says 'when saw Peter'. qaa puts the verb last, and once leaves Peter out."""
    greek = dict.fromkeys(VERSES, "ὅτε") | dict.fromkeys([*SECOND, UNLINKED], "ὅταν")
    texts, links = {"grc": {v: f"{when} εἶδεν Πέτρον" for v, when in greek.items()}}, {}
    for code, *_, when in LANGUAGES:
        rest, cells = ("Petra vidi", "1-2 2-1") if code == "qaa" else ("vidi Petra", "1-1 2-2")
        words = {v: when[v % 2] for v in VERSES}
        words |= dict.fromkeys([*SECOND, UNLINKED], "ula" if code == "qac" else when[1])
        texts[code] = {v: f"{word} {rest}" for v, word in words.items()}
        links[f"grc-{code}"] = dict.fromkeys(greek, f"0-0 {cells}") | {UNLINKED: cells}
    texts["qaa"][OMITTED], links["grc-qaa"][OMITTED] = "kun vidi", "0-0 1-1"
    graphs.build(store, folder, texts, links)
    clause = (
        Annotation("εἶδεν", "ὁράω", "VERB", head=-1, deprel="root"),
        Annotation("Πέτρον", "Πέτρος", "NOUN", head=1, deprel="obj"),
    )
    verses = [
        AnnotatedVerse(
            str(v), (Annotation(when, when, "SCONJ", head=1, deprel="mark", gloss="when"), *clause)
        )
        for v, when in greek.items()
    ]
    write_annotations(store, Catalogue.of(store).edition("grc"), verses, lambda _: None)
    describe(store, LANGUAGES)


def describe(store, languages):
    statement = (
        "UNWIND $rows AS r MATCH (e:Edition {language: r[0]}) "
        "SET e.language_name = r[1], e.family = r[2], e.latitude = r[3], e.longitude = r[4]"
    )
    rows = [list(language[:5]) for language in languages]
    store.transact(lambda tx: tx.run_text(statement, {"rows": rows}))
