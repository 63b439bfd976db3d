import json
import os
import signal
import socket
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest

import mpwa_graphdb as mpwa
from mpwa_graphdb.viewer import owner
from mpwa_graphdb.viewer.server import Viewer
from tests import graphs


def ask(url, path, body=None, headers=None):
    """The status, headers and text of the answer. A `body` is posted as JSON."""
    connection = HTTPConnection(urlsplit(url).netloc)
    sent = {"Content-Type": "application/json"} | (headers or {})
    connection.request("GET" if body is None else "POST", path, body, sent)
    with connection.getresponse() as response:
        return response.status, response.headers, response.read().decode()


def get(viewer, route, **parameters):
    return json.loads(ask(viewer.url, f"/api/{route}?{urlencode(parameters)}")[2])


def correction(viewer, **changes):
    revision = get(viewer, "verse", verse=1)["revision"]
    sent = {"pair": "fin-heb", "verse": "1", "revision": revision, "links": [[0, 1, "sure"]]}
    return json.dumps(sent | changes)


def has_gold(viewer):
    return any(run.kind == "gold" for run in mpwa.runs(viewer.store))


def test_it_listens_on_loopback_and_allows_nothing_from_outside_into_the_page(viewer):
    status, headers, _ = ask(viewer.url, "/")
    assert (status, viewer.socket.getsockname()[0]) == (200, "127.0.0.1")
    rules = [rule.split() for rule in headers["Content-Security-Policy"].split(";")]
    assert ["default-src", "'none'"] in rules
    assert {source for rule in rules for source in rule[1:]} == {"'none'", "'self'"}


def test_only_its_own_host_names_are_answered(viewer):
    hosts = ["localhost:9", "other.example", "localhost.other.example", "127.0.0.1.example", ""]
    for path in ("/", "/api/verse"):
        statuses = [ask(viewer.url, path, headers={"Host": host})[0] for host in hosts]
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
    assert {ask(viewer.url, "/api/gold", body, headers)[0] for headers in foreign} == {403}
    assert not has_gold(viewer)
    assert ask(viewer.url, "/api/gold", body, {"Origin": viewer.url.rstrip("/")})[0] == 200
    assert has_gold(viewer)


def test_another_site_cannot_make_it_query(viewer):
    assert ask(viewer.url, "/api/verse", headers={"Sec-Fetch-Site": "cross-site"})[0] == 403


@pytest.mark.skipif(sys.platform != "linux" or os.geteuid(), reason="only root can be two users")
@pytest.mark.parametrize("is_own_user", [owner.by_socket_table, owner.ByProcesses()])
def test_another_user_of_the_computer_can_neither_read_nor_save(viewer, is_own_user):
    script = """
import os, sys
from http.client import HTTPConnection
"".encode("idna")  # loads the codec while Python's own files can still be read
os.setuid(int(sys.argv[1]))
for body, path in [(None, "/"), (None, "/api/verse"), (sys.argv[3], "/api/gold")]:
    connection = HTTPConnection("127.0.0.1", int(sys.argv[2]))
    connection.request("POST" if body else "GET", path, body, {"Content-Type": "application/json"})
    print(connection.getresponse().status)
"""

    def statuses(user):
        arguments = [str(user), str(viewer.server_port), correction(viewer)]
        return subprocess.check_output([sys.executable, "-c", script, *arguments]).split()

    assert viewer.is_own_user is owner.by_socket_table
    viewer.is_own_user = is_own_user
    assert (statuses(65534), has_gold(viewer)) == ([b"403"] * 3, False)
    assert (statuses(os.geteuid()), has_gold(viewer)) == ([b"200"] * 3, True)


@pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's table of sockets")
def test_a_connection_that_was_closed_is_nobodys():
    with socket.create_server(("127.0.0.1", 0)) as server:
        with socket.create_connection(server.getsockname()) as client:
            ends = client.getsockname(), server.getsockname()
            assert owner.by_socket_table(*ends)
        assert not owner.by_socket_table(*ends)


def test_where_the_user_cannot_be_known_it_says_so(store, monkeypatch, caplog):
    monkeypatch.setattr(owner.platform, "release", lambda: "5.15-microsoft-standard-WSL2")
    with Viewer(store):
        assert "other users of this computer can read" in caplog.text


def test_files_in_folders_are_served_with_their_types(viewer):
    paths = ["/lib/dom.js", "/styles/base.css", "/icon.svg"]
    types = [ask(viewer.url, path)[1].get_content_subtype() for path in paths]
    assert types == ["javascript", "css", "svg+xml"]


def test_only_the_pages_own_files_are_served(viewer):
    paths = ["/../server.py", "/%2e%2e/server.py", "/static/main.js", "/api/gold"]
    assert {ask(viewer.url, path)[0] for path in paths} == {404}


def test_a_malformed_correction_is_refused(viewer):
    links = [[[0.5, 1, "sure"]], [["0", 1, "sure"]], [[0, 1, "added"]], [[0, 1]], [[9, 9, "sure"]]]
    bodies = ["", "{", "[]", "{}", b"\xff", correction(viewer, verse="9")]
    bodies += [correction(viewer, links=each) for each in [*links, None]]
    assert {ask(viewer.url, "/api/gold", body)[0] for body in bodies} == {400}
    assert not has_gold(viewer)


def test_a_busy_store_is_reported_and_can_still_be_read(viewer, another_writer):
    with another_writer():
        status, _, text = ask(viewer.url, "/api/gold", correction(viewer))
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
