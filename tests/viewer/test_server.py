import json
import signal
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit
from urllib.request import url2pathname

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.viewer.access import leading_to
from mpwa_graphdb.viewer.server import Viewer
from tests import graphs


def ask(entrance, path, body=None, headers=None):
    """The status, headers and text of the answer. A `body` is posted as JSON.

    The cookie is the one that a browser would have after a visit to `entrance`.
    """

    def send(path, body, headers):
        connection = HTTPConnection(urlsplit(entrance).netloc)
        connection.request("GET" if body is None else "POST", path, body, headers)
        with connection.getresponse() as response:
            return response.status, response.headers, response.read().decode()

    cookie = send(f"/?{urlsplit(entrance).query}", None, {})[1].get("Set-Cookie", "").split(";")[0]
    return send(
        path, body, {"Content-Type": "application/json", "Cookie": cookie, **(headers or {})}
    )


def get(viewer, route, **parameters):
    return json.loads(ask(viewer.entrance, f"/api/{route}?{urlencode(parameters)}")[2])


def correction(viewer, **changes):
    revision = get(viewer, "verse", verse=1)["revision"]
    sent = {"pair": "fin-heb", "verse": "1", "revision": revision, "links": [[0, 1, "sure"]]}
    return json.dumps(sent | changes)


def has_gold(viewer):
    return any(run.kind == "gold" for run in mpwa.runs(viewer.store))


def test_it_listens_on_loopback_and_allows_nothing_from_outside_into_the_page(viewer):
    status, headers, _ = ask(viewer.entrance, "/")
    assert (status, viewer.socket.getsockname()[0]) == (200, "127.0.0.1")
    rules = [rule.split() for rule in headers["Content-Security-Policy"].split(";")]
    assert ["default-src", "'none'"] in rules
    assert {source for rule in rules for source in rule[1:]} == {"'none'", "'self'"}


def test_only_its_own_host_names_are_answered(viewer):
    hosts = ["localhost:9", "other.example", "localhost.other.example", "127.0.0.1.example", ""]
    for path in ("/", "/api/verse"):
        statuses = [ask(viewer.entrance, path, headers={"Host": host})[0] for host in hosts]
        assert statuses == [200, 403, 403, 403, 403]


def test_only_its_own_page_may_save(viewer):
    body = correction(viewer)
    foreign = [
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:9"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
        {"Content-Type": "text/plain"},
        {"Host": "other.example", "Origin": "http://other.example"},
    ]
    assert {ask(viewer.entrance, "/api/gold", body, headers)[0] for headers in foreign} == {403}
    assert not has_gold(viewer)
    assert ask(viewer.entrance, "/api/gold", body, {"Origin": viewer.url.rstrip("/")})[0] == 200
    assert has_gold(viewer)


def test_another_site_cannot_make_it_query(viewer):
    assert ask(viewer.entrance, "/api/verse", headers={"Sec-Fetch-Site": "cross-site"})[0] == 403


def test_without_the_token_nothing_can_be_read_or_saved(viewer):
    requests = [("/", None), ("/api/verse", None), ("/api/gold", correction(viewer))]
    name = viewer.token.cookie.partition("=")[0]
    for entrance, headers in [
        (viewer.url, {}),
        (f"{viewer.url}?token=", {}),
        (f"{viewer.url}?token=%C3%A4", {"Cookie": f"{name}="}),
        (viewer.entrance[:-1], {"Cookie": f"{name}={viewer.token.secret[:-1]}"}),
    ]:
        answers = [ask(entrance, path, body, headers) for path, body in requests]
        assert {status for status, _, _ in answers} == {403}
        assert viewer.token.secret not in str([(dict(h), text) for _, h, text in answers])
    assert not has_gold(viewer)


