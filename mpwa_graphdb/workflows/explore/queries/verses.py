"""The queries that show a word in its verses: `concordance`, `occurrences` and `provenance`."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from mpwa_graphdb.text.references import reference
from mpwa_graphdb.workflows.explore.queries.counterparts import Found, read_texts
from mpwa_graphdb.workflows.explore.queries.question import Question, Row


def concordance(question: Question) -> list[Row]:
    uses = question.meanings["word"].uses(question.store)
    verses = set(list(dict.fromkeys(use[0].verse for use in uses))[: question.values["limit"]])
    return concordance_of(Found(question, [use for use in uses if use[0].verse in verses]))


def concordance_of(found: Found) -> list[Row]:
    source = found.question.source.name
    marked: dict[str, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for use, counterparts in zip(found.uses, found.counterparts, strict=True):
        marked[use[0].verse][source].update(token.position for token in use)
        for edition, own in counterparts.items():
            marked[use[0].verse][edition].update(each.position for each in own)
    wanted = {verse: [source, *covered.editions] for verse, covered in found.covered.items()}
    texts = read_texts(found.question, wanted)
    rows = []
    for verse, positions in marked.items():
        for edition in sorted(found.covered[verse].editions) or [""]:
            tokens, linked = texts[verse, edition][1] if edition else [], sorted(positions[edition])
            rows.append(
                {
                    "verse": verse,
                    "reference": reference(verse),
                    "edition": edition or None,
                    "counterparts": [tokens[position] for position in linked],
                    "text": _marked(texts[verse, source][1], positions[source]),
                    "translation": _marked(tokens, linked) or None,
                    "positions": sorted(positions[source]),
                    "target_positions": linked,
                    "via": found.via(edition, [verse]),
                }
            )
    return rows


def occurrences(question: Question) -> list[Row]:
    return occurrences_of(Found(question, question.meanings["word"].uses(question.store)))


def occurrences_of(found: Found) -> list[Row]:
    source = found.question.source.name
    texts = read_texts(found.question, {use[0].verse: [source] for use in found.uses})
    rows = []
    for use, counterparts in zip(found.uses, found.counterparts, strict=True):
        forms = {name: [c.form for c in own if c.word] for name, own in counterparts.items()}
        rows.append(
            {
                "verse": use[0].verse,
                "reference": reference(use[0].verse),
                "position": use[0].position,
                "form": " ".join(token.form for token in use),
                "lemma": use[0].lemma,
                "gloss": use[0].gloss,
                "text": texts[use[0].verse, source][0],
                "editions": [name for name, own in forms.items() if own],
                "renderings": [" ".join(own) for own in forms.values() if own],
            }
        )
    return rows


def provenance(question: Question) -> list[Row]:
    """The file's rows for one run or the best links, and of those the rows of one word."""
    rows = question.by_file("provenance", links=question.runs[0] if question.runs else "best")
    if meaning := question.meanings.get("word"):
        uses = (
            use for use in meaning.uses(question.store) if use[0].verse == question.values["verse"]
        )
        positions = {token.position for use in uses for token in use}
        return [row for row in rows if row["position"] in positions]
    return rows


def _marked(tokens: Sequence[str], positions: Collection[int]) -> str:
    return " ".join(f"⟦{form}⟧" if at in positions else form for at, form in enumerate(tokens))
