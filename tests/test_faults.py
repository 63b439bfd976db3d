import random
from collections import Counter

import pytest

from benchmarks import faults
from benchmarks.fault_scenarios import SCENARIOS, Scenario


def test_a_thousand_kills_cover_every_command_and_blow():
    kills = Counter((s.name, blow) for s, blow in faults.plan(1000, random.Random(0)))
    assert len(kills) == len(SCENARIOS) * len(faults.BLOWS)


@pytest.mark.parametrize(
    ("seen", "stepwise", "allowed"),
    [
        ({"a": ["old"], "b": ["old"]}, False, True),
        ({"a": ["new"], "b": ["old"]}, False, False),
        ({"a": ["new"], "b": ["old"]}, True, True),
        ({"a": ["new"]}, True, False),
        ({"a": ["old", "new"], "b": ["old"]}, True, False),
    ],
)
def test_a_part_or_a_double_is_not_taken_for_the_old_state_or_the_new(seen, stepwise, allowed):
    old, new = ({"a": [digest], "b": [digest]} for digest in ("old", "new"))
    known, scenario = faults.Undisturbed(old, new, {}, 0), Scenario("", (), stepwise=stepwise)
    assert faults.is_old_or_new(seen, known, scenario) == allowed


@pytest.mark.slow
def test_a_sample_of_kills_loses_and_doubles_nothing(store, tmp_path):
    named = {scenario.name: scenario for scenario in SCENARIOS}
    sample = {"load, replacing": "SIGKILL", "align": "SIGINT", "import": "server"}
    kills = [(named[name], blow) for name, blow in sample.items()]
    trials = faults.run(tmp_path, store.home, kills, random.Random(0))
    assert [trial for trial in trials if trial.failures] == []
    assert sum(trial.landed for trial in trials) == len(kills)
