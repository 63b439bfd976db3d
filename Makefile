PYTHON ?= python3
BIN := .venv/bin
LOCK ?= requirements.lock
INSTALL := $(BIN)/python -m pip install --quiet --no-compile --constraint $(LOCK) --editable
# The tests to run. `make test-all` adds those that need a model, a browser or many servers.
TESTS ?= not model and not browser and not slow
# Nothing is compiled when it is installed, so each of the tests' many processes would do it anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-fast test-all lint lock

demo: .venv/installed
	@$(BIN)/mpwa-db demo

test: export MPWA_TEST_CLEAR_PYTHON ?= $(wildcard $(CURDIR)/.venv/clear/bin/python)
# The idle threads of numerical libraries spin, and would slow the other test process.
test: export OMP_NUM_THREADS = 1
test: .venv/installed-dev
	$(BIN)/pytest -m "$(TESTS)" --numprocesses 2 --dist loadfile --no-loadscope-reorder

test-fast: .venv/installed-dev
	$(MAKE) test TESTS="$(TESTS) and not database and not corpus"

test-all: .venv/installed-models .venv/installed-readers
	$(MAKE) test TESTS=

lint: .venv/installed-dev node_modules/installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint
	$(BIN)/python scripts/check_wheels.py --native-tls

lock: | $(BIN)/python
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip compile --quiet --universal --all-extras --python-version 3.11 --no-annotate \
		--custom-compile-command "make lock" --output-file requirements.lock pyproject.toml

$(BIN)/python:
	@$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml requirements.lock | $(BIN)/python
	@echo "Installing mpwa-db into .venv"
	@$(INSTALL) . && touch $@

.venv/installed-dev: pyproject.toml requirements.lock | $(BIN)/python
	@echo "Installing mpwa-db and its test tools into .venv"
	@$(INSTALL) ".[dev]" && touch $@ .venv/installed

.venv/installed-models: .venv/installed-dev
	@echo "Installing PyTorch and Transformers into .venv"
	@$(INSTALL) ".[encoder,simalign,translate]" && touch $@

node_modules/installed: package.json package-lock.json
	@echo "Installing the JavaScript tools into node_modules"
	@npm ci --silent --ignore-scripts && touch $@

# Other projects' readers, which the tests give our exports. Clear's pins clash with ours.
.venv/installed-readers: node_modules/installed | $(BIN)/python
	@echo "Installing biblealignlib into .venv/clear"
	@$(BIN)/python -m venv .venv/clear
	@.venv/clear/bin/pip install --quiet --no-deps biblealignlib==0.4.2
	@.venv/clear/bin/pip install --quiet --no-warn-conflicts \
		biblelib==0.5.4 pandas python-dotenv regex unicodecsv && touch $@
