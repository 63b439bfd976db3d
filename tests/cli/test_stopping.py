import subprocess
import sys

import mpwa_graphdb as mpwa

PROGRAM = """
import signal
import mpwa_graphdb as mpwa
from mpwa_graphdb.cli.main import main

class Finalised:
    def __del__(self):
        {finaliser}

def stats(store):
    try:
        Finalised()
        print("went on")
    finally:
        print("cleaned up")
    raise SystemExit

mpwa.stats = stats
main(["stats"])
"""


def run(finaliser):
    program = PROGRAM.format(finaliser=finaliser)
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)


def test_a_signal_during_a_finaliser_still_stops_the_command():
    ended = run("signal.raise_signal(signal.SIGTERM)")
    assert (ended.returncode, ended.stdout, ended.stderr) == (130, "cleaned up\n", "")


def test_any_other_error_of_a_finaliser_is_only_reported():
    ended = run("raise OSError('no such thing')")
    assert (ended.returncode, ended.stdout) == (0, "went on\ncleaned up\n")
    assert "no such thing" in ended.stderr


def test_a_signal_that_python_wraps_in_another_error_gives_no_traceback(cli, monkeypatch):
    class Interrupted:
        def __set_name__(self, _owner, _name):
            raise KeyboardInterrupt

    monkeypatch.setattr(mpwa, "stats", lambda _store: type("Imported", (), {"x": Interrupted()}))
    assert cli("stats", status=130).err == ""
