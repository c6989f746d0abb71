PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint install

demo: .venv/.product  ## Three sellers learn their prices against a board
	$(BIN)/nashprice demo

test: .venv/.tools  ## Every test
	$(BIN)/pytest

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
