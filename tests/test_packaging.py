"""The wheel, as a user gets it."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

import mpwa_graphdb as mpwa
from tests import graphs
from tests.docs import ROOT

SOURCES = {
    "mpwa_graphdb": "mpwa_graphdb",
    "cli": "mpwa_graphdb/cli",
    "cypher": "mpwa_graphdb/cypher",
}
UV = sys.executable, "-m", "uv", "--native-tls"


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.slow
def test_the_wheel_has_every_file_and_runs_the_demo_without_a_compiler_or_eflomal(tmp_path):
    source, ignore = (
        tmp_path / "source",
        shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build"),
    )
    shutil.copytree(ROOT, source, ignore=ignore)
    wanted = {
        f"{installed}/{file.relative_to(source / folder).as_posix()}"
        for folder, installed in SOURCES.items()
        for file in (source / folder).rglob("*")
        if file.is_file()
    }
    run(*UV, "build", "--out-dir", tmp_path, source)
    shutil.rmtree(source)
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == wanted

    scripts, excluded = tmp_path / "environment" / "bin", tmp_path / "excluded.txt"
    excluded.write_text("eflomal")
    run(*UV, "venv", "--python", sys.executable, scripts.parent)
    pins = "--constraint", ROOT / "requirements.lock", "--excludes", excluded
    run(*UV, "pip", "install", "--python", scripts / "python", "--no-build", *pins, wheel)
    home = tmp_path / "home"
    bare = os.environ | {"MPWA_HOME": str(home), "PATH": str(scripts)}
    out = run(scripts / "mpwa-db", "demo", cwd=tmp_path, env=bare)
    assert all(word in out for word in ("model-written", "thot gdfa", "pretrained", "Try next"))
    assert [folder.name for folder in home.iterdir()] == ["demo"]
    assert "no" in run(scripts / "mpwa-db", "server", "status", "--home", home / "demo").split()


def test_without_eflomal_thot_is_the_aligner(store, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "eflomal", None)
    graphs.build(store, tmp_path, graphs.TINY_TEXTS, graphs.TINY_LINKS)
    mpwa.predict(store, "fin-heb")
    found = mpwa.query(store, "translations", word="koira", source="fin", links="latest")
    assert [row["translation"] for row in found] == ["כלב"]
    with pytest.raises(mpwa.MpwaError, match=r"pip install '\.\[eflomal\]'"):
        mpwa.align(store, "eng-deu", aligner="eflomal")
    assert [run.method for run in mpwa.align(store, "eng-deu").runs] == ["thot"]
    gold = graphs.write_rows(tmp_path / "gold", {"1": "0-1 1-2"})
    assert mpwa.analyse(store, "fin-heb", ["text"], gold=gold)["text"]
