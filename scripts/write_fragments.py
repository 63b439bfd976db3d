"""Writes the files of cypher/fragments/ into the statements that use them.

A statement has to be whole to paste into Neo4j Browser, so each holds a copy of its fragments:

    // <edition source=target>
    ...the text of fragments/edition.cypher, with the word `source` changed to `target`...
    // </edition>

A name with a folder, such as `queries/verse`, copies that whole statement.
Write the two marker lines, or change a fragment, and run `python scripts/write_fragments.py`.
"""

import re
from pathlib import Path
from textwrap import indent

CYPHER = Path(__file__).parents[1] / "cypher"
REGION = re.compile(r"^( *)// <([\w/-]+)((?: \S+=\S+)*)>\n.*?^\1// </\2>\n", re.M | re.S)


def filled(text: str) -> str:
    """`text` with today's fragments between its markers."""

    def region(found: re.Match[str]) -> str:
        margin, name, renames = found.groups()
        return indent(f"// <{name}{renames}>\n{_fragment(name, renames)}// </{name}>\n", margin)

    return REGION.sub(region, text)


def _fragment(name: str, renames: str) -> str:
    """A fragment without its opening comment, and with those that it uses written in."""
    folder = CYPHER if "/" in name else CYPHER / "fragments"
    text = (folder / f"{name}.cypher").read_text(encoding="utf-8")
    text = REGION.sub(
        lambda inner: indent(_fragment(inner[2], inner[3]), inner[1]), text.partition("\n\n")[2]
    )
    new = dict(rename.split("=", 1) for rename in renames.split())

    def renamed(word: re.Match[str]) -> str:
        sign, bare = word[1] or "", word[2] or word[0]
        other = new.get(word[0]) or new.get(bare, bare)
        # A parameter stays one, unless it becomes a quoted value or names its own sign.
        return other if other.startswith(("'", "$")) else sign + other

    # Comments, quoted text and the names of properties stay as they are.
    return re.sub(r"//.*|'[^']*'|\.\w+|(\$?)(\w+)", renamed, text)


def outdated() -> dict[Path, str]:
    """The statements whose copies differ from the fragments, each with its right text."""
    files = (file for file in CYPHER.rglob("*.cypher") if file.parent.name != "fragments")
    texts = {file: file.read_text(encoding="utf-8") for file in files}
    return {file: filled(text) for file, text in texts.items() if filled(text) != text}


if __name__ == "__main__":
    for file, text in outdated().items():
        file.write_text(text, encoding="utf-8", newline="\n")
        print(f"Wrote {file.relative_to(CYPHER.parent)}")
