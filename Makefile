# Each target sets up what it needs in .venv. Pass options with ARGS, as in
#   make run ARGS="--port 9000"      make test ARGS="-k smith"      make run PYTHON=python3.13

PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
# Even an editable install copies the Voila template, so a change to it needs a new install.
SETUP_INPUTS := pyproject.toml constraints.txt $(shell find share -type f)

.PHONY: run lab test lint bench load fuzz pins

run: $(VENV)/installed
	$(BIN)/pmteach serve $(ARGS)

lab: $(VENV)/installed
	$(BIN)/pmteach lab $(ARGS)

# The browser tests are slow and often wait, so they go early and get a worker of their own.
# Their kernels start sooner from bytecode, which some environments do not write by themselves.
test: lint
	$(BIN)/python -m compileall -q pmteach
	$(BIN)/python -m pytest --numprocesses 3 --dist loadgroup --no-loadscope-reorder $(ARGS)

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# These two start servers and browsers as the tests do.
bench: $(VENV)/installed-dev
	PYTHONPATH=tests $(BIN)/python benchmarks/run.py $(ARGS)

load: $(VENV)/installed-dev
	PYTHONPATH=tests $(BIN)/python benchmarks/lecture_hall.py $(ARGS)

fuzz: $(VENV)/installed-dev
	$(INSTALL) atheris
	$(BIN)/python -m fuzz $(ARGS)

# Pin the newest versions that pyproject.toml allows. Use the oldest supported Python.
pins:
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/python -m pip install --quiet --editable ".[dev]"
	echo "# The versions that the tests run on. Refresh them with: make pins" > build/pins/list
	build/pins/bin/python -m pip freeze --exclude-editable >> build/pins/list
	mv build/pins/list constraints.txt

$(VENV)/created:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
	  echo "pmteach needs Python 3.11 or later, but $(PYTHON) is older or missing."; \
	  echo "Install a newer one and name it, as in: make run PYTHON=python3.13"; exit 1; } >&2
	@$(PYTHON) -c 'import ensurepip, venv' 2>/dev/null || { \
	  echo "$(PYTHON) cannot create virtual environments."; \
	  echo "On Debian and Ubuntu, run: sudo apt-get install python3-venv"; exit 1; } >&2
	$(PYTHON) -m venv $(VENV)
	@touch $@

$(VENV)/installed: $(VENV)/created $(SETUP_INPUTS)
	$(INSTALL) --editable .
	@touch $@

$(VENV)/installed-dev: $(VENV)/created $(SETUP_INPUTS)
	$(INSTALL) --editable ".[dev]"
	@touch $(VENV)/installed $@
