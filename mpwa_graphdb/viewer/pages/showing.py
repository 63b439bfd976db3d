"""How to get a page's answer without the viewer: in Cypher, and on the command line."""

from collections.abc import Sequence

from mpwa_graphdb.files import shell_line
from mpwa_graphdb.store.library import header
from mpwa_graphdb.store.statements import statement
from mpwa_graphdb.viewer.pages import Json
from mpwa_graphdb.workflows.explore.queries.question import Question

ONLY_BEST = "The graph has only the best links as edges to ask, so this answer takes the command."
ONLY_WORDS = (
    "In Cypher a word is a whole lexeme. This answer is for a single form, a phrase or several "
    "words together, so it takes the command."
)


def cypher(name: str, **parameters: object) -> Json:
    """A file of cypher/ under the first line of its comment, with the values to run it with."""
    comment = header(name)
    text = "\n".join(statement(name).splitlines()[len(comment) :]).strip()
    return {"title": comment[0], "text": text, "parameters": parameters}


def library_query(name: str, question: Question) -> Json:
    """A query of the library, with those of a question's values that its file takes."""
    values = {**question.values, "word": question.meanings["word"].whole_word}
    shown = cypher(f"queries/{name}")
    taken = {key: value for key, value in values.items() if f"${key}" in shown["text"]}
    return shown | {"parameters": taken}


def how(statements: Sequence[Json], *command: str, note: str = "", **options: str | None) -> Json:
    """What a page's Cypher button shows. `command` follows `mpwa-db`, as do the given `options`."""
    given = [f"--{name}={value}" for name, value in options.items() if value]
    return {
        "cypher": statements,
        "command": shell_line(["mpwa-db", *command, *given]),
        "note": note,
    }


def why_no_cypher(question: Question) -> str:
    """Nothing if the library's files give the question's answer."""
    if question.is_plain:
        return ""
    return ONLY_BEST if question.runs else ONLY_WORDS


def how_to_query(name: str, question: Question, *statements: Json) -> Json:
    """For a query about a word. Its file comes before the further `statements`."""
    note = why_no_cypher(question)
    return how(
        [] if note else [library_query(name, question), *statements],
        *("query", name, question.meanings["word"].typed, question.source.name),
        note=note,
        run=question.values["links"] if question.runs else None,
    )
