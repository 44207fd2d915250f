PYTHON ?= python3
BIN := .venv/bin
export NO_MKDOCS_2_WARNING := 1

.PHONY: site serve recheck test test-recheck lint audit bench

# In `make -j recheck site`, too, the site waits for the verdict.
site: .venv/has-docs $(filter recheck,$(MAKECMDGOALS))
	@$(BIN)/smotzkin build site

serve: .venv/has-docs
	$(BIN)/mkdocs serve --livereload

recheck: .venv/has-docs
	@$(BIN)/smotzkin recheck

# The tests start many Pythons, which should not each compile the package again.
test: .venv/has-docs .venv/has-dev
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses=auto --dist=loadfile --no-loadscope-reorder

test-recheck: .venv/has-docs .venv/has-dev
	$(BIN)/pytest --numprocesses=2 --dist=loadfile -m coq tests/recheck

lint: .venv/has-docs .venv/has-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/python -m smotzkin.site.lint
	$(BIN)/mypy

audit: .venv/has-docs
	$(BIN)/python -m smotzkin.audit

bench: .venv/has-docs .venv/has-bench
	$(BIN)/python benchmarks/library.py
	$(BIN)/python benchmarks/scaling.py
	$(BIN)/python benchmarks/walks.py
	$(BIN)/python benchmarks/build.py

# Which Python this is, if it can do the job.
IDENTIFY := -c 'import os, sys; sys.version_info >= (3, 11) or sys.exit(); print(os.path.realpath(sys.base_prefix), sys.version)'
ANOTHER := name another Python, as in: make site PYTHON=python3.13

# .venv is kept if it runs and was made in this folder. It must also be of $(PYTHON), if that was
# named or if nothing was installed yet. A Python that cannot make a new one leaves it alone.
.venv/pyvenv.cfg: FORCE
	@have=$$(grep -qsF "$$(pwd -P)/.venv/" $(BIN)/pip && $(BIN)/python $(IDENTIFY) 2>/dev/null); \
	set -- .venv/has-*; \
	if [ -n "$$have" ] && [ -e "$$1" ] && [ "$(origin PYTHON)" = file ]; then exit 0; fi; \
	want=$$($(PYTHON) $(IDENTIFY)); \
	if [ -z "$$want" ]; then \
	    echo "Set-up failed: $(PYTHON) is not Python 3.11 or later. Install that, or $(ANOTHER)" >&2; exit 1; \
	elif [ "$$have" = "$$want" ]; then exit 0; \
	elif ! $(PYTHON) -c 'import ensurepip, venv' 2>/dev/null; then \
	    echo "Set-up failed: $(PYTHON) cannot make virtual environments. On Debian and Ubuntu, run" >&2; \
	    echo "  sudo apt install python3-venv" >&2; \
	    echo "and try again; or $(ANOTHER)" >&2; exit 1; \
	fi; \
	echo "Creating .venv with $$($(PYTHON) --version)"; \
	rm -rf .venv && $(PYTHON) -m venv .venv

.venv/has-%: pyproject.toml constraints.txt .venv/pyvenv.cfg
	@echo "Installing the $* dependencies into .venv"
	@$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[$*]" || { \
	    echo "Set-up failed: pip gives its reason above. Mend that and try again; or $(ANOTHER)" >&2; exit 1; }
	@touch $@

FORCE:
