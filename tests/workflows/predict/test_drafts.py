import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from tests import graphs


@pytest.mark.parametrize(
    "predict",
    [
        lambda store: mpwa.predict(store, "fin-heb", bridges="eng,deu"),
        lambda store: mpwa.predict_corpus(store, "heb", hubs="eng"),
    ],
    ids=["pair", "source"],
)
def test_after_a_new_draft_only_its_changed_verses_are_made_again(sentences, tmp_path, predict):
    predict(sentences)
    before, count = graphs.exported(sentences, "fin-heb"), len(mpwa.runs(sentences))
    lines = (demo.FOLDER / "fin-x-demo.txt").read_text(encoding="utf-8").splitlines()
    at = next(n for n, line in enumerate(lines) if line.startswith("7\t"))
    original = lines[at]
    for text in ("7\taivan muuta", original):
        lines[at] = text
        (tmp_path / "fin-x-demo.txt").write_text("\n".join(lines), encoding="utf-8")
        mpwa.load(sentences, tmp_path / "fin-x-demo.txt", yes=True)
    assert not graphs.exported(sentences, "fin-heb").get("7")
    predict(sentences)
    after, runs = graphs.exported(sentences, "fin-heb"), mpwa.runs(sentences)
    assert 2 * len(set(after.pop("7").split()) & set(before["7"].split())) > len(
        before.pop("7").split()
    )
    assert (after, len(runs)) == (before, count)
    assert not any(run.changed or run.stale for run in runs if run.kind != "gold")
    assert mpwa.check(sentences).ok
