import socket
from concurrent.futures import ThreadPoolExecutor

from mpwa_graphdb.server.ports import LOOPBACK, Ports, free_ports, reserved_ports


def test_only_a_busy_port_is_replaced():
    with socket.create_server((LOOPBACK, 0)) as other:
        busy, free = other.getsockname()[1], free_ports(Ports(0, 0)).http
        ports = free_ports(Ports(bolt=busy, http=free))
    assert ports.bolt not in (busy, free, 0)
    assert ports.http == free


def test_homes_that_start_at_once_do_not_both_choose_the_usual_ports(monkeypatch, tmp_path):
    usual = free_ports(Ports(0, 0))
    monkeypatch.setattr("mpwa_graphdb.server.ports.USUAL_PORTS", usual)
    monkeypatch.setenv("MPWA_CACHE", str(tmp_path))

    def choose():
        with reserved_ports() as ports:
            return ports

    with reserved_ports() as first, ThreadPoolExecutor() as another_command:
        assert first == usual
        assert another_command.submit(choose).result() != usual
    assert choose() == usual
