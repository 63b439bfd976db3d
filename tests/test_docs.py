"""The manual covers every command and public name, and its examples work."""

import re
import shutil
from pathlib import Path

import pytest
import typer
from mpwa_graphdb.cli.main import app

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from tests.docs import DOCS, ROOT, blocks, commands

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(DOCS.glob("*.md"))]
PROGRAM = typer.main.get_command(app)


@pytest.fixture
def demo_folder(store, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(demo.FOLDER, tmp_path / "demo"))


def test_every_command_and_public_name_is_documented():
    page = (DOCS / "commands.md").read_text()
    assert [name for name in PROGRAM.commands if f"`{name}" not in page] == []
    page = (DOCS / "python.md").read_text()
    assert [name for name in mpwa.__all__ if not re.search(rf"`{name}\b", page)] == []


def test_every_example_uses_commands_and_options_that_exist():
    examples = [words for page in PAGES for words in commands(page)]
    assert len(examples) > 50
    for words in examples:
        command, rest = PROGRAM, words
        while rest and rest[0] in getattr(command, "commands", ()):
            command, rest = command.commands[rest[0]], rest[1:]
        known = {"--home"}.union(*(each.opts + each.secondary_opts for each in command.params))
        assert command is not PROGRAM, words
        assert {word for word in rest if word.startswith("-")} <= known, words


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_command_examples_run(demo_folder, store, cli):
    for words in commands(DOCS / "commands.md"):
        cli(*words)
    assert Path("sure.align").read_text().startswith("1\t")
    [statement] = blocks(DOCS / "graph.md", "cypher")
    assert mpwa.run_cypher(store, statement)[0]["y.form"] == "כלב"


def test_the_readmes_first_question_has_the_answer_that_it_shows(store, cli, monkeypatch):
    monkeypatch.chdir(ROOT)
    for words in commands(ROOT / "README.md"):
        cli(*words)
    [question], [answer] = (blocks(ROOT / "README.md", kind) for kind in ("cypher", "text"))
    found = [list(row.values())[:2] for row in mpwa.run_cypher(store, question)]
    assert ["eng", "dog"] in found
    assert all(re.search(f"{language} +{form}", answer) for language, form in found)


def test_the_python_examples_run(demo_folder, capsys):
    names = {}
    for block in blocks(DOCS / "python.md", "python"):
        exec(block, names)
    assert len(names["lines"]) == 200
    assert "dog" in {row["translation"] for row in names["renderings"]}
    assert "F1 = " in capsys.readouterr().out
