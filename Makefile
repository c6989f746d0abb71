PYTHON ?= python3
BIN := .venv/bin

PYTEST := pytest --numprocesses auto --maxprocesses 8

# The tests start hundreds of processes, and each would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-slow test-all test-oldest lint install

demo: .venv/.product  ## Three sellers learn their prices against a board
	$(BIN)/nashprice demo

test: .venv/.tools  ## The quick tests, which need no root, Docker or browser
	$(BIN)/$(PYTEST) --dist worksteal -m "not slow"

test-slow: .venv/.tools  ## The others: containers, browsers, kills, long simulations, the seller on PostgreSQL
	$(BIN)/$(PYTEST) --dist loadfile -m slow

test-all: test test-slow

test-oldest: | $(BIN)/python  ## The quick tests, with every dependency at its lower bound
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python .venv/oldest
	$(BIN)/uv pip install --quiet --compile-bytecode --python .venv/oldest \
		--resolution lowest-direct --editable '.[test]'
	.venv/oldest/bin/$(PYTEST) --dist worksteal -m "not slow"

lint: .venv/.tools  ## Style, types and import rules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

install: .venv/.product  ## The product alone, into .venv

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "nashprice needs Python 3.11 or newer: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/.tools: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[test,lint]'
	@touch $@ .venv/.product
