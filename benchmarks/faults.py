"""Kills commands and their server at seeded moments, and verifies that nothing is lost or doubled.

python -m benchmarks.faults --kills 100 --seed 0
"""

import argparse
import logging
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice, product
from pathlib import Path

import psutil

import mpwa_graphdb as mpwa
from benchmarks.fault_scenarios import (
    PROGRAM,
    SCENARIOS,
    Scenario,
    State,
    fill,
    read_remains,
    read_state,
)
from mpwa_graphdb.progress import log
from mpwa_graphdb.server import java
from mpwa_graphdb.server.local import LocalServer

BLOWS = ("SIGKILL", "SIGINT", "SIGTERM", "server")
# Kills after which a server has to start take ten times as long as the others.
COSTLY_EVERY = 10
ATTEMPTS = 8
PATIENCE = 600
Kill = tuple[Scenario, str]


@dataclass(frozen=True)
class Trial:
    """One attempt at a kill. It `landed` if the work was under way at that moment."""

    scenario: str
    blow: str
    landed: bool
    failures: Sequence[str]


@dataclass
class Undisturbed:
    """The store before and after a scenario, and for how many seconds its work was visible."""

    old: State
    new: State
    remains: dict[str, int]
    window: float


class Bench:
    """Runs trials in `folder`, on the local server of `home`, whose contents it replaces."""

    def __init__(self, folder: Path, home: Path) -> None:
        self.folder, self._home = folder, home.resolve()
        self._baseline, self._temporary = folder / "baseline.mpwa", folder / "temporary"
        self._known: dict[str, Undisturbed] = {}
        self._temporary.mkdir()
        with mpwa.connect(home) as store:
            fill(store, folder)
            mpwa.backup(store, self._baseline)

    def kill(self, scenario: Scenario, blow: str, rng: random.Random) -> Iterator[Trial]:
        """Try until the blow lands. One that came too late is verified all the same."""
        if scenario.name not in self._known:
            self._known[scenario.name] = self._undisturbed(scenario)
        known, share = self._known[scenario.name], rng.random()
        for _ in range(ATTEMPTS):
            with self._prepared(scenario) as home:
                landed, failures = self._strike(scenario, home, blow, share * known.window)
                failures += self._verify(scenario, home, known)
            yield Trial(scenario.name, blow, landed, failures)
            if landed:
                return
            # A server that has warmed up is quicker than it was in the undisturbed run.
            known.window *= min(share, 0.6)

    def _undisturbed(self, scenario: Scenario) -> Undisturbed:
        with self._prepared(scenario) as home, mpwa.connect(home) as store:
            old = {} if scenario.fresh else read_state(store)
            with self._started(scenario, home) as command:
                seen = []
                while command.poll() is None:
                    seen += [time.monotonic()] if _under_way(scenario, store, home) else []
                    time.sleep(0.02)
                if command.returncode or not seen:
                    raise RuntimeError(f"{scenario.name} did no work: {self._messages()}")
            return Undisturbed(old, read_state(store), read_remains(store), seen[-1] - seen[0])

    def _strike(
        self, scenario: Scenario, home: Path, blow: str, delay: float
    ) -> tuple[bool, list[str]]:
        with mpwa.connect(home) as store, self._started(scenario, home) as command:

            def ripe() -> bool:
                return (blow != "server" or bool(_java(home))) and _under_way(scenario, store, home)

            while command.poll() is None and not _under_way(scenario, store, home):
                time.sleep(0.01)
            time.sleep(delay)
            while command.poll() is None and not ripe():
                time.sleep(0.01)
            if command.poll() is not None:
                return False, [f"it failed by itself: {self._messages()}"] * bool(command.poll())
            if blow == "SIGKILL":
                command.kill()
            elif blow == "SIGINT":
                os.killpg(command.pid, signal.SIGINT)  # As a terminal does.
            elif blow == "SIGTERM":
                command.terminate()
            else:
                _kill_server(home, restart=not scenario.fresh)
            command.wait(PATIENCE)
            return True, self._untidiness(command, blow)

    def _untidiness(self, command: "subprocess.Popen[bytes]", blow: str) -> list[str]:
        failures = {"traceback: " + self._messages(): "Traceback" in self._messages()}
        if blow != "SIGKILL":
            failures["a temporary file was left"] = any(self._temporary.iterdir())
            failures["a process was left"] = _signal_group(command, 0)
        return [failure for failure, found in failures.items() if found]

    def _verify(self, scenario: Scenario, home: Path, known: Undisturbed) -> list[str]:
        """Look as a reader, run the command again, and compare with the undisturbed run."""
        failures = []
        with mpwa.connect(home) as store:
            seen = read_state(store)
        if not is_old_or_new(seen, known, scenario.stepwise):
            failures.append(f"readers saw neither the old state nor the new: {sorted(seen)}")
        if not (scenario.adds and seen == known.new):
            with self._started(scenario, home) as command:
                # A drop that had taken effect finds no such run, and clears away its remains.
                if command.wait(PATIENCE) and "Unknown run" not in self._messages():
                    failures.append(f"the rerun failed: {self._messages()}")
        with mpwa.connect(home) as store:
            failures += map(str, mpwa.check(store).faults)
            if read_state(store) != known.new:
                failures.append("the results differ from the undisturbed run's")
            if (remains := read_remains(store)) != known.remains:
                failures.append(f"the graph has {remains}, and not {known.remains}")
        return failures

    @contextmanager
    def _prepared(self, scenario: Scenario) -> Iterator[Path]:
        """The home in which the scenario starts."""
        shutil.rmtree(self._temporary)
        self._temporary.mkdir()
        if not scenario.fresh:
            with mpwa.connect(self._home) as store:
                mpwa.restore(store, self._baseline, yes=True)
            yield self._home
            return
        home = (self.folder / "fresh").resolve()
        try:
            yield home
        finally:
            _kill_server(home, restart=False)
            shutil.rmtree(home, ignore_errors=True)

    @contextmanager
    def _started(self, scenario: Scenario, home: Path) -> Iterator["subprocess.Popen[bytes]"]:
        with (self.folder / "messages").open("wb") as messages:
            command = subprocess.Popen(
                [sys.executable, "-c", PROGRAM, *scenario.arguments, "--home", home],
                cwd=self.folder,
                env=os.environ | {"TMPDIR": str(self._temporary)},
                stdin=subprocess.DEVNULL,
                stdout=messages,
                stderr=messages,
                process_group=0,
            )
        try:
            yield command
        finally:
            _signal_group(command, signal.SIGKILL)
            command.wait()

    def _messages(self) -> str:
        return (self.folder / "messages").read_text()


