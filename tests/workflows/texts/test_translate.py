import sys

import pytest

import mpwa_graphdb as mpwa
from tests import graphs


@pytest.mark.model
def test_translations_become_marked_editions_that_bridge_a_bitext(store, tmp_path, cli):
    graphs.build(store, tmp_path, {name: graphs.TINY_TEXTS[name] for name in ("eng", "fin")})
    cli("translate", "eng", "--to", "deu,fra", "--model", "google-t5/t5-small")
    marks = {row["language"]: row["translated_by"] for row in cli("editions", "--json").json}
    assert marks == {"eng": None, "fin": None} | dict.fromkeys(["deu", "fra"], "google-t5/t5-small")
    assert "Hund" in mpwa.show(store, "1").segments["deu-x-mt-eng-x-test"].tokens
    assert len(mpwa.predict(store, "eng-fin").bridges) == 2


def test_a_missing_extra_names_the_install_command(tiny, cli, monkeypatch):
    for module in ("langcodes", "simalign", "transformers"):
        monkeypatch.setitem(sys.modules, module, None)
    assert "pip install '.[translate]'" in cli("translate", "eng", "--to", "fra", status=1).err
    align = "align", "--pair", "eng-deu", "--aligner", "simalign"
    assert "pip install '.[simalign]'" in cli(*align, status=1).err
