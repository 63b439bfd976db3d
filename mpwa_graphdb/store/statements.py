"""The statements under cypher/, by name."""

from functools import cache
from importlib.resources import files


@cache
def statement(name: str) -> str:
    """The text of, for example, `store/list_runs`."""
    return files("mpwa_graphdb.cypher").joinpath(f"{name}.cypher").read_text(encoding="utf-8")


def names_in(folder: str) -> list[str]:
    """The names of a folder's statements, without the folder."""
    entries = (entry.name for entry in files("mpwa_graphdb.cypher").joinpath(folder).iterdir())
    return sorted(name.removesuffix(".cypher") for name in entries if name.endswith(".cypher"))
