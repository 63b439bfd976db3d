import re

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo
from mpwa_graphdb.store import links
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


def test_more_changed_verses_than_one_transaction_holds_appear_all_at_once(
    sentences, tmp_path, monkeypatch
):
    mpwa.predict(sentences, "fin-heb", bridges="eng")
    before = graphs.exported(sentences, "fin-heb")
    text = (demo.FOLDER / "fin-x-demo.txt").read_text(encoding="utf-8")
    draft = re.sub(r"^(\d)\t", r"\1\tniin ", text, flags=re.MULTILINE)
    (tmp_path / "fin-x-demo.txt").write_text(draft, encoding="utf-8")
    mpwa.load(sentences, tmp_path / "fin-x-demo.txt", yes=True)
    mpwa.align(sentences, "fin-heb", bridges="eng")
    [old] = (run for run in mpwa.runs(sentences) if run.kind == "prediction")
    old_links, write = graphs.exported(sentences, "fin-heb", old.id), links._write

    def dying(tx, parts):
        if "9" in parts[0].links.verses:
            raise KeyboardInterrupt
        write(tx, parts)

    monkeypatch.setattr(links, "BATCH", 4)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(links, "_write", dying)
        mpwa.predict(sentences, "fin-heb", bridges="eng")
    assert old in mpwa.runs(sentences)
    assert graphs.exported(sentences, "fin-heb", old.id) == old_links

    new = mpwa.predict(sentences, "fin-heb", bridges="eng")
    assert [run for run in mpwa.runs(sentences) if run.kind == "prediction"] == [new]
    after = graphs.exported(sentences, "fin-heb")
    assert {verse for verse in before if before[verse] != after[verse]} == set("123456789")
