"""The queries that show a word in its verses: `concordance`, `occurrences` and `provenance`."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from mpwa_graphdb.text.references import reference
from mpwa_graphdb.workflows.explore.queries.counterparts import Counterpart, Found, Passage
from mpwa_graphdb.workflows.explore.queries.question import Question, Row


def concordance(question: Question) -> list[Row]:
    uses = question.meanings["word"].uses(question.store)
    verses = set(list(dict.fromkeys(use[0].verse for use in uses))[: question.values["limit"]])
    return concordance_of(Found(question, [use for use in uses if use[0].verse in verses]))


def concordance_of(found: Found) -> list[Row]:
    source = found.question.source
    positions: dict[str, set[int]] = defaultdict(set)
    linked: dict[tuple[str, str], set[Counterpart]] = defaultdict(set)
    for use, counterparts in zip(found.uses, found.counterparts, strict=True):
        positions[use[0].verse].update(token.position for token in use)
        for edition, own in counterparts.items():
            linked[use[0].verse, edition].update(own)
    texts = found.passages(
        (verse, name)
        for verse in positions
        for name in (source.name, *found.covered[verse].editions)
    )
    rows = []
    for verse, marked in positions.items():
        for edition in sorted(found.covered[verse].editions) or [""]:
            _, tokens, starts = texts.get((verse, edition), Passage("", [], {}))
            places = sorted({starts[each.verse] + each.position for each in linked[verse, edition]})
            rows.append(
                {
                    "verse": verse,
                    "reference": reference(verse, source.references),
                    "edition": edition or None,
                    "counterparts": [tokens[position] for position in places],
                    "text": _marked(texts[verse, source.name].tokens, marked),
                    "translation": _marked(tokens, places) or None,
                    "positions": sorted(marked),
                    "target_positions": places,
                    "via": found.via(edition, [verse]),
                }
            )
    return rows


def occurrences(question: Question) -> list[Row]:
    return occurrences_of(Found(question, question.meanings["word"].uses(question.store)))


def occurrences_of(found: Found) -> list[Row]:
    source = found.question.source
    texts = found.passages((use[0].verse, source.name) for use in found.uses)
    rows = []
    for use, counterparts in zip(found.uses, found.counterparts, strict=True):
        forms = {name: [c.form for c in own if c.word] for name, own in counterparts.items()}
        rows.append(
            {
                "verse": use[0].verse,
                "reference": reference(use[0].verse, source.references),
                "position": use[0].position,
                "form": " ".join(token.form for token in use),
                "lemma": use[0].lemma,
                "gloss": use[0].gloss,
                "text": texts[use[0].verse, source.name].text,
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
