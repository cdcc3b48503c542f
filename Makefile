PYTHON ?= python3
VENV ?= .venv
PIP_FLAGS ?=
PYTEST_FLAGS ?= -n auto --maxprocesses 4
SHOP ?= $(or $(EXPERT_SHOP),shop)
SERVE_FLAGS ?=
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo serve test lint

demo: $(VENV)/.installed
	$(BIN)/expert recommend examples/shaft.yaml

# The page records observations in the shop folder, so there has to be one.
serve: $(VENV)/.installed
	$(BIN)/python -c "import os, sys; os.makedirs(sys.argv[1], exist_ok=True)" "$(SHOP)"
	$(BIN)/expert serve --shop "$(SHOP)" $(SERVE_FLAGS)

test: $(VENV)/.installed-dev
	$(BIN)/python -m pytest -q $(PYTEST_FLAGS)

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check $(PIP_FLAGS) -e .
	$(BIN)/python -m compileall -q expert
	@echo > $@

$(VENV)/.installed-dev: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check $(PIP_FLAGS) -e ".[dev]"
	$(BIN)/python -m compileall -q expert
	@echo > $(VENV)/.installed
	@echo > $@
