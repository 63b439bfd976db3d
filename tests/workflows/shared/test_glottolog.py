import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.workflows.shared import glottolog
from tests import graphs

TABLE = """ID,Name,Macroarea,Latitude,Longitude,ISO639P3code,Family_ID
ural1272,Uralic,,60,50,,
arti1236,Artificial Language,,,,,
finn1318,Finnish,Eurasia,64.8,25.6,fin,ural1272
basq1248,Basque,Eurasia,43.3,-1.3,eus,
espe1235,Esperanto,,,,epo,arti1236
"""


@pytest.fixture
def keep(tmp_path, monkeypatch):
    monkeypatch.setattr(glottolog, "cache_folder", lambda: tmp_path / "cache")

    def keep(text):
        (tmp_path / "languages.csv").write_text(text)
        glottolog.keep_glottolog(tmp_path / "languages.csv")

    return keep


def test_cypher_sees_families_and_a_language_without_relatives_is_its_own(store, tmp_path, keep):
    graphs.build(store, tmp_path, {code: {"1": "a"} for code in ("fin", "eus", "epo", "qaa")})
    assert glottolog.describe_languages(store) == 0
    keep(TABLE)
    assert glottolog.describe_languages(store) == 3
    found = "MATCH (e:Edition) RETURN collect([e.language, e.family, e.longitude])"
    assert sorted(graphs.value(store, found)) == [
        ["epo", "Esperanto", None],
        ["eus", "Basque", -1.3],
        ["fin", "Uralic", 25.6],
        ["qaa", None, None],
    ]


def test_no_local_store_is_made_only_to_describe_it(tmp_path, keep):
    keep(TABLE)
    assert glottolog.describe_languages(mpwa.connect(tmp_path / "home")) == 0
    assert not (tmp_path / "home").exists()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<html>", "not Glottolog's table"),
        (TABLE.replace("64.8", "nan"), "line 4: 'nan' is not a coordinate"),
        (TABLE + "kore1280,Kor", "line 7: the row is cut short"),
    ],
)
def test_a_bad_table_is_refused_and_not_kept(tmp_path, keep, text, cause):
    with pytest.raises(mpwa.MpwaError, match=cause):
        keep(text)
    assert not (tmp_path / "cache").exists()
