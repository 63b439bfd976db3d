import gzip
import re
from collections import Counter

import pytest

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts import read_texts

WORDS = {
    "ὁ": ("ὁ", "T-NSM", "det"),
    "τὸν": ("ὁ", "T-ASM", "det"),
    "Θεὸς": ("θεός", "N-NSM", "noun"),
    "λόγον": ("λ\u1f79γος", "N-ASM", "noun"),
    "Παύλου": ("Παῦλος", "N-GSM", "noun"),
    "καλὸν": ("καλός", "A-ASM", "adj"),
    "καλὸς": ("καλός", "A-NSM", "adj"),
    "τοῦτον": ("οὗτος", "D-ASM", "pron"),
    "ἕνα": ("εἷς", "A-ASM", "adj"),
    "εἶπεν": ("λέγω", "V-2AAI-3S", "verb"),
    "λέγει": ("λέγω", "V-PAI-3S", "verb"),
    "ἐστιν": ("εἰμί", "V-PAI-3S", "verb"),
    "οὐ": ("οὐ", "PRT-N", "adv"),
    "μὴ": ("μή", "PRT-N", "adv"),
    "πρὸς": ("πρός", "PREP", "prep"),
    "καὶ": ("καί", "CONJ", "conj"),
    "ὅτι": ("ὅτι", "CONJ", "conj"),
}


@pytest.fixture
def dataset(write):
    """A dataset from `[cl s:[DetNP ὁ Θεὸς] v:εἶπεν]`, in which `/` begins the next verse."""

    def dataset(tree, gzipped=False, **replaced):
        items = re.findall(r"(?:(\w+):)?(\[[\w-]*|\]|/|\w+)", tree)
        slots = sum(item in WORDS for _, item in items)
        features = {name: {} for name in ("role", "rule", "parent", "cls", "text", "ref")}
        words, groups, verse, opened = 0, slots, 1, []
        for role, item in items:
            if item == "/":
                verse += 1
                continue
            if item == "]":
                opened.pop()
                continue
            if item in WORDS:
                node = words = words + 1
                lemma, morph, use = WORDS[item]
                after = ". " if node == slots else " "
                values = {"text": item, "lemma": lemma, "morph": morph, "cls": use, "after": after}
                values |= {"ref": f"JHN 1:{verse}!1", "strong": "26", "gloss": f"g{node}"}
            else:
                node = groups = groups + 1
                values = {"cls": "cl"} if item == "[cl" else {"rule": item[1:]}
            values |= {"role": role, "parent": opened and opened[-1]}
            for name, value in values.items():
                features.setdefault(name, {}).update({node: value} if value else {})
            opened += [node] * (node > slots)
        bodies = {
            name: "".join(
                f"{value}\n" if node - 1 in values or node == 1 else f"{node}\t{value}\n"
                for node, value in sorted(values.items())
            )
            for name, values in features.items()
        }
        bodies["otype"] = f"1-{slots}\tword\n{slots + 1}-{groups}\twg\n"
        for name, body in (bodies | replaced).items():
            if body is not None:
                content = f"@node\n@title=Nestle\n\n{body}".encode()
                name = f"n1904/tf/1.0.0/{name}.tf{'.gz' * gzipped}"
                path = write(name, gzip.compress(content) if gzipped else content)
        return path.parents[2]

    return dataset


def relations(folder):
    (text,) = read_texts([folder])
    return " ".join(
        f"{each.form}:{each.deprel}>{verse.tokens[each.head].form if each.head >= 0 else ''}"
        for verse in text.annotations
        for each in verse.tokens
        if each.upos != "PUNCT"
    )


