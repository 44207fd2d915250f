PYTHON ?= python3
BIN := .venv/bin
export NO_MKDOCS_2_WARNING := 1

.PHONY: site serve test lint audit bench

site: .venv/has-docs
	@$(BIN)/smotzkin build site

serve: .venv/has-docs
	$(BIN)/mkdocs serve --livereload

test: .venv/has-docs .venv/has-dev
	$(BIN)/pytest

lint: .venv/has-docs .venv/has-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

audit: .venv/has-docs
	$(BIN)/python -m smotzkin.audit

bench: .venv/has-docs .venv/has-bench
	$(BIN)/python benchmarks/library.py
	$(BIN)/python benchmarks/scaling.py
	$(BIN)/python benchmarks/build.py

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed; name it with make PYTHON=...")'
	$(PYTHON) -m venv .venv

.venv/has-%: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing the $* dependencies into .venv"
	@$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[$*]"
	@touch $@
