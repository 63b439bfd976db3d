"""Each public function's docstring names its parameters, and has an example that runs."""

import doctest
import inspect
import shutil

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb import demo

FUNCTIONS = [name for name in mpwa.__all__ if inspect.isfunction(getattr(mpwa, name))]
TAGS = ("DET", "NOUN", "AUX", "VERB", "DET", "NOUN", "ADP", "DET", "NOUN", "PUNCT")
HEADS = (2, 4, 4, 0, 6, 4, 9, 9, 4, 4)
RELATIONS = ("det", "nsubj", "aux", "root", "det", "obj", "case", "det", "obl", "punct")


def failures(store, names):
    runner, parser = doctest.DocTestRunner(), doctest.DocTestParser()
    for name in names:
        text, known = getattr(mpwa, name).__doc__, {"mpwa": mpwa, "store": store}
        runner.run(parser.get_doctest(text, known, name, None, 0))
    assert runner.tries >= len(names)
    return runner.failures


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_parameter_is_described(name):
    function = getattr(mpwa, name)
    parameters = inspect.signature(function).parameters
    assert [each for each in parameters if f" {each}: " not in function.__doc__] == []
    assert f"mpwa.{name}(" in function.__doc__


def test_the_examples_run(sentences, tmp_path, monkeypatch):
    monkeypatch.chdir(folder := shutil.copytree(demo.FOLDER, tmp_path / "demo"))
    forms = mpwa.show(sentences, "1").segments["eng-x-demo"].tokens
    rows = (
        f"{n}\t{form}\t{form}\t{tag}\t_\t_\t{head}\t{relation}\t_\t_\n"
        for n, form, tag, head, relation in zip(
            range(1, 11), forms, TAGS, HEADS, RELATIONS, strict=True
        )
    )
    (folder / "eng.conllu").write_text("# sent_id = 1\n" + "".join(rows))
    mpwa.predict(sentences, "fin-heb")
    assert failures(sentences, [name for name in FUNCTIONS if name != "translate"]) == 0


@pytest.mark.model
def test_the_example_of_translate_runs(store):
    assert failures(store, ["translate"]) == 0
