# make test-python    the Python package and the Spark join, installed into target/python/venv
# make lint-python    ruff over all Python, mypy over all but the tests, and the shim's warnings
# make wheel          one manylinux wheel for CPython 3.10 and later, in target/wheel
# make bench-python   the cost of one call beside RapidFuzz, and a join of a million rows
#
# PYTEST_ARGS is handed to pytest: "-m 'not spark'" leaves out what needs Java.

.PHONY: wheel test-wheel test-python lint-python bench-python python-tools

PYTHON ?= python3
PYTHON_DIR := $(abspath $(TARGET_DIR))/python
PYTHON_VENV ?= $(PYTHON_DIR)/venv
PYTHON_BIN := $(PYTHON_VENV)/bin
PYTHON_TOOLS := $(PYTHON_VENV)/has-tools
PYTHON_PACKAGE := $(PYTHON_VENV)/has-editkit
PYTHON_SHIM := $(wildcard bindings/python/native/*)

TEST_ALL += test-python test-wheel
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

# auditwheel checks what the module links to, and names the oldest glibc that serves.
wheel: $(PYTHON_TOOLS) $(STATIC_LIB)
	@rm -rf $(PYTHON_DIR)/wheel $(TARGET_DIR)/wheel
	EDITKIT_PREBUILT=$(RELEASE) $(PYTHON_BIN)/pip wheel --quiet --no-deps -w $(PYTHON_DIR)/wheel .
	PATH="$(PYTHON_BIN):$$PATH" auditwheel repair -w $(TARGET_DIR)/wheel $(PYTHON_DIR)/wheel/*.whl

test-wheel: wheel
	$(PYTHON_BIN)/abi3audit --strict $(TARGET_DIR)/wheel/editkit-*-cp310-abi3-manylinux*.whl

lint-python: $(PYTHON_TOOLS)
	$(PYTHON_BIN)/ruff check
	$(PYTHON_BIN)/ruff format --check
	$(PYTHON_BIN)/mypy setup.py bindings/python/editkit bindings/python/*.py $(wildcard benches/*.py)
	$(CC) -std=c11 -Wall -Wextra -Werror -fsyntax-only -DPy_LIMITED_API=0x030A0000 -Iinclude \
	  $(filter %.c,$(PYTHON_SHIM)) \
	  -isystem "$$($(PYTHON_BIN)/python -c 'import sysconfig; print(sysconfig.get_path("include"))')"

bench-python: $(PYTHON_PACKAGE)
	$(PYTHON_BIN)/python -I bindings/python/call_cost.py
	$(PYTHON_BIN)/python -I bindings/python/large_join.py
