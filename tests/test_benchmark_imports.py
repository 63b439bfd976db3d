from importlib import import_module
from pkgutil import iter_modules

import benchmarks


def test_every_benchmark_finds_what_it_imports():
    names = [f"benchmarks.{module.name}" for module in iter_modules(benchmarks.__path__)]
    assert "benchmarks.accuracy" in [import_module(name).__name__ for name in names]