def plan(rng: random.Random) -> Iterator[Kill]:
    """An endless order of kills, in which each kind comes up once before any does twice."""

    def rounds(costly: bool) -> Iterator[Kill]:
        kills = [
            (s, b) for s, b in product(SCENARIOS, BLOWS) if (s.fresh or b == "server") == costly
        ]
        while True:
            yield from rng.sample(kills, len(kills))

    cheap, costly = rounds(False), rounds(True)
    while True:
        yield from islice(cheap, COSTLY_EVERY - 1)
        yield next(costly)


def run(folder: Path, home: Path, kills: Sequence[Kill], rng: random.Random) -> list[Trial]:
    """`home` must hold an empty store."""
    # A shell starts background jobs with Ctrl-C ignored, and the commands would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    bench, trials = Bench(folder, home), []
    for number, (scenario, blow) in enumerate(kills, 1):
        for trial in bench.kill(scenario, blow, rng):
            trials.append(trial)
            verdict = "; ".join(trial.failures) or ("ok" if trial.landed else "too late")
            print(f"{number}/{len(kills)} {scenario.name}, {blow}: {verdict}", file=sys.stderr)
    return trials


def table(trials: Sequence[Trial]) -> Iterator[str]:
    """The kills that landed, the attempts that came too late, and the failures among both."""
    yield "| Command | SIGKILL | SIGINT | SIGTERM | Server killed | Too late | Failed |"
    yield "| --- " * 7 + "|"
    for name in [*(scenario.name for scenario in SCENARIOS), "all"]:
        own = [trial for trial in trials if name in (trial.scenario, "all")]
        counts = [sum(t.landed and t.blow == blow for t in own) for blow in BLOWS]
        counts += [sum(not t.landed for t in own), sum(bool(t.failures) for t in own)]
        yield f"| {name} | {' | '.join(map(str, counts))} |"


def _under_way(scenario: Scenario, store: mpwa.Store, home: Path) -> bool:
    """Whether half-written or half-deleted work can be seen."""
    if scenario.fresh:
        return (home / "build").exists()
    return bool(store.read("check/list_unfinished"))


def is_old_or_new(seen: State, known: Undisturbed, stepwise: bool) -> bool:
    if not stepwise:
        return seen in (known.old, known.new)
    keys = seen.keys() | known.old.keys() | known.new.keys()
    return all(seen.get(key) in (known.old.get(key), known.new.get(key)) for key in keys)


def _java(home: Path) -> psutil.Process | None:
    """The server of this home, or its bulk importer."""
    return java.find(java.ADMIN, home) or java.find(java.SERVER, home)


def _kill_server(home: Path, restart: bool) -> None:
    if process := _java(home):
        with suppress(psutil.NoSuchProcess):
            process.kill()
        java.end(process, patience=0)
    if restart:  # While the command is still retrying, as another user's command would.
        LocalServer(home).start()


def _signal_group(command: "subprocess.Popen[bytes]", number: int) -> bool:
    """Signal the command and its children, and return whether there were any."""
    try:
        os.killpg(command.pid, number)
    except ProcessLookupError:
        return False
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    log.setLevel(logging.ERROR)  # Each export of a stale run would warn.
    rng = random.Random(arguments.seed)
    kills = list(islice(plan(rng), arguments.kills))
    with tempfile.TemporaryDirectory() as name:
        home = Path(name, "home")
        try:
            trials = run(Path(name), home, kills, rng)
        finally:
            LocalServer(home).stop()
    print(*table(trials), sep="\n")
    landed = sum(trial.landed for trial in trials)
    sys.exit(landed < len(kills) or any(trial.failures for trial in trials))


if __name__ == "__main__":
    main()
