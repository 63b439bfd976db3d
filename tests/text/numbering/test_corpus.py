import gzip

import pytest

from mpwa_graphdb.text.numbering import Profile, check_vrs, number, out_of_step

pytestmark = pytest.mark.corpus

HELFI = ["fin-helfi", "heb-helfi", "grc-helfi"]
SHARED = {
    "eng-web": {id: id for id in ("19023001", "19051001", "39004001", "29002028")},
    "rus-synodal": {"19022001": "19023001"},
    "lat-vulgate": {"19022001": "19023001"},
    "fin-helfi": {"19051003": "19051001", "29002028": "29002028", "18040001": "18040006"},
    "plt-1865": {"39003019": "39004001"},
    "dan-1871": {"29003001": "29002028", "29003006": "29003001", "19051003": "19051001"},
}


@pytest.fixture(scope="module")
def profiles(corpus):
    found = {}
    for path in sorted((corpus / "texts").glob("*.txt.gz")):
        name = path.name.removesuffix(".txt.gz").replace("-x-bible", "")
        with gzip.open(path, "rt", encoding="utf-8", newline="\n") as lines:
            rows = (line.rstrip("\n").split("\t", 1) for line in lines if line[0] != "#")
            found[name] = Profile(name, {id: len(text) for id, text in rows})
    return found


@pytest.fixture(scope="module")
def together(profiles):
    return number(list(profiles.values()))


def assert_known_verses_meet(mappings):
    for name in SHARED.keys() & mappings.keys():
        assert {id: mappings[name].get(id, id) for id in SHARED[name]} == SHARED[name], name


def assert_helfi_is_mapped_alike(profiles, mappings):
    for name in HELFI[1:]:
        finnish = mappings["fin-helfi"].items()
        assert mappings[name] == {id: to for id, to in finnish if id in profiles[name].lengths}


@pytest.mark.parametrize("name", SHARED)
def test_known_verses_meet_alone_and_in_pairs(profiles, name):
    for company in {name}, {name, "eng-web"}, {name, "swe-1917"}:
        assert_known_verses_meet(number([profiles[each] for each in company]))


def test_known_verses_meet_in_any_order(profiles):
    editions = [profiles[name] for name in SHARED]
    mappings = number(editions)
    assert_known_verses_meet(mappings)
    assert mappings == number(editions[::-1])


def test_all_editions_map_one_to_one(profiles, together):
    assert_known_verses_meet(together)
    for name, profile in profiles.items():
        assert len({together[name].get(id, id) for id in profile.lengths}) == len(profile.lengths)


def test_english_editions_keep_their_numbers(together):
    assert together["eng-kjv"] == together["eng-asv"] == {}
    assert sorted(together["eng-web"].values()) == ["45016025", "45016026", "45016027"]


def test_the_helfi_editions_are_mapped_alike(profiles, together):
    assert_helfi_is_mapped_alike(profiles, together)
    assert_helfi_is_mapped_alike(profiles, number([profiles[name] for name in HELFI]))


@pytest.mark.parametrize("first", HELFI)
def test_the_helfi_editions_follow_whichever_was_fixed_first(profiles, first):
    fixed = number([profiles[first]])
    free = [profiles[name] for name in (*HELFI, "eng-kjv", "fra-segond1910") if name != first]
    assert_helfi_is_mapped_alike(profiles, fixed | number(free, [(profiles[first], fixed[first])]))


def test_few_chapters_remain_out_of_step(profiles, together):
    before = out_of_step([(profile, {}) for profile in profiles.values()])
    after = out_of_step([(profile, together[name]) for name, profile in profiles.items()])
    assert len(before) > 300
    assert len([suspect for suspect in after if suspect.edition != "heb-helfi"]) <= 3


def test_a_real_vrs_file_without_mappings_moves_nothing(samples):
    vrs = (samples / "paratext-web" / "custom.vrs").read_text("utf-8")
    check_vrs(vrs, "custom.vrs")
    assert number([Profile("web", {"45014023": 90}, "english", vrs)]) == {"web": {}}
