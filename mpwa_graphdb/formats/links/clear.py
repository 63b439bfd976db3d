"""Scripture Burrito as ClearAligner and biblealignlib read it, with its two token tables.

It is one bare group, with a record for each connected set of words. The source's table numbers
words only, as Macula does. The target's numbers punctuation too, and marks it as excluded.
"""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.links.groups import Grouper
from mpwa_graphdb.formats.links.token_tables import write_row
from mpwa_graphdb.formats.links.values import Export, strong_number
from mpwa_graphdb.text.porting import letters, match_tokens
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.links import Kind
from mpwa_graphdb.values.texts import Segment

_MAX_WORDS = 999
_PARTS_OF_SPEECH = {
    **{upos: upos.lower() for upos in ("NOUN", "VERB", "ADJ", "ADV", "DET", "PRON", "NUM", "INTJ")},
    **{"PROPN": "noun", "AUX": "verb", "ADP": "prep", "CCONJ": "conj", "SCONJ": "conj"},
    "PART": "ptcl",
}


def write(export: Export) -> Iterator[str]:
    """The alignment file, whose word numbers follow `export.tables`, or else the written ones."""
    grouper, records, numbers = Grouper(), [], Counter[str]()
    for (verse, links), segments in zip(export.links.items(), export.segments, strict=True):
        (sources, of_source), (targets, of_target) = (
            _numbering(export, side, segment) for side, segment in enumerate(segments)
        )
        ends = [list(product(of_source.get(i, ()), of_target.get(j, ()))) for i, j, *_ in links]
        grouper.dropped += ends.count([])
        is_manual = all(link.kind in (Kind.SURE, Kind.POSSIBLE) for link in links)
        meta = {
            "origin": "manual" if is_manual else f"mpwa-db {export.origin(verse)[1]}",
            "status": "created" if is_manual else "needsReview",
        }
        for group in grouper.groups(link for each in ends for link in each):
            numbers[verse] += 1
            record = {
                "source": [_macula(sources[at]) for at in group.sources],
                "target": [targets[at] for at in group.targets],
                "meta": {"id": f"{verse}.{numbers[verse]:03}", **meta},
            }
            records.append(json.dumps(record, ensure_ascii=False))
    if not records:
        raise MpwaError("There are no links between words to write.")
    grouper.report()
    head = {
        "documents": [
            {"docid": edition, "scheme": scheme}
            for edition, scheme in zip(export.editions, ("BCVWP", "BCVW"), strict=True)
        ],
        "meta": {"conformsTo": "0.3", "creator": "mpwa-db", "description": f"run {export.run}"},
        "roles": ["source", "target"],
        "type": "translation",
    }
    opening = json.dumps(head, ensure_ascii=False).removesuffix("}") + ', "records": ['
    return iter([opening, *(f"{record}," for record in records[:-1]), records[-1], "]}"])


def source_table(export: Export) -> Iterator[str]:
    yield write_row(("id", "text", "strongs", "gloss", "lemma", "pos", "morph"))
    for source in {source.verse: source for source, _ in export.segments}.values():
        tokens = export.annotated(source)
        for at, id in _own_ids(0, source).items():
            token = tokens[at]
            # unfoldingWord writes a Hebrew word's prefixes before its number, as in b:H3117.
            strong = strong_number(token).rpartition(":")[2]
            pos = _PARTS_OF_SPEECH.get(token.upos or "")
            cells = _macula(id), token.form, strong, token.gloss, token.lemma, pos, token.xpos
            yield write_row(cell or "" for cell in cells)


def target_table(export: Export) -> Iterator[str]:
    yield write_row(("id", "source_verse", "text", "skip_space_after", "exclude"))
    firsts = {target.verse: (source, target) for source, target in reversed(export.segments)}
    for source, target in reversed(firsts.values()):
        spaced = [*target.spaced[:-1], True]
        for at, id in _own_ids(1, target).items():
            token, is_glued = target.tokens[at], not spaced[at]
            yield write_row((id, source.verse, token, "y" * is_glued, "y" * (not letters(token))))


def _own_ids(side: int, segment: Segment) -> dict[int, str]:
    """The id of each token that the written table lists, by its position."""
    listed = [at for at, token in enumerate(segment.tokens) if side or letters(token)]
    if len(listed) > _MAX_WORDS:
        verse = reference(segment.verse, "verse")
        raise MpwaError(f"{verse} has more than {_MAX_WORDS} words to number.")
    # Macula's Hebrew ids end in the number of the word's part.
    part = "1" if side == 0 and segment.verse < "40" else ""
    return {at: f"{segment.verse}{number:03}{part}" for number, at in enumerate(listed, 1)}


def _numbering(
    export: Export, side: int, segment: Segment
) -> tuple[Sequence[str], Mapping[int, Sequence[int]]]:
    """The ids of a verse's table, and the rows of each stored word."""
    if export.tables:
        table = export.tables[side].get(segment.verse, {})
        ids, texts = list(table), list(table.values())
        rows = match_tokens(segment.tokens, texts)
    else:
        own = _own_ids(side, segment)
        ids, texts = list(own.values()), [segment.tokens[at] for at in own]
        rows = {at: [row] for row, at in enumerate(own)}
    return ids, {at: [row for row in found if letters(texts[row])] for at, found in rows.items()}


def _macula(id: str) -> str:
    return ("o" if id < "40" else "n" if id < "67" else "") + id
