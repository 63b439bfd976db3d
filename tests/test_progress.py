from mpwa_graphdb.progress import progress, waiting
from tests.terminal import Terminal


def steps():
    with progress("Loading [fin]", 4) as advance, waiting("Indexing", 3600):
        advance(1)


def test_a_terminal_shows_nested_steps_with_the_time_left(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    steps()
    assert all(text in terminal.getvalue() for text in ("Loading [fin]", "Indexing", "-:--:--"))


def test_nothing_is_drawn_anywhere_else(capsys):
    steps()
    assert capsys.readouterr() == ("", "")
