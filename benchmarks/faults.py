"""Kills commands and their server at seeded moments, and verifies that nothing is lost or doubled.

python -m benchmarks.faults --kills 1000 --seed 0 --disk FOLDER
"""

import argparse
import logging
import random
import shutil
import signal
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice, product
from pathlib import Path

import psutil

import mpwa_graphdb as mpwa
from benchmarks.fault_commands import Command
from benchmarks.fault_scenarios import SCENARIOS, Scenario, State, fill, read_remains, read_state
from benchmarks.small_graphs import favour_small_graphs
from mpwa_graphdb.progress import log
from mpwa_graphdb.server import java
from mpwa_graphdb.server.local import LocalServer

BLOWS = ("SIGKILL", "SIGINT", "SIGTERM", "server", "disk")
# The shares of the kills that strike the server or the disk, and of those that signal a build.
# After these a server has to start, so they take ten times as long as the others.
SHARES = {"machine": 0.2, "build": 0.02}
ATTEMPTS = 8
# About as long as a transaction takes.
LONGEST_DELAY = 0.02
LARGEST_DISK = 4e9
_EMPTY = "MATCH (n:!MpwaStore) DETACH DELETE n"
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
    """The store before and after a scenario, and how far its `_progress` went."""

    old: State
    new: State
    remains: dict[str, int]
    extent: float


class Bench:
    """Runs trials in `folder`, on the local server of `home`, whose contents it replaces."""

    def __init__(self, folder: Path, home: Path) -> None:
        self.folder, self._home = folder, home.resolve()
        self._baseline = folder / "baseline.mpwa"
        self._known: dict[str, Undisturbed] = {}
        with mpwa.connect(home) as store:
            fill(store, folder)
            mpwa.backup(store, self._baseline)
            self._old = read_state(store)

    def kill(self, scenario: Scenario, blow: str, rng: random.Random) -> Iterator[Trial]:
        """Try until the blow lands. One that came too late is verified all the same."""
        if scenario.name not in self._known:
            self._known[scenario.name] = self._undisturbed(scenario)
        known = self._known[scenario.name]
        moment, delay = rng.random() * known.extent, rng.random() * LONGEST_DELAY
        for _ in range(ATTEMPTS):
            try:
                with self._prepared(scenario) as home:
                    landed, failures = self._strike(scenario, home, blow, moment, delay)
                    failures += self._verify(scenario, home, known)
            except (mpwa.MpwaError, TimeoutError) as error:
                landed, failures = True, [str(error)]
            yield Trial(scenario.name, blow, landed, failures)
            if landed:
                return
            moment, delay = moment * 0.6, delay / 2

    def _undisturbed(self, scenario: Scenario) -> Undisturbed:
        with self._prepared(scenario) as home:
            with Command(scenario.arguments, self.folder, home) as command:
                extent = max(_progress(scenario, command, home), default=0)
                if command.wait() or not extent:
                    raise RuntimeError(f"{scenario.name} did no work: {command.messages}")
            with mpwa.connect(home) as store:
                old = {} if scenario.fresh else self._old
                return Undisturbed(old, read_state(store), read_remains(store), extent)

    def _strike(
        self, scenario: Scenario, home: Path, blow: str, moment: float, delay: float
    ) -> tuple[bool, list[str]]:
        with Command(scenario.arguments, self.folder, home) as command:
            for progress in _progress(scenario, command, home):
                if progress > moment and (blow != "server" or _java(home)):
                    break
            time.sleep(delay)
            if not command.is_running:
                return False, [f"it failed by itself: {command.messages}"] * bool(command.wait())
            if blow == "server":
                _kill_server(home, restart=not scenario.fresh)
            elif blow == "disk":
                _fill_disk(command, home)
            else:
                # A terminal sends Ctrl-C to the command's children too.
                command.send(signal.Signals[blow], with_children=blow == "SIGINT")
            command.wait()
            return True, _untidiness(command, blow)

    def _verify(self, scenario: Scenario, home: Path, known: Undisturbed) -> list[str]:
        """Look as a reader, run the command again, and compare with the undisturbed run."""
        failures = []
        with mpwa.connect(home) as store:
            seen = read_state(store)
        if not is_old_or_new(seen, known, scenario):
            failures.append(f"readers saw neither the old state nor the new: {sorted(seen)}")
        if not (scenario.adds and seen == known.new):
            with Command(scenario.arguments, self.folder, home) as command:
                # A removal that had taken effect finds no such thing, and clears away its remains.
                if command.wait() and not (seen == known.new and "Unknown" in command.messages):
                    failures.append(f"the rerun failed: {command.messages}")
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
        if not scenario.fresh:
            with mpwa.connect(self._home) as store:
                store.transact(lambda tx: tx.run_text(_EMPTY, {}))
                mpwa.restore(store, self._baseline)
                if scenario.damage:
                    store.transact(lambda tx: tx.run_text(scenario.damage, {}))
            yield self._home
            return
        home = self._home.with_name("fresh")
        try:
            yield home
        finally:
            _kill_server(home, restart=False)
            shutil.rmtree(home, ignore_errors=True)


