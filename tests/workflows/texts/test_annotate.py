import pytest

import mpwa_graphdb as mpwa
from tests import graphs

FIRST = """# sent_id = 1
1\tkoira\tKoira\tNOUN\t_\tCase=Nom|Number=Sing\t2\tnsubj\t_\t_
2\tnukkuu\tnukkua\tVERB\t_\t_\t0\troot\t_\t_

"""


def annotate(store, folder, content):
    (folder / "fin.conllu").write_text(content, encoding="utf-8")
    return mpwa.annotate(store, "fin", folder / "fin.conllu")


def test_annotations_land_on_their_tokens(tiny, tmp_path):
    assert annotate(tiny, tmp_path, FIRST) == 1
    token = graphs.value(tiny, "MATCH (t:Token {headword: 'koira'}) RETURN t")
    wanted = {"lemma": "Koira", "upos": "NOUN", "features": ["Case=Nom", "Number=Sing"], "head": 1}
    assert token.items() >= (wanted | {"deprel": "nsubj"}).items()
    assert [edition.annotated for edition in mpwa.editions(tiny)] == [True, False, False, False]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (FIRST + FIRST.replace("= 1", "= 2"), "line 5: verse 2 has 2 tokens, and the stored one 3"),
        (FIRST.replace("\tkoira", "\tkissa"), "has 'kissa' where the stored one has 'koira'"),
        (FIRST.replace("= 1", "= s9"), "no sent_id is a verse"),
    ],
)
def test_other_tokens_are_refused_before_anything_is_written(tiny, tmp_path, content, message):
    with pytest.raises(mpwa.MpwaError, match=message):
        annotate(tiny, tmp_path, content)
    assert graphs.value(tiny, "MATCH (t:Token) RETURN count(t.lemma)") == 0
