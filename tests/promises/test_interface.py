"""A program written against a release keeps working."""

import re

from tests.promises import interface


def broken(kind, lines):
    """What was released and is gone, and what a released name has come to require."""
    now = set(lines)
    released = {
        line for line in interface.RELEASED.read_text().splitlines() if line.startswith(kind)
    }
    assert len(released) > 20
    names = {re.split("[:.]", line)[0] for line in released}
    gone = [line for line in released - now if ": requires " not in line]
    required = [line for line in now - released if ": requires " in line]
    return sorted(gone + [line for line in required if line.partition(":")[0] in names])


def test_every_released_command_and_flag_is_still_accepted():
    assert broken("command", interface.commands()) == []


def test_every_released_function_keeps_its_parameters_and_the_fields_of_its_result():
    assert broken("function", interface.functions()) == []


def test_every_released_query_keeps_its_parameters_and_columns(store):
    assert broken("query", interface.queries(store)) == []


def test_a_lost_flag_and_a_newly_required_one_are_noticed():
    lines = set(interface.commands()) - {"command mpwa-db predict: --seed VALUE"}
    assert broken("command", [*lines, "command mpwa-db predict: requires --books"]) == [
        "command mpwa-db predict: --seed VALUE",
        "command mpwa-db predict: requires --books",
    ]