def plan(count: int, rng: random.Random, blows: Sequence[str] = BLOWS) -> list[Kill]:
    """So many kills. Within each group of `SHARES`, and among the rest, each comes up in turn."""
    groups = defaultdict(list)
    for scenario, blow in product(SCENARIOS, blows):
        group = "machine" if blow in ("server", "disk") else "build" if scenario.fresh else "rest"
        groups[group].append((scenario, blow))

    def rounds(kills: Sequence[Kill]) -> Iterator[Kill]:
        while True:
            yield from rng.sample(kills, len(kills))

    sizes = {group: round(count * share) for group, share in SHARES.items()}
    sizes["rest"] = count - sum(sizes.values())
    return [kill for group, size in sizes.items() for kill in islice(rounds(groups[group]), size)]


def run(folder: Path, home: Path, kills: Sequence[Kill], rng: random.Random) -> list[Trial]:
    """`home` must hold an empty store."""
    bench, trials = Bench(folder, home), []
    for number, (scenario, blow) in enumerate(kills, 1):
        for trial in bench.kill(scenario, blow, rng):
            trials.append(trial)
            verdict = "; ".join(trial.failures) or ("ok" if trial.landed else "too late")
            print(f"{number}/{len(kills)} {scenario.name}, {blow}: {verdict}", file=sys.stderr)
    return trials


def table(trials: Sequence[Trial]) -> Iterator[str]:
    """The kills that landed, the attempts that came too late, and the failures among both."""
    yield "| Command | SIGKILL | SIGINT | SIGTERM | Server killed | Full disk | Too late | Failed |"
    yield "| --- " * 8 + "|"
    for name in [*(scenario.name for scenario in SCENARIOS), "all"]:
        own = [trial for trial in trials if name in (trial.scenario, "all")]
        counts = [sum(t.landed and t.blow == blow for t in own) for blow in BLOWS]
        counts += [sum(not t.landed for t in own), sum(bool(t.failures) for t in own)]
        yield f"| {name} | {' | '.join(map(str, counts))} |"


def _progress(scenario: Scenario, command: Command, home: Path) -> Iterator[float]:
    """How far the command is, until it ends: its transactions, or the seconds of a build."""
    started = None
    while command.is_running:
        if not scenario.fresh:
            yield command.transactions
        elif (home / "build").exists():
            started = started or time.monotonic()
            yield time.monotonic() - started
        time.sleep(0.005)


def _untidiness(command: Command, blow: str) -> list[str]:
    failures = {"traceback: " + command.messages: "Traceback" in command.messages}
    if blow != "SIGKILL":
        failures["a temporary file was left"] = any(command.temporary.iterdir())
        failures["a process was left"] = command.send(0, with_children=True)
    return [failure for failure, found in failures.items() if found]


def is_old_or_new(seen: State, known: Undisturbed, scenario: Scenario) -> bool:
    if not scenario.stepwise:
        return seen in (known.old, known.new)
    old = {} if scenario.empties and seen != known.old else known.old
    keys = seen.keys() | old.keys() | known.new.keys()
    return all(seen.get(key) in (old.get(key), known.new.get(key)) for key in keys)


def _fill_disk(command: Command, home: Path) -> None:
    """Leave the command no room until it ends, and then do what its error advises."""
    ballast = home.with_name("ballast")
    command.send(signal.SIGSTOP)
    with suppress(OSError), ballast.open("wb", buffering=0) as file:
        while True:
            file.write(bytes(2**20))
    command.send(signal.SIGCONT)
    command.wait()
    ballast.unlink(missing_ok=True)
    LocalServer(home).stop()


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--disk", type=Path, help="a file system of 1 GB, which it may fill")
    arguments = parser.parse_args()
    if arguments.disk and shutil.disk_usage(arguments.disk).total > LARGEST_DISK:
        parser.error("--disk must be a small file system of its own, such as a tmpfs")
    log.setLevel(logging.ERROR)  # Each export of a stale run would warn.
    rng = random.Random(arguments.seed)
    kills = plan(arguments.kills, rng, BLOWS if arguments.disk else BLOWS[:-1])
    favour_small_graphs()
    with (
        tempfile.TemporaryDirectory() as name,
        tempfile.TemporaryDirectory(dir=arguments.disk) as homes,
    ):
        home = Path(homes, "home")
        try:
            trials = run(Path(name), home, kills, rng)
        finally:
            LocalServer(home).stop()
    print(*table(trials), sep="\n")
    landed = sum(trial.landed for trial in trials)
    sys.exit(landed < len(kills) or any(trial.failures for trial in trials))


if __name__ == "__main__":
    main()
