import signal
import socket

import pytest

from mpwa_graphdb.store.interrupts import postponing


@pytest.fixture(autouse=True)
def _ctrl_c_is_heard():
    """A shell's background jobs start with SIGINT ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_a_second_ctrl_c_is_not_held_back():
    survived = []
    with pytest.raises(KeyboardInterrupt), postponing():
        for press in (1, 2):
            signal.raise_signal(signal.SIGINT)
            survived.append(press)
    assert survived == [1]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_kill_is_held_back_until_the_end():
    before, reached = signal.signal(signal.SIGTERM, signal.default_int_handler), []
    with pytest.raises(KeyboardInterrupt), postponing():
        signal.raise_signal(signal.SIGTERM)
        reached.append("the end")
    signal.signal(signal.SIGTERM, before)
    assert reached == ["the end"]


def test_ctrl_c_stays_ctrl_c_when_cleaning_up_after_it_fails(store):
    def work(_tx):
        try:
            raise KeyboardInterrupt
        finally:
            raise BufferError

    with pytest.raises(KeyboardInterrupt):
        store.transact(work)


@pytest.mark.parametrize(
    ("message", "share_sent"),
    [("begin", 1), ("statement", 0), ("statement", 0.5), ("statement", 1), ("commit", 1)],
)
def test_ctrl_c_while_sending_leaves_later_answers_right(store, monkeypatch, message, share_sent):
    signature = {"begin": b"\xb1\x11", "statement": b"CREATE", "commit": b"\xb0\x12"}[message]
    send = socket.socket.sendall

    def interrupted(connection, data):
        if signature not in data:
            send(connection, data)
            return
        patch.undo()
        send(connection, bytes(data[: int(len(data) * share_sent)]))
        signal.raise_signal(signal.SIGINT)

    def answer(text):
        return store.transact(lambda tx: tx.run_text(text, {}))

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(socket.socket, "sendall", interrupted)
        answer("CREATE (:Note) RETURN 0 AS n")
    assert [answer(f"RETURN {n} AS n") for n in (1, 2, 3)] == [[{"n": n}] for n in (1, 2, 3)]
    [notes] = answer("MATCH (note:Note) RETURN count(note) AS n")
    assert notes["n"] == (1 if message == "commit" else 0)
