"""The public interface as lines of text, one for each thing that a program can rely on.

At a release, `python -m tests.promises.interface` adds the new lines to released.txt. A line
leaves that file only with an upgrade step in CHANGELOG.md.
"""

import dataclasses
import inspect
import tempfile
import typing
from pathlib import Path

import typer
from mpwa_graphdb.cli.main import app

import mpwa_graphdb as mpwa
from mpwa_graphdb.server.local import LocalServer
from mpwa_graphdb.store.library import list_queries
from mpwa_graphdb.store.statements import statement
from tests.docs import DOCS

RELEASED = Path(__file__).with_name("released.txt")
MANUAL = "".join(page.read_text(encoding="utf-8") for page in DOCS.glob("*.md"))


def commands(command=None, path="mpwa-db"):
    command = command or typer.main.get_command(app)
    yield f"command {path}"
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for parameter in command.params:
        is_argument = parameter in arguments
        names = [*parameter.opts, *parameter.secondary_opts]
        for name in [f"argument {arguments.index(parameter) + 1}"] if is_argument else names:
            takes = "" if is_argument or parameter.is_flag else " VALUE"
            yield f"command {path}: {name}{takes}"
            if parameter.required:
                yield f"command {path}: requires {name}"
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{path} {name}")


def functions():
    for name in mpwa.__all__:
        function = getattr(mpwa, name)
        yield f"function {name}"
        if inspect.isclass(function):
            yield from _fields(f"function {name}", function)
            continue
        for at, parameter in enumerate(inspect.signature(function).parameters.values()):
            if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
                yield f"function {name}: argument {at + 1} is {parameter.name}"
            if parameter.kind != parameter.POSITIONAL_ONLY:
                yield f"function {name}: takes {parameter.name}="
            if parameter.default is parameter.empty and parameter.kind != parameter.VAR_KEYWORD:
                yield f"function {name}: requires {parameter.name}"
        yield from _fields(f"function {name}: result", typing.get_type_hints(function)["return"])


def _fields(path, hint):
    """The fields of the project's values within a type, at any depth, and documented properties."""
    for inner in typing.get_args(hint):
        yield from _fields(path, inner)
    if inspect.isclass(hint) and (dataclasses.is_dataclass(hint) or hasattr(hint, "_fields")):
        for name, inner in typing.get_type_hints(hint).items():
            if not name.startswith("_"):
                yield f"{path}.{name}"
                yield from _fields(f"{path}.{name}", inner)
        for name, _ in inspect.getmembers(hint, lambda member: isinstance(member, property)):
            if f"`{name}`" in MANUAL:
                yield f"{path}.{name}"


def queries(store):
    for query in list_queries():
        for parameter in query.parameters:
            yield f"query {query.name}: takes {parameter.name}="
            if parameter.required:
                yield f"query {query.name}: requires {parameter.name}"
        text = "EXPLAIN\n" + statement(f"queries/{query.name}")
        columns = store.transact(lambda tx, text=text: tx.managed.run(text).keys())
        for at, column in enumerate(columns):
            yield f"query {query.name}: column {at + 1} is {column}"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home, mpwa.connect(home) as opened:
        try:
            lines = {*commands(), *functions(), *queries(opened)}
        finally:
            LocalServer(Path(home)).stop()
    RELEASED.write_text("\n".join(sorted(lines.union(RELEASED.read_text().splitlines()))) + "\n")
