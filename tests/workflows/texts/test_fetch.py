import gzip
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.formats.conllu import read_conllu
from mpwa_graphdb.formats.helfi import book_files, read_helfi
from mpwa_graphdb.formats.links import read_links, read_tokens
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.text.references import parse_reference
from mpwa_graphdb.workflows.texts import repositories
from mpwa_graphdb.workflows.texts.ebible import fetch_ebible, list_ebible
from mpwa_graphdb.workflows.texts.fetch import fetch_helfi, fetch_n1904
from tests.docs import DOCS, commands

FINNISH, GREEK = book_files(64)
EDITIONS = "engwebp", "wol2010", "ben-x"
CHECKSUMS = repositories._checksums
FILES = {
    FINNISH: "3j000:001\t2\t@\t-\tVanhin␣\n3j000:001\t1\t@\t-\tse\n",
    GREEK: "3j000:001\t1\tὁ/1/1\tART\tὉ\tho\n3j000:001\t2\tγέρων/2/2\tNOM.SG\tγέρων\tgeron\n",
    "metadata/ebible_status.csv": """\
languageCode,translationId,languageNameInEnglish,title,Redistributable,NTbooks,licence_Licence_Type
eng,engwebp,English,World English Bible,True,27.0,Public Domain
wol,wol2010,Wolof,Kàddug Yàlla,True,27.0,by-nc-nd
ben,ben-x,Bengali,Mark,True,1.0,by-sa
acu,acuNT,Achuar,Lost,True,27.0,by
eng,engwebx,English,Withheld,False,27.0,
abc,blank,Blank,Blank,False,0,
""",
    **{f"corpus/{id}.txt": f"This is {id}." + "\n" * 41_899 for id in EDITIONS},
    "corpus/blank.txt": "\n\n",
}


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def remote(tmp_path, monkeypatch):
    """The folder of a local server that stands for every repository."""
    root = tmp_path / "remote"
    for path, content in FILES.items():
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text(content, encoding="utf-8")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=root)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        for name in ("HELFI", "EBIBLE", "N1904", "GLOTTOLOG"):
            monkeypatch.setenv(f"MPWA_{name}_URL", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setenv("MPWA_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        # The texts here are stand-ins, under the names of real ones.
        monkeypatch.setattr(repositories, "_checksums", dict)
        yield root
        server.shutdown()


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "data"


def test_helfi_becomes_texts_annotations_and_gold(folder):
    fetched = fetch_helfi(folder, [64])
    assert fetched.texts[0] == folder / "texts/fin-x-bible-helfi.txt"
    assert read_tokens(fetched.texts) == {"64001001": (("Vanhin", "se"), ("Ὁ", "γέρων"))}
    gold = read_links(fetched.gold["fin-grc"], gold=True).links
    assert (gold.verses, gold.second.tolist()) == (("64001001",), [1, 0])
    conllu = fetched.annotations["grc-x-bible-helfi"].read_text(encoding="utf-8")
    assert "2\tγέρων\tγέρων\tNOUN\tNOM.SG\tCase=Nom|Number=Sing" in conllu
    assert "CC BY 4.0" in " ".join(fetched.licences)


def test_a_second_fetch_comes_from_the_cache(folder, remote):
    first = fetch_helfi(folder, [64])
    (remote / GREEK).unlink()
    assert fetch_helfi(folder, [64]) == first


def test_a_missing_book_writes_nothing(folder):
    with pytest.raises(MpwaError, match=r"63-2j.*404"):
        fetch_helfi(folder, [63, 64])
    assert not folder.exists()


def test_books_outside_the_66_are_refused(folder):
    with pytest.raises(MpwaError, match="only the 66"):
        fetch_helfi(folder, [70])


@pytest.mark.parametrize(
    ("path", "fetch"),
    [
        (GREEK, lambda folder: fetch_helfi(folder, [64])),
        ("corpus/engwebp.txt", lambda folder: fetch_ebible(["eng-engwebp"], folder)),
    ],
)
def test_a_login_page_does_not_stay_in_the_cache(folder, remote, path, fetch):
    (remote / path).write_text("<html>Log in</html>")
    with pytest.raises(MpwaError, match=r"not a HELFI table|a web page"):
        fetch(folder)
    (remote / path).write_text(FILES[path], encoding="utf-8")
    assert fetch(folder).texts[0].exists()


def test_ebible_files_keep_every_line_and_come_with_their_licences(folder):
    fetched = fetch_ebible(["eng-engwebp", "ben-x"], folder)
    assert [path.name for path in fetched.texts] == ["eng-engwebp.txt", "ben-x.txt"]
    assert fetched.texts[0].read_text() == FILES["corpus/engwebp.txt"]
    assert fetched.licences == ("eng-engwebp: Public Domain.", "ben-x: by-sa.")


def test_fetching_again_keeps_a_text_that_was_edited_and_writes_nothing_else(folder):
    [path] = fetch_ebible(["engwebp"], folder).texts
    path.write_text("My revision.")
    with pytest.raises(MpwaError, match=r"engwebp\.txt would be overwritten"):
        fetch_ebible(["wol2010", "engwebp"], folder)
    assert [each.read_text() for each in path.parent.iterdir()] == ["My revision."]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("engweb", "Did you mean engwebp"),
        ("eng-engwebx", "does not hold the text"),
        ("abc-blank", "an empty file"),
        ("../corpus/eng-engwebp", "Unknown eBible translation"),
    ],
)
def test_a_bad_ebible_name_is_explained_and_writes_nothing(folder, name, message):
    with pytest.raises(MpwaError, match=message):
        fetch_ebible(["eng-engwebp", name], folder)
    assert not folder.exists()


