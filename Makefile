PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint requirements.lock --editable
# The tests to run. `make test-all` adds those that need a model, a browser or many servers.
TESTS ?= not model and not browser and not slow

.PHONY: demo test test-fast test-all lint lock

demo: .venv/installed
	@$(BIN)/mpwa-db demo

test: .venv/installed-dev
	$(BIN)/pytest -m "$(TESTS)" --numprocesses 2 --dist loadfile

test-fast: .venv/installed-dev
	$(MAKE) test TESTS="$(TESTS) and not database and not corpus"

test-all: .venv/installed-models
	$(MAKE) test TESTS=

lint: .venv/installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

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
	@$(INSTALL) ".[simalign,translate]" && touch $@
