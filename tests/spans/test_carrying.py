"""Sentences whose links are given, so that the right place of each tag is known."""

from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from mpwa_graphdb.formats.spans.inline import tagged
from mpwa_graphdb.formats.texts.segments import make_segments
from mpwa_graphdb.formats.texts.source import RawVerse
from mpwa_graphdb.spans.carrying import NO_COUNTERPART, OUTVOTED, Parallel, carry
from mpwa_graphdb.spans.voters import SpanVoter
from mpwa_graphdb.values.links import Link


def segments(text):
    return make_segments([RawVerse("1", text, "test", 1)], False)[0]


def voter(text, links, edition="eng"):
    pairs = [Link(*map(int, link.split("-")), weight=0.9) for link in links.split()]
    return SpanVoter(edition, segments(text)[0], pairs)


def written(target, carried):
    return tagged(target, carried.tags, "test", 1)


def carried(target, *voters):
    [found] = carry([Parallel(segments(target)[0], voters)])
    return found


@pytest.mark.parametrize(
    ("source", "links", "target", "expected"),
    [
        (
            "<b>Anna</b> lives in <i>Paris</i>.",
            "0-3 1-2 2-0 3-1 4-4",
            "In Paris wohnt Anna.",
            "In <i>Paris</i> wohnt <b>Anna</b>.",
        ),
        (
            "We saw the <b>Alps</b>, too",
            "0-0 1-1 2-2 3-2 3-3 4-4 3-4 5-5",
            "Wir sahen die Alpen, auch",
            "Wir sahen die <b>Alpen</b>, auch",
        ),
        (
            'See <a href="x?a&amp;b">the <b>red</b> house</a> now',
            "0-0 1-1 2-3 3-2 4-4",
            "Voyez la maison rouge maintenant",
            'Voyez <a href="x?a&amp;b">la maison <b>rouge</b></a> maintenant',
        ),
        (
            "Visit <b>New York</b> and then sleep well",
            "0-0 1-1 2-2 2-6 3-3 4-4 5-5 6-7",
            "Besuche Neu Jork und dann schlaf sehr gut",
            "Besuche <b>Neu Jork</b> und dann schlaf sehr gut",
        ),
        ("Stop.<br/>Go on.", "0-0 1-1 2-2 3-3 4-4", "Halt. Geh weiter.", "Halt.<br/> Geh weiter."),
        (
            "He saw <b>Paris</b> today.",
            "0-0 1-2 2-3 3-1 4-4",
            "他今天看到巴黎。",
            "他今天看到<b>巴黎</b>。",
        ),
        ("Stop. <b>Go on.</b>", "0-0 1-1", "Halt.", "Halt."),
        ("<p>Hello</p>", "", "Guten Tag!", "<p>Guten Tag!</p>"),
        (
            "Click <a href=x>here<img src=y></a>",
            "0-1 1-0",
            "Hier klicken",
            "<a href=x>Hier<img src=y></a> klicken",
        ),
        (
            'Go <a href="x" download><img src="y"/></a> now',
            "0-0 1-1",
            "Geh jetzt",
            'Geh<a href="x" download><img src="y"/></a> jetzt',
        ),
        ("Drink H<sub>2</sub>O", "0-1 1-0", "H2O trinken", "H<sub>2</sub>O trinken"),
        ("<b>Tom</b> and Jerry", "0-0 2-2", "Tom & <Jerry>", "<b>Tom</b> &amp; &lt;Jerry>"),
    ],
    ids=[
        "spans change places",
        "an article and a comma stay outside",
        "nested, with attributes",
        "a stray link does not stretch a span",
        "a line break",
        "no spaces",
        "a sentence that was not translated",
        "the whole needs no link",
        "a picture stays at the edge of its link",
        "a link around a picture",
        "a part of a word",
        "text that looks like markup",
    ],
)
def test_tags_follow_the_links(source, links, target, expected):
    assert written(target, carried(target, voter(source, links))) == expected


def test_of_two_spans_that_want_one_word_the_other_is_told_as_unplaced():
    found = carried("Taloni palaa", voter("<i>My</i> <b>house</b> burns", "0-0 1-0 2-1"))
    assert sorted(str(each.problem) for each in found.outcomes) == ["None", NO_COUNTERPART]


def test_a_span_without_links_finds_no_place():
    [outcome] = carried("Es regnet heute", voter("It rains <b>there</b>", "0-0 1-1")).outcomes
    assert (outcome.placed, outcome.problem) == (None, NO_COUNTERPART)