@pytest.mark.parametrize(("inside", "gzipped"), [("", True), ("tf", False), ("tf/1.0.0", False)])
def test_a_dataset_gives_greek_with_its_annotations(dataset, inside, gzipped):
    (text,) = read_texts([dataset("[cl v:εἶπεν o:λόγον]", gzipped) / inside])
    assert (text.name, text.language, text.title) == ("n1904", "grc", "Nestle")
    assert text.segments[0][:3] == ("43001001", "εἶπεν λόγον.", ("εἶπεν", "λόγον", "."))
    verb, noun, stop = text.annotations[0].tokens
    assert {"Tense=Past", "Aspect=Perf", "Mood=Ind", "Person=3"} < set(verb.features)
    features = ("Case=Acc", "Gender=Masc", "Number=Sing", "Strong=G0026")
    assert noun[1:] == ("λ\u03ccγος", "NOUN", "N-ASM", features, 0, "obj", "g2")
    assert (stop.upos, stop.head, stop.deprel) == ("PUNCT", 1, "punct")


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        (
            "[cl s:[DetNP ὁ Θεὸς] adv:[2Advp_h1 οὐ μὴ] v:λέγει adv:[PrepNp πρὸς τοῦτον]]",
            "ὁ:det>Θεὸς Θεὸς:nsubj>λέγει οὐ:advmod>λέγει μὴ:advmod>λέγει λέγει:root> "
            "πρὸς:case>τοῦτον τοῦτον:obl>λέγει",
        ),
        (
            "[Demo-NP τοῦτον [NumpNP ἕνα [AdjpNp καλὸν [NPofNP λόγον Παύλου]]]]",
            "τοῦτον:det>λόγον ἕνα:nummod>λόγον καλὸν:amod>λόγον λόγον:root> Παύλου:nmod>λόγον",
        ),
        (
            "[cl v:εἶπεν o:[that-VP ὅτι [cl s:Θεὸς p:καλὸς vc:ἐστιν]]]",
            "εἶπεν:root> ὅτι:mark>καλὸς Θεὸς:nsubj>καλὸς καλὸς:ccomp>εἶπεν ἐστιν:cop>καλὸς",
        ),
        (
            "[cl v:λέγει o:[NpaNp λόγον [ καὶ [DetAdj τὸν καλὸν]]]]",
            "λέγει:root> λόγον:obj>λέγει καὶ:cc>καλὸν τὸν:det>καλὸν καλὸν:conj>λόγον",
        ),
        (
            "[cl v:εἶπεν] [cl v:λέγει / s:Θεὸς o:λόγον]",
            "εἶπεν:root> λέγει:parataxis>εἶπεν Θεὸς:root> λόγον:dep>Θεὸς",
        ),
    ],
)
def test_content_words_are_the_heads_and_each_verse_is_one_tree(dataset, tree, expected):
    assert relations(dataset(tree)) == expected


@pytest.mark.parametrize(
    ("replaced", "message"),
    [
        ({"morph": None}, "lacks morph.tf"),
        ({"text": "εἶπεν\n"}, "text.tf: word 2 .* cut short"),
        ({"lemma": "λέγω\n"}, "lemma.tf: word 2 .* cut short"),
        ({"parent": "3\n"}, "parent.tf: word 2 has no parent"),
        ({"role": "2\to\n1\tv\n"}, "role.tf, line 5: .* ascending"),
        ({"otype": "1-999999999\tword\n"}, "otype.tf, line 4: .* 5,000,000"),
    ],
)
def test_a_damaged_dataset_is_refused(dataset, replaced, message):
    with pytest.raises(InputError, match=message):
        relations(dataset("[cl v:εἶπεν o:λόγον]", **replaced))


@pytest.mark.corpus
def test_the_real_trees_agree_with_the_cases_of_their_words(wide):
    (text,) = read_texts([wide / "n1904"])
    pairs = [(t, verse.tokens[t.head]) for verse in text.annotations for t in verse.tokens]
    assert sum(token.upos != "PUNCT" for token, _ in pairs) == 137_779
    assert all(sum(t.head == -1 for t in verse.tokens) == 1 for verse in text.annotations)
    for features in {token.features for token, _ in pairs}:
        assert len({each.partition("=")[0] for each in features}) == len(features)

    def case(token):
        return next((each for each in token.features if each.startswith("Case=")), None)

    # Relations come from the trees, so the cases, which come from the morphology, can check them.
    nouns = Counter((t.deprel, case(t)) for t, _ in pairs if t.upos == "NOUN")
    totals = Counter(t.deprel for t, _ in pairs if t.upos == "NOUN")
    for relation, usual in ("nsubj", "Case=Nom"), ("obj", "Case=Acc"), ("nmod", "Case=Gen"):
        assert nouns[relation, usual] > 0.85 * totals[relation] > 2500


def test_spaces_at_the_ends_of_lines_are_no_part_of_a_value(dataset):
    files = {"lemma": "λέγω  \nλόγος \n", "otype": "1-2\tword \n3\twg\n \n\n"}
    (text,) = read_texts([dataset("[cl v:εἶπεν o:λόγον]", **files)])
    assert [token.lemma for token in text.annotations[0].tokens[:2]] == ["λέγω", "λόγος"]