def test_a_browsers_cookie_still_works_with_the_next_viewer(viewer):
    with Viewer(viewer.store) as following:
        assert following.token.is_among(f"other=1; {viewer.token.cookie.split(';')[0]}")
    assert (viewer.store.home / "viewer-token").stat().st_mode & 0o077 == 0


def test_a_browser_is_started_without_the_token_on_its_command_line(viewer, monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    with leading_to(viewer.entrance) as address:
        page = Path(url2pathname(urlsplit(address).path))
        assert viewer.token.secret not in address
        assert viewer.entrance in page.read_text()
        assert page.parent.stat().st_mode & 0o077 == 0
    assert not page.parent.exists()


def test_files_in_folders_are_served_with_their_types(viewer):
    paths = ["/lib/dom.js", "/styles/base.css", "/icon.svg"]
    types = [ask(viewer.entrance, path)[1].get_content_subtype() for path in paths]
    assert types == ["javascript", "css", "svg+xml"]


def test_only_the_pages_own_files_are_served(viewer):
    paths = ["/../server.py", "/%2e%2e/server.py", "/static/main.js", "/api/gold"]
    assert {ask(viewer.entrance, path)[0] for path in paths} == {404}


def test_a_malformed_correction_is_refused(viewer):
    links = [[[0.5, 1, "sure"]], [["0", 1, "sure"]], [[0, 1, "added"]], [[0, 1]], [[9, 9, "sure"]]]
    bodies = ["", "{", "[]", "{}", b"\xff", correction(viewer, verse="9")]
    bodies += [correction(viewer, links=each) for each in [*links, None]]
    assert {ask(viewer.entrance, "/api/gold", body)[0] for body in bodies} == {400}
    assert not has_gold(viewer)


def test_a_busy_store_is_reported_and_can_still_be_read(viewer, another_writer):
    with another_writer():
        status, _, text = ask(viewer.entrance, "/api/gold", correction(viewer))
    assert (status, "Another command is writing" in text, has_gold(viewer)) == (409, True, False)


def test_a_mistake_is_answered_with_advice(viewer):
    answer = get(viewer, "renderings", word="koirra", source="fin")
    assert "Did you mean koira" in answer["error"]
    assert (answer["kind"], answer["near"]) == ("word", ["koira"])
    assert "Unknown run" in get(viewer, "verse", run="r99")["error"]


def test_a_rendering_narrows_a_words_verses(viewer, tmp_path):
    texts = {"swe": {"1": "en Hund", "2": "en katt"}, "dan": {"1": "En hund", "2": "et kat"}}
    graphs.build(viewer.store, tmp_path, texts, {"swe-dan": {"1": "0-0", "2": "0-0"}})
    word = {"word": "en", "source": "swe", "target": "dan"}
    assert len(get(viewer, "concordance", **word)["verses"]) == 2
    [verse] = get(viewer, "concordance", **word, rendering="en")["verses"]
    assert verse["target"] == {"tokens": ["En", "hund"], "direction": "ltr", "marked": [0]}


def test_a_port_in_use_is_explained(viewer, cli):
    assert "--port" in cli("browse", "--no-open", "--port", viewer.server_port, status=1).err


def test_a_wrong_pair_is_refused_before_listening(tiny, cli):
    assert "Did you mean heb" in cli("browse", "--no-open", "--pair", "fin-hep", status=1).err


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_browse_prints_its_address_opens_on_the_pair_and_stops_cleanly(tiny):
    command = [sys.executable, "-m", "mpwa_graphdb.cli", "browse", "--no-open", "--pair", "eng-fin"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            _, _, text = ask(process.stdout.readline().strip(), "/api/verse")
        finally:
            process.send_signal(signal.SIGTERM)
    assert (json.loads(text)["drawn"], process.returncode) == (["eng-x-test", "fin-x-test"], 0)


def test_a_search_for_a_mistyped_book_offers_the_reference_that_may_be_meant(viewer):
    assert "John 3:16" in get(viewer, "search", q="Johm 3:16")["near"]
