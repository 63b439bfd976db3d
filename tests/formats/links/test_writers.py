import csv
import json
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.links import READERS, Export, place, write_links
from mpwa_graphdb.text.references import kind_of
from mpwa_graphdb.values.links import Kind, Link, Links
from mpwa_graphdb.values.texts import Segment

seeded = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
LINKS = Links.from_dict(
    {"43003016": [Link(0, 1, Kind.ADDED, 0.5), Link(1, 0, Kind.POSSIBLE)], "43003017": []}
)
SEGMENTS = [
    (Segment("43003016", "=1+1 b", ("=1+1", "b")), Segment("43003015", " x y", ("x", "y"))),
    (Segment("43003017", "", ("1\u00a0000", "|||")), Segment("43003017", "", ("z\u2028z",))),
]


def lines(format, links=LINKS, scores=False):
    return list(write_links(format, Export(links, ("fin", "grc"), SEGMENTS, "r1", "adad", scores)))


def test_line_formats_are_spelt_as_other_tools_expect():
    assert lines("pharaoh") == ["43003016\t0-1 1p0", "43003017\t"]
    assert lines("pharaoh-plain", scores=True) == ["0-1:0.5 1p0:1.0", ""]
    assert lines("naacl") == ["43003016 1 2 S", "43003016 2 1 P"]


def test_a_bitext_keeps_every_position():
    assert lines("fast_align") == ["=1+1 b ||| x y", "1_000 ¦¦¦ ||| z_z"]


def test_csv_has_forms_scores_and_provenance():
    row = next(csv.DictReader(lines("csv")))
    assert (
        ",".join(row.values())
        == "43003016,0,1,'=1+1,y,0.5,added,adad,r1,fin,grc,43003015,True,0,4,3,4"
    )


def test_burrito_follows_the_specification():
    document = json.loads("\n".join(lines("burrito")))
    assert (document["format"], document["version"]) == ("alignment", "0.4")
    (group,) = document["groups"]
    assert group["documents"][1] == {"scheme": "BCVWP", "docid": "grc"}
    assert group["records"][0] == {
        "source": ["430030160011"],
        "target": ["430030150021"],
        "meta": {"confidence": 0.5, "kind": "added"},
    }


def test_an_unknown_format_is_refused_before_any_line():
    with pytest.raises(MpwaError, match="Did you mean naacl"):
        write_links("nacl", None)


@st.composite
def alignments(draw, gold):
    ids = st.sampled_from(
        [
            st.from_regex(r"[0-6][1-6]0[0-9]{2}0[0-9]{2}", fullmatch=True),
            st.integers(1, 500).map(str),
            st.from_regex(r"s[a-z:. ä#-]{0,6}[a-z]", fullmatch=True),
        ]
    )
    link = st.builds(
        Link,
        st.integers(0, 1200),
        st.integers(0, 30),
        st.sampled_from([Kind.SURE, Kind.POSSIBLE] if gold else [Kind.BOTH]),
        st.floats(0, 1e20),
    )
    links = Links.from_dict(
        draw(st.dictionaries(draw(ids), st.lists(link, max_size=5), max_size=6))
    )
    assume(len(links))
    return links


@pytest.mark.parametrize("format", ["pharaoh", "pharaoh-plain", "naacl", "burrito"])
@seeded
@given(data=st.data(), gold=st.booleans())
def test_round_trips_lose_nothing(read, format, data, gold):
    links = data.draw(alignments(gold))
    segments = [(Segment(verse, "", ()),) * 2 for verse in links.verses]
    export = Export(links, ("fin", "grc"), segments, "r1", "adad", True)
    written = write_links(format, replace(export, references=kind_of(links.verses)))
    file = read("".join(f"{line}\n" for line in written), gold=gold)
    placed = place(file, dict.fromkeys(links.verses, (1201, 31)))
    # NAACL has no way to list a verse without links.
    assert (placed.select(links.verses) if format == "naacl" else placed) == links


PIECES = [*'0123456789-p?:.\t\n ,;#{}[]"SP٣²\u2028', "43003016", "John 3:16", "9" * 30, "nan"]
NAMES = ["groups", "records", "source", "target", "references", "roles", "meta", "confidence"]
JSON = st.recursive(
    st.none() | st.floats() | st.sampled_from([*NAMES, "43003016001", "a:0", "a:1"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(NAMES), inner),
)
NOISE = st.one_of(
    st.binary(),
    st.lists(st.sampled_from(PIECES), max_size=40).map("".join),
    JSON.map(lambda value: json.dumps({"records": [value]})),
)


@pytest.mark.parametrize("format", [None, *sorted(READERS.keys() - {"clear"})])
@seeded
@given(content=NOISE)
def test_readers_raise_only_our_own_errors(read, format, content):
    sizes = {"1": (5, 5), "43003016": (5, 5)}
    with suppress(MpwaError):
        links = place(read(content, format=format), sizes)
        assert set(links.verses) <= set(sizes)
        assert all(0 <= position < 5 for position in [*links.first, *links.second])
