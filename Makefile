PYTHON ?= python3
VENV_PYTHON := .venv/bin/python

ifneq ($(wildcard ../shared/datasets),)
export DRSC_DATA_DIR ?= $(abspath ../shared/datasets)
endif
ifneq ($(wildcard ../shared/networks),)
export DRSC_NETWORKS_DIR ?= $(abspath ../shared/networks)
endif

.PHONY: run test setup lint lint-js bench paper screenshots

run: .venv/.installed  ## Open the dashboard. Pass Streamlit's options in ARGS.
	$(VENV_PYTHON) -m streamlit run app.py $(ARGS)

test: setup  ## Run the tests. Pass pytest's options in ARGS.
	$(VENV_PYTHON) -m pytest $(ARGS)

setup: .venv/.installed-dev  ## Create .venv with the development tools.

lint: setup  ## Check style and types.
	$(VENV_PYTHON) -m ruff check .
	$(VENV_PYTHON) -m ruff format --check .
	$(VENV_PYTHON) -m mypy

lint-js: node_modules/.installed  ## The same for the JavaScript. Only this needs Node.
	npm run --silent check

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

.venv/.installed: requirements.txt pyproject.toml drsc_core/__init__.py | $(VENV_PYTHON)
	$(VENV_PYTHON) -m pip install --quiet --editable .
	touch $@

.venv/.installed-dev: requirements.txt pyproject.toml drsc_core/__init__.py | $(VENV_PYTHON)
	$(VENV_PYTHON) -m pip install --quiet --editable ".[dev]"
	touch $@ .venv/.installed
