import itertools
import shutil
from pathlib import Path

import pytest

from mpwa_graphdb.server.databases import DATABASE, SYSTEM, Databases


def fill(data, name, content):
    for part in ("databases", "transactions"):
        (data / part / name).mkdir(parents=True)
        (data / part / name / content).touch()


def files(databases, name):
    return [path.name for path in databases.folder.glob(f"*/{name}/*")]


class Killed(BaseException):
    pass


def die_at(step, monkeypatch):
    steps = itertools.count()

    def mortal(function):
        def call(*arguments):
            if next(steps) == step:
                raise Killed
            return function(*arguments)

        return call

    monkeypatch.setattr(Path, "replace", mortal(Path.replace))
    monkeypatch.setattr(shutil, "rmtree", mortal(shutil.rmtree))


@pytest.mark.parametrize("step", range(6))
def test_a_kill_at_any_step_of_an_import_leaves_the_old_database_or_the_new(
    tmp_path, monkeypatch, step
):
    databases = Databases(tmp_path)
    fill(databases.folder, DATABASE, "old")
    fill(databases.scratch / "data", DATABASE, "new")
    with monkeypatch.context() as patch, pytest.raises(Killed):
        die_at(step, patch)
        databases.commit_import()
        databases.settle_import()
    assert not databases.is_new()
    databases.settle_import()
    assert files(databases, DATABASE) == ["old" if step == 0 else "new"] * 2
    assert list(tmp_path.iterdir()) == [databases.folder]


@pytest.mark.parametrize("started", [True, False])
def test_a_failed_start_loses_only_the_database_that_it_was_creating(tmp_path, started):
    databases = Databases(tmp_path)
    fill(databases.folder, DATABASE, "work")
    databases.expect_creation(SYSTEM)
    fill(databases.folder, SYSTEM, "login")
    databases.settle_creation(started)
    databases.settle_creation(started=False)
    assert files(databases, DATABASE) == ["work"] * 2
    assert databases.exists(SYSTEM) == started
