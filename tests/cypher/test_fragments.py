import re

from mpwa_graphdb.store.statements import names_in
from scripts.write_fragments import CYPHER, filled, outdated


def test_every_statement_holds_todays_fragments():
    assert list(outdated()) == [], "Run: python scripts/write_fragments.py"


def test_every_fragment_is_used_and_every_marker_closed():
    text = "".join(file.read_text(encoding="utf-8") for file in CYPHER.rglob("*.cypher"))
    opened, closed = re.findall(r"// <(\w[\w/-]*)", text), re.findall(r"// </(\S+)>", text)
    assert opened == closed
    assert {name for name in opened if "/" not in name} == set(names_in("fragments"))


def test_a_copy_is_indented_renamed_and_mended():
    text = filled("CALL () {\n  // <edition source=via>\n  edited by hand\n  // </edition>\n}\n")
    assert "\n    MATCH (e:Edition) WHERE e.name = $via OR" in text
    assert text.endswith("\n  }[0] AS via\n  // </edition>\n}\n")
    assert "by hand" not in text
