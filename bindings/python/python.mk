# make test-python    the Python package and the Spark join, installed into target/python/venv
# make lint-python    ruff over all Python, mypy over all but the tests, and the shim's warnings
# make bench-python   the cost of one call, beside RapidFuzz
#
# PYTEST_ARGS is handed to pytest: "-m 'not spark'" leaves out what needs Java.

.PHONY: test-python lint-python bench-python python-tools

PYTHON ?= python3
PYTHON_DIR := $(abspath $(TARGET_DIR))/python
PYTHON_VENV ?= $(PYTHON_DIR)/venv
PYTHON_BIN := $(PYTHON_VENV)/bin
PYTHON_TOOLS := $(PYTHON_VENV)/has-tools
PYTHON_PACKAGE := $(PYTHON_VENV)/has-editkit
PYTHON_SHIM := $(wildcard bindings/python/native/*)

TEST_ALL += test-python
LINT += lint-python
SCRIPTS += bindings/python/ci-setup bindings/python/install-test

python-tools: $(PYTHON_TOOLS)
$(PYTHON_TOOLS): bindings/python/requirements.txt
	$(PYTHON) -m venv $(PYTHON_VENV)
	$(PYTHON_BIN)/pip install --quiet --no-compile -r $<
	@touch $@

$(PYTHON_PACKAGE): $(PYTHON_TOOLS) $(STATIC_LIB) pyproject.toml setup.py include/editkit.h \
  $(PYTHON_SHIM) $(wildcard bindings/python/editkit/*.py*)
	EDITKIT_PREBUILT=$(RELEASE) $(PYTHON_BIN)/pip install --quiet --no-deps --force-reinstall .
	@touch $@

test-python: $(PYTHON_PACKAGE)
	$(PYTHON_BIN)/pytest $(PYTEST_ARGS)

lint-python: $(PYTHON_TOOLS)
	$(PYTHON_BIN)/ruff check
	$(PYTHON_BIN)/ruff format --check
	$(PYTHON_BIN)/mypy setup.py bindings/python/editkit bindings/python/*.py $(wildcard benches/*.py)
	$(CC) -std=c11 -Wall -Wextra -Werror -fsyntax-only -Iinclude $(filter %.c,$(PYTHON_SHIM)) \
	  -isystem "$$($(PYTHON_BIN)/python -c 'import sysconfig; print(sysconfig.get_path("include"))')"

bench-python: $(PYTHON_PACKAGE)
	$(PYTHON_BIN)/python -I bindings/python/call_cost.py