def test_an_end_that_the_links_leave_open_and_a_part_of_a_word_are_doubtful():
    def placed(source, links):
        return carried("Wir sehen Datei Ordner heute", voter(source, links)).outcomes[0].placed

    sure = placed("We see <b>Folder</b> today", "0-0 1-1 2-2 2-3 3-4")
    assert not sure.is_doubtful
    assert placed("We see <b>F</b>older today", "0-0 1-1 2-2 2-3 3-4").is_doubtful
    assert placed("We see <b>Big Folder</b> today", "0-0 1-1 3-3 4-4").confidence < sure.confidence


def test_most_sources_overrule_one_and_agreement_raises_the_confidence():
    target = "Anna sieht Paris"
    voters = [
        voter("<per>Anna</per> sees <per>Paris</per>", "0-0 1-1 2-2", "eng"),
        voter("<per>Anna</per> voit <loc>Paris</loc>", "0-0 1-1 2-2", "fra"),
        voter("<per>Anna</per> ve <loc>París</loc>", "0-0 1-1 2-2", "spa"),
    ]
    found = carried(target, *voters)
    assert written(target, found) == "<per>Anna</per> sieht <loc>Paris</loc>"
    lost, anna, _ = found.outcomes
    assert (lost.voter.edition, lost.problem) == ("eng", OUTVOTED)
    assert anna.placed.sources == "eng, fra, spa"
    lone = voter("Anna sees <per>Paris</per>", "0-0 1-1 2-2", "eng")
    disputed = next(
        each.placed for each in carried(target, voters[1], lone).outcomes if each.placed
    )
    assert (disputed.name, disputed.is_doubtful) == ("per", True)
    assert not anna.placed.is_doubtful


@pytest.mark.parametrize(
    ("within", "expected"), [("geh", "<q>Nun geh. Komm her</q> sprach."), ("sprach", None)]
)
def test_a_word_that_only_ends_quotations_stays_outside_them(within, expected):
    """An auxiliary that also ends the sentences within them stays inside."""
    source = voter("Said <q>Now go. Come here.</q>", "1-0 2-1 3-2 4-3 5-4 6-6")
    target = f"Nun {within}. Komm her sprach."
    found = carry([Parallel(segments(target)[0], [source])] * 10)
    assert written(target, found[0]) == (expected or f"<q>{target}</q>")


WORDS = st.sampled_from(["a", "Bé", "e\u0301", ",", ".", "中", "ב", "7"])
SPACES = st.sampled_from(["", " ", "  ", "\t", "\u00a0"])
LOOKALIKES = st.sampled_from(["<b>", "</b>", "&amp;", "&", "<", "]]>", "<br/>", '"', "\r", "<!--"])
CONTENT = st.recursive(
    WORDS | SPACES | st.sampled_from(["<br/>", '<x id="1"/>', "&lt;"]),
    lambda inner: st.builds(
        lambda name, parts: f'<{name} k="&quot;>">{" ".join(parts)}</{name}>',
        st.sampled_from("bia"),
        st.lists(inner, max_size=3),
    ),
    max_leaves=8,
)


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.lists(CONTENT, min_size=1, max_size=4).map("".join), min_size=1, max_size=2),
    st.lists(WORDS | SPACES | LOOKALIKES, min_size=1, max_size=14).map("".join),
    st.randoms(use_true_random=False),
)
def test_any_output_parses_to_the_translation_and_loses_no_tag_in_silence(sources, target, random):
    assume(all(map(segments, [target, *sources])))
    [segment], voters = segments(target), []
    for edition, text in enumerate(sources):
        [source] = segments(text)
        cells = [(i, j) for i in range(len(source.tokens)) for j in range(len(segment.tokens))]
        links = [Link(*cell, weight=random.random()) for cell in cells if random.random() < 0.3]
        voters.append(SpanVoter(str(edition), source, links))
    found = carried(target, *voters)
    root = fromstring(f"<r>{written(target, found)}</r>")
    assert "".join(root.itertext()) == target
    placed = [each.placed for each in found.outcomes if each.placed]
    assert sorted(each.tag for each in root.iter() if each is not root) == sorted(
        each.name for each in placed
    )
    assert all(0 <= each.confidence <= 1 for each in placed)
    told = [each.original for each in found.outcomes if each.voter is voters[0]]
    assert sorted(told) == sorted(voters[0].segment.markup)
