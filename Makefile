PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt
# A notebook's cells must share a worker. Each worker may need 1.5 GB.
PYTEST := $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile

.PHONY: book test test-portable test-browser lint lab bench pins

book: .venv/.book
	$(BIN)/neurolib build

test: .venv/.test
	$(PYTEST)

# The references on another instruction set: no fused multiply-add, short vectors, one thread.
test-portable: .venv/.test
	NUMBA_CPU_NAME=generic NUMBA_CPU_FEATURES= NUMBA_NUM_THREADS=1 $(PYTEST) notebooks

test-browser: .venv/.test book
	$(PYTEST) tests/browser

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy neurolib

lab: .venv/.test
	$(BIN)/jupyter lab notebooks

bench: .venv/.test
	$(BIN)/python -m tests.benchmarks

# Move every pin to the newest version that pyproject.toml allows.
pins:
	$(PYTHON) -m venv --clear _build/pins
	_build/pins/bin/python -m pip install --quiet --editable '.[test]'
	_build/pins/bin/python -m pip freeze --exclude-editable > _build/pins/constraints.txt
	mv _build/pins/constraints.txt constraints.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed. Name one, as in: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.book: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	touch $@

.venv/.test: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[test]'
	touch .venv/.book $@
