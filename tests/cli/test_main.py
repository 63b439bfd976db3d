import subprocess
import sys
from importlib.metadata import version

import pytest
import typer
from mpwa_graphdb.cli.main import app

import mpwa_graphdb as mpwa
from tests import graphs

HEAVY = {"numpy", "scipy", "numba", "neo4j", "torch", "surprise", "machine", "pandas"}


@pytest.mark.parametrize("arguments", [["--help"], ["predict", "--help"]])
def test_help_imports_no_numeric_library_or_driver(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "mpwa_graphdb.cli", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & HEAVY


def test_help_lists_every_command_under_a_heading_with_its_whole_summary(cli):
    page = " ".join(cli("--help").out.split())
    for name, command in typer.main.get_command(app).commands.items():
        assert f" {name} {command.help.splitlines()[0]}" in page
    assert page.index("Get texts in:") < page.index(" load Load") < page.index("Link their words:")


def test_the_version_is_printed(cli):
    assert cli("--version").out == f"mpwa-db {version('mpwa-db')}\n"


def test_the_shell_can_complete_a_command(cli, monkeypatch):
    for name, value in {"_MPWA_DB_COMPLETE": "complete_bash", "COMP_CWORD": "1"}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setenv("COMP_WORDS", "mpwa-db pred")
    assert cli().out.split() == ["predict"]


def test_home_may_stand_anywhere_and_overrides_the_environment(tiny, test_server, cli, monkeypatch):
    monkeypatch.setenv("NEO4J_URI", "no database")
    before = cli("--home", test_server.home, "stats", "--json").json
    assert cli("stats", f"--home={test_server.home}", "--json").json == before
    assert (before["editions"], before["verses"], before["tokens"], before["aligned"]) == (
        4,
        2,
        26,
        23,
    )


def test_server_status_says_how_to_log_in_but_not_the_password(store, test_server, cli):
    address, shown = test_server.start(), cli("server", "status")
    assert all(
        str(part) in shown.out for part in (address.uri, address.browser, address.password_file)
    )
    assert address.password not in shown.out + shown.err


def test_a_prediction_prints_its_run_and_runs_shows_it(tiny, cli):
    run = cli("predict", "--pair", "fin-heb", "--method", "wadad", "--json").json["run"]
    assert cli("runs", "--json").json[-1]["id"] == run
    assert cli("runs", "show", run, "--json").json["bridges"] == ["eng-x-test", "deu-x-test"]


def test_cypher_changes_the_store_only_with_write(tiny, cli):
    statement = "MATCH (t:Token {form: $form}) SET t.note = $note RETURN t.note AS note"
    arguments = "cypher", statement, "--param", "form=koira", "--param", "note==1+1"
    assert "--write" in cli(*arguments, status=1).err
    assert graphs.value(tiny, "MATCH (t:Token) RETURN count(t.note)") == 0
    assert cli(*arguments, "--write", "--csv").out.splitlines() == ["note", "'=1+1"]


@pytest.mark.timeout(120)
def test_cypher_may_change_the_indexes_and_delete_every_node(tiny, cli):
    cli("cypher", "--write", "CREATE INDEX own FOR (note:Note) ON (note.text)")
    cli("cypher", "--write", "DROP INDEX own")
    mpwa.run_cypher(tiny, "MATCH (n) DETACH DELETE n", write=True)
    assert mpwa.stats(tiny)["tokens"] == 0
    mpwa.load(tiny, {"fin": ["Koira nukkuu."]})
    assert mpwa.check(tiny).ok


def test_cypher_parameters_are_json_but_verse_ids_stay_text(store, cli):
    given = ["a=2", "b=43003016", "c=[1]", "d=koira", 'e="2"']
    arguments = [part for parameter in given for part in ("--param", parameter)]
    found = cli("cypher", "RETURN [$a, $b, $c, $d, $e] AS x", *arguments, "--json").json
    assert found == [{"x": [2, "43003016", [1], "koira", "2"]}]


def test_a_faulty_statement_gets_the_servers_explanation(store, cli):
    assert "Invalid input" in cli("cypher", "RETRUN 1", status=1).err


def test_a_table_spells_out_control_characters(store, cli):
    assert cli("cypher", "RETURN $x AS x", "--param", "x=\x1b[2J").out.endswith("\\x1b[2J\n")


def test_every_public_name_can_be_imported():
    assert all(callable(getattr(mpwa, name)) for name in mpwa.__all__)