def test_a_fetched_ebible_folder_loads_under_old_and_new_names(folder):
    fetched = fetch_ebible(["eng-engwebp", "wol2010", "ben-ben_x"], folder)
    assert fetched.licences[:2] == ("eng-engwebp: Public Domain.", "wol2010: by-nc-nd.")
    for paths in ([folder], [folder / "texts"], fetched.texts):
        assert {(t.name, t.language, t.segments[0].text) for t in read_texts(paths)} == {
            ("eng-engwebp", "eng", "This is engwebp."),
            ("wol2010", "wol", "This is wol2010."),
            ("ben-ben_x", "ben", "This is ben-x."),
        }


@pytest.mark.parametrize(
    ("search", "options", "names"),
    [
        (["eng"], {}, ["engwebp"]),
        (["en", "Wolof"], {}, ["engwebp", "wol2010"]),
        (["yalla"], {}, ["wol2010"]),
        ([], {"open_licence": True}, ["engwebp", "ben-x", "acuNT"]),
        ([], {"open_licence": True, "whole_nt": True}, ["engwebp", "acuNT"]),
    ],
)
def test_the_catalogue_is_searched_by_language_name_and_licence(search, options, names):
    assert [edition.name for edition in list_ebible(search, **options)] == names


def test_fetching_many_passes_over_a_text_that_is_missing(folder, cli):
    assert cli("fetch", "ebible", "--list", "wol", "--json").json[0]["nt_books"] == 27
    assert "acuNT" in cli("fetch", "ebible", "--whole-nt", "-o", folder).err
    assert sorted(path.stem for path in (folder / "texts").iterdir()) == ["engwebp", "wol2010"]


def test_a_wrong_checksum_is_an_error_from_a_mirror_too_even_if_it_is_cached(folder, monkeypatch):
    fetch_ebible(["engwebp"], folder / "unchecked")
    monkeypatch.setattr(repositories, "_checksums", CHECKSUMS)
    monkeypatch.setattr("mpwa_graphdb.download.RETRY_PAUSES", ())
    assert fetch_ebible(["ben-x"], folder).texts[0].exists()
    with pytest.raises(MpwaError, match=r"SHA-256.*MPWA_EBIBLE_URL"):
        fetch_ebible(["engwebp"], folder)
    assert not (folder / "texts" / "engwebp.txt").exists()


def unzip(source, target):
    for path in source.rglob("*.gz"):
        file = (target / path.relative_to(source)).with_suffix("")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(gzip.decompress(path.read_bytes()))


@pytest.mark.corpus
def test_n1904_and_glottolog_have_their_checksums_and_are_read(
    wide, remote, folder, cli, monkeypatch
):
    monkeypatch.setattr(repositories, "_checksums", CHECKSUMS)
    unzip(wide / "n1904", remote)
    unzip(wide / "glottolog", remote)
    (text,) = read_texts(fetch_n1904(folder).texts, books="3JN")
    assert (text.language, text.annotations[0].tokens[1].lemma) == ("grc", "πρεσβύτερος")
    done = cli("fetch", "glottolog")
    assert "CC BY 4.0" in done.out


@pytest.mark.corpus
def test_real_books_are_read_back_as_they_were_converted(folder, remote, samples):
    shutil.copytree(samples / "helfi", remote, copy_function=shutil.copyfile, dirs_exist_ok=True)
    fetched, converted = fetch_helfi(folder, [31, 64]), read_helfi(remote, [31, 64])
    for path, text in zip(fetched.texts, converted.texts, strict=True):
        (loaded,) = read_texts([path])
        assert (loaded.name, loaded.language) == (text.name, text.language)
        assert loaded.segments == text.segments
    for edition, path in fetched.annotations.items():
        expected = [verse[:2] for verse in converted.annotations[edition]]
        assert [verse[:2] for verse in read_conllu(path)] == expected
    for pair, path in fetched.gold.items():
        assert read_links(path, gold=True).links == converted.gold[pair]


@pytest.mark.corpus
def test_the_walk_through_runs_on_one_real_book(
    store, corpus, samples, remote, tmp_path, monkeypatch, cli
):
    shutil.copytree(samples / "helfi", remote, dirs_exist_ok=True)
    with gzip.open(samples / "vref.txt.gz", "rt") as lines:
        references = [parse_reference(line.strip()) or "" for line in lines]
    steps = commands(DOCS / "walkthrough.md")
    stand_ins = "eng-x-bible-web deu-x-bible-luther1912 spa-x-bible-rv1909 ita-x-bible-diodati"
    for name, edition in zip(
        steps[1][2:], [*stand_ins.split(), "ces-x-bible-kralicka"], strict=True
    ):
        [text] = read_texts([corpus / "texts" / f"{edition}.txt.gz"])
        verses = {each.verse: each.text for each in text.segments if each.verse[:2] == "31"}
        content = "".join(verses.get(verse, "") + "\n" for verse in references)
        language, id = name.split("-")
        (remote / "corpus" / f"{id}.txt").write_text(content, encoding="utf-8")
        with (remote / "metadata/ebible_status.csv").open("a") as catalogue:
            catalogue.write(f"{language},{id}\n")
    monkeypatch.chdir(tmp_path)
    assert "CC BY 4.0" in cli(*steps[0], "--books", "OBA").out
    told = {words[0]: cli(*words).err for words in steps[1:]}
    assert len((tmp_path / "fin-heb.align").read_text().splitlines()) == 21
    intersection, _, _, default, _ = cli("evaluate", "--pair", "fin-heb", "--json").json
    assert default["f1"] > intersection["f1"]
    assert f"21 verse(s) from {default['run']} (pretrained)" in told["export"]
