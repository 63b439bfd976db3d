import ast
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_no_two_classes_share_a_name():
    files = defaultdict(list)
    for file in (*ROOT.glob("mpwa_graphdb/**/*.py"), *ROOT.glob("cli/**/*.py")):
        # The classes of ogm.py are named after the graph's labels.
        nodes = ast.parse(file.read_bytes()).body if file.name != "ogm.py" else ()
        for node in nodes:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                files[node.name].append(str(file.relative_to(ROOT)))
    assert {name: own for name, own in files.items() if len(own) > 1} == {}
