PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo test test-outside lint bench clean

demo: .venv/installed
	$(BIN)/exactopt samples two-variables | $(BIN)/exactopt solve -

test: .venv/installed-dev
	$(BIN)/pytest

# Needs pdflatex, Chromium, glpsol and lp_solve.
test-outside: .venv/installed-dev
	$(BIN)/pytest -m outside

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks

clean:
	rm -rf .venv dist .*_cache .hypothesis

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
