import os
import subprocess
from pathlib import Path

import pytest
import yaml

from mpwa_graphdb.server.jars import JAR_LIST
from mpwa_graphdb.server.settings import BROWSER_POLICY

COMPOSE = yaml.safe_load((Path(__file__).parents[1] / "docker-compose.yml").read_text())
SERVICE = COMPOSE["services"]["neo4j"]


def test_the_image_is_the_local_servers_release_with_gds():
    release = SERVICE["image"].removeprefix("neo4j:").removesuffix("-community")
    assert f"org/neo4j/neo4j/{release}." in JAR_LIST.read_text()
    assert yaml.safe_load(SERVICE["environment"]["NEO4J_PLUGINS"]) == ["graph-data-science"]


def test_ports_are_published_on_loopback_only():
    assert sorted(SERVICE["ports"]) == ["127.0.0.1:7474:7474", "127.0.0.1:7687:7687"]


def test_neo4j_browser_has_the_local_servers_policy():
    name = "NEO4J_dbms_security_http__static__content__security__policy__header"
    assert SERVICE["environment"][name] == BROWSER_POLICY


def test_the_password_is_required_and_has_no_default():
    assert SERVICE["environment"]["NEO4J_AUTH"].startswith("neo4j/${NEO4J_PASSWORD:?")


def test_the_password_variable_stays_outside_the_container():
    # The image would copy it into neo4j.conf as an unknown setting, and refuse to start.
    assert "NEO4J_PASSWORD" not in SERVICE["environment"]


def test_data_is_in_a_named_volume():
    volumes = dict(reversed(volume.split(":")) for volume in SERVICE["volumes"])
    assert volumes["/data"] in COMPOSE["volumes"]


def test_the_health_check_needs_no_password():
    command = " ".join(SERVICE["healthcheck"]["test"])
    assert ":7474" in command
    assert "NEO4J_" not in command


@pytest.mark.parametrize(
    ("password", "set_here", "passed_on"),
    [
        ("-a b$(c)", "dbms|set-initial-password|--|-a b$(c)|", ""),
        ("a-secret", "", "neo4j/a-secret"),
    ],
)
def test_only_a_password_that_begins_with_a_dash_is_kept_from_the_image(
    tmp_path, password, set_here, passed_on
):
    programs = {"neo4j-admin": 'printf "%s|" "$@"', "chown": "", "tini": 'printf "$NEO4J_AUTH"'}
    for name, script in programs.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    environment = {"PATH": f"{tmp_path}:{os.environ['PATH']}", "NEO4J_AUTH": f"neo4j/{password}"}
    command = [word.replace("$$", "$") for word in SERVICE["entrypoint"]]
    assert subprocess.check_output(command, env=environment, text=True) == set_here + passed_on
