PYTHON ?= python3
VENV_PYTHON := .venv/bin/python

ifneq ($(wildcard ../shared/datasets),)
export DRSC_DATA_DIR ?= $(abspath ../shared/datasets)
endif
ifneq ($(wildcard ../shared/networks),)
export DRSC_NETWORKS_DIR ?= $(abspath ../shared/networks)
endif

# Install the tested versions. Where they do not fit this Python, take any that are recent enough.
install = $(VENV_PYTHON) -m pip install --quiet --editable $(1) --constraint requirements.lock \
	|| { echo "Could not install requirements.lock. Trying the ranges in requirements.txt."; \
	$(VENV_PYTHON) -m pip install --quiet --editable $(1); }
DECLARED := requirements.txt requirements.lock pyproject.toml drsc_core/__init__.py

.PHONY: run test setup lock lint lint-js test-js docs bench paper screenshots

run: .venv/.installed  ## Open the dashboard. Pass Streamlit's options in ARGS.
	$(VENV_PYTHON) -m streamlit run app.py $(ARGS)

test: setup  ## Run the tests on every core. Pass pytest's options in ARGS.
	$(VENV_PYTHON) -m pytest --numprocesses=logical --dist=worksteal $(ARGS)

setup: .venv/.installed-dev  ## Create .venv with the development tools.

lock:  ## Make .venv anew with the latest versions, and record them. Then run the tests.
	$(PYTHON) -m venv --clear .venv
	$(VENV_PYTHON) -m pip install --quiet --editable ".[dev]"
	sed -i.old '/==/d' requirements.lock && rm requirements.lock.old
	$(VENV_PYTHON) -m pip freeze --exclude-editable >> requirements.lock

lint: setup  ## Check style and types.
	$(VENV_PYTHON) -m ruff check .
	$(VENV_PYTHON) -m ruff format --check .
	$(VENV_PYTHON) -m mypy

lint-js: node_modules/.installed  ## The same for the JavaScript. It needs Node, as test-js does.
	npm run --silent check

test-js:  ## The JavaScript's unit tests.
	node --test tests/js/*.test.js

docs: setup  ## Make the Python reference from the docstrings, in build/reference.
	$(VENV_PYTHON) -m pdoc --docformat google --output-directory build/reference drsc_core
	@echo "Open build/reference/index.html"

bench: setup  ## Measure speed against the peers. Name the parts to run in ARGS.
	$(VENV_PYTHON) -m benchmarks $(ARGS)

paper: .venv/.installed  ## Recompute the paper's tables into docs/published.md.
	$(VENV_PYTHON) -m benchmarks.paper docs/published.md

screenshots: setup  ## Retake the pictures in docs/images.
	$(VENV_PYTHON) -m benchmarks.screenshots docs/images

node_modules/.installed: package.json
	npm install --silent --no-audit --no-fund
	touch $@

$(VENV_PYTHON):
	$(PYTHON) -m venv --clear .venv

.venv/.installed: $(DECLARED) | $(VENV_PYTHON)
	@echo "Installing into .venv. The first time, this takes a minute or two."
	@$(call install,.)
	touch $@

.venv/.installed-dev: $(DECLARED) | $(VENV_PYTHON)
	@echo "Installing into .venv. The first time, this takes a minute or two."
	@$(call install,".[dev]")
	touch $@ .venv/.installed
