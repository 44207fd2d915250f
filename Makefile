PYTHON ?= python3
export NO_MKDOCS_2_WARNING := 1

# make leaves files has-* in an environment of its own. It never changes anybody else's.
is_foreign = { set -- $(1)/has-*; [ -L $(1) ] || { [ -e $(1) ] && [ ! -e "$$1" ]; }; }
VENV := $(shell $(call is_foreign,.venv) && echo .venv-make || echo .venv)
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

# The installation that a Python belongs to, if it is recent enough.
IDENTIFY := -c 'import os, sys; sys.version_info >= (3, 11) or sys.exit(); print(os.path.realpath(sys.base_prefix), sys.version)'
# The same Python outside any virtual environment, which still runs once that is moved aside.
BASE := -c 'import os, sys; print(os.path.realpath(sys._base_executable))'
ANOTHER := name another Python, as in: make site PYTHON=python3.13

# The environment is kept if it runs and was made in this folder. It must also be of $(PYTHON), if
# that was named or if nothing was installed yet. Otherwise it is moved aside, and not deleted,
# since its user may have added to it.
$(VENV)/pyvenv.cfg: export NAMED = $(PYTHON)
$(VENV)/pyvenv.cfg: FORCE
	@fail() { echo "Set-up failed: $$1" >&2; exit 1; }; \
	named() { if [ -x "$$NAMED" ]; then "$$NAMED" "$$@"; else eval "$$NAMED" '"$$@"'; fi; }; \
	if $(call is_foreign,$(VENV)); then fail "make did not create $(VENV). Move it away"; fi; \
	have=$$(grep -qsF "$$(pwd -P)/$(VENV)/" $(BIN)/pip && $(BIN)/python $(IDENTIFY) 2>/dev/null); \
	if [ -n "$$have" ] && [ -e $(VENV)/has-docs ] && [ "$(origin PYTHON)" = file ]; then exit 0; fi; \
	want=$$(named $(IDENTIFY) 2>/dev/null); \
	[ -n "$$want" ] || fail "$$NAMED is not Python 3.11 or later. Install that, or $(ANOTHER)"; \
	[ "$$have" != "$$want" ] || exit 0; \
	python=$$(named $(BASE)); \
	"$$python" -c 'import ensurepip, venv' 2>/dev/null || fail "$$NAMED cannot make virtual \
	environments. On Debian and Ubuntu, run: sudo apt install python3-venv; or $(ANOTHER)"; \
	if [ -e $(VENV) ]; then \
	    old=$$(mktemp -d .venv-old-XXXXXX) && mv $(VENV) "$$old" || exit 1; \
	    echo "The earlier $(VENV) is now in $$old, which you may delete"; \
	fi; \
	echo "Creating $(VENV) with $$("$$python" --version) ($$python)"; \
	mkdir $(VENV) && touch $(VENV)/has-begun && "$$python" -m venv $(VENV)

$(VENV)/has-%: pyproject.toml constraints.txt $(VENV)/pyvenv.cfg
	@echo "Installing the $* dependencies into $(VENV)"
	@$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[$*]" || { \
	    echo "Set-up failed: pip gives its reason above. Mend that and try again; or $(ANOTHER)" >&2; exit 1; }
	@touch $@

FORCE:
