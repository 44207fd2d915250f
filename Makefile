PYTHON ?= python3
export NO_MKDOCS_2_WARNING := 1

# make marks its own environment with files has-*. Any other .venv is the user's, and is left alone.
VENV := $(shell [ ! -L .venv ] && { [ ! -e .venv ] || ls .venv/has-* >/dev/null 2>&1; } \
    && echo .venv || echo .venv-make)
BIN := $(VENV)/bin

.PHONY: site serve recheck test test-recheck lint audit bench

# In `make -j recheck site`, too, the site waits for the verdict.
site: $(VENV)/has-docs $(filter recheck,$(MAKECMDGOALS))
	@$(BIN)/smotzkin build site

serve: $(VENV)/has-docs
	$(BIN)/mkdocs serve --livereload

recheck: $(VENV)/has-docs
	@$(BIN)/smotzkin recheck

# The tests start many Pythons, which should not each compile the package again.
test: $(VENV)/has-docs $(VENV)/has-dev
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses=auto --dist=loadfile --no-loadscope-reorder

test-recheck: $(VENV)/has-docs $(VENV)/has-dev
	$(BIN)/pytest --numprocesses=2 --dist=worksteal -m coq tests/recheck

lint: $(VENV)/has-docs $(VENV)/has-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/python -m smotzkin.site.lint
	$(BIN)/mypy

audit: $(VENV)/has-docs
	$(BIN)/python -m smotzkin.audit

bench: $(VENV)/has-docs $(VENV)/has-bench
	$(BIN)/python benchmarks/library.py --write
	$(BIN)/python benchmarks/scaling.py --write
	$(BIN)/python benchmarks/walks.py --write
	$(BIN)/python benchmarks/build.py --write

fail = { echo "Set-up failed: $(1)" >&2; exit 1; }
ANOTHER := or name another Python, as in: make site PYTHON=python3.13

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
	    $(call fail,$(PYTHON) is not Python 3.11 or later. Install that; $(ANOTHER))
	@$(PYTHON) -c 'import ensurepip, venv' 2>/dev/null || \
	    $(call fail,$(PYTHON) lacks venv. On Debian or Ubuntu: sudo apt install python3-venv; $(ANOTHER))
	@mkdir -p $(VENV) && touch $(VENV)/has-begun
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-%: pyproject.toml constraints.txt $(VENV)/pyvenv.cfg
	@echo "Installing the $* dependencies into $(VENV)"
	@$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[$*]" || \
	    $(call fail,pip gives its reason above. To start afresh or with another Python: rm -r $(VENV))
	@touch $@
