# The Python package is tested on the oldest and the newest supported CPython on the machine.
# To choose others, give their paths, oldest first: make test-python PYTHONS="/usr/bin/python3.12".
PYTHONS ?= $(eval PYTHONS := $(or $(shell python3 bindings-python/find_pythons.py),$(error no Python)))$(PYTHONS)
# The benchmark and the released wheel use this one.
PYTHON ?= python3
PY_PEERS := result==0.17.0 returns==0.30.0 PyYAML==6.0.5 pydantic==2.14.4 orjson==3.13.0 ryaml==0.5.1 rtoml==0.14.0
# The versions of maturin and zig are in this file alone.
PY_BUILD_TOOLS := -c platforms/requirements.txt
# The backend in pyproject.toml passes its work on to maturin.
export MATURIN_NO_MISSING_BUILD_BACKEND_WARNING := 1

# Each of these folders is a virtual environment. `newest` also has the linters and type checkers. `lowest` has the wheel
# of `oldest`, and the oldest version that each extra allows.
PY_BUILD := $(BUILD)/python
PY_interpreter_oldest = $(firstword $(PYTHONS))
PY_interpreter_newest = $(lastword $(PYTHONS))
PY_interpreter_default = $(PYTHON)
# The wheel of `oldest` is linked as the released ones are, which matters to the tests of threads and shutdown.
PY_AS_RELEASED := --strip $(if $(ZIG_LINKS),--zig --compatibility manylinux_2_28 --target-dir $(TARGET)/zig-wheels)
PY_options_oldest := $(PY_AS_RELEASED)
PY_DEFAULT := $(PY_BUILD)/default/bin/python
PY_NEWEST := $(PY_BUILD)/newest/bin/python
PY_PIP := -m pip install --quiet --disable-pip-version-check
PY_PYTEST := -X dev -m pytest -q -c bindings-python/pyproject.toml
PY_TESTS := bindings-python/tests
PY_EXTRAS_TESTS := $(wildcard $(patsubst %,$(PY_TESTS)/test_%*.py,pydantic jsonschema fastapi problem_details frozen customers))
PY_PROGRAMS := $(wildcard examples/*/python) examples/check-config examples/import-rows benches/python tests/install/python \
	tests/install/functions_walk.py \
	$(wildcard benches/*.py platforms/*.py)
PY_SOURCES := Cargo.lock $(addprefix bindings-python/,Cargo.toml build.rs pyproject.toml) \
	$(shell find core/src ffi/src bindings-python/src bindings-python/python -type f -not -name '*.pyc')

DEMO_PYTHON := $(PY_NEWEST) examples/service-config/python/main.py $(SERVICE_CONFIG_LIB)

.PHONY: test-python test-extras lint-python dist-python demo-setup-python customers-python
.PHONY: bench-python api-python docs-python test-install-python py-always
.SECONDARY: $(foreach name,oldest newest default,$(addprefix $(PY_BUILD)/$(name),.interpreter .venv .package .test))

lint: lint-python
docs: docs-python
dist: dist-python
test-install: test-install-python

# Touched only when the choice changes.
$(PY_BUILD)/%.interpreter: py-always
	@mkdir -p $(@D)
	@echo '$(PY_interpreter_$*)' | cmp -s - $@ || echo '$(PY_interpreter_$*)' > $@

$(PY_BUILD)/%.venv: $(PY_BUILD)/%.interpreter
	$(PY_interpreter_$*) -m venv --clear $(PY_BUILD)/$*
	$(PY_BUILD)/$*/bin/python $(PY_PIP) $(PY_BUILD_TOOLS) maturin
	@touch $@

$(PY_BUILD)/%.package: $(PY_BUILD)/%.venv $(PY_SOURCES)
	rm -rf $(PY_BUILD)/$*/wheel
	$(WITH_ZIG) $(PY_BUILD)/$*/bin/maturin build --quiet --release --locked -m bindings-python/Cargo.toml \
		$(PY_options_$*) -i $(PY_BUILD)/$*/bin/python --out $(PY_BUILD)/$*/wheel
	$(PY_BUILD)/$*/bin/python $(PY_PIP) --force-reinstall --no-deps $(PY_BUILD)/$*/wheel/*.whl
	@touch $@

$(PY_BUILD)/oldest.package: $(ZIG_READY)

$(PY_BUILD)/lowest.requirements: $(PY_BUILD)/oldest.interpreter bindings-python/requirements-lowest.txt
	$(PY_interpreter_oldest) -m venv --clear $(PY_BUILD)/lowest
	$(PY_BUILD)/lowest/bin/python $(PY_PIP) -r bindings-python/requirements-lowest.txt
	@touch $@

$(PY_BUILD)/lowest.ready: $(PY_BUILD)/lowest.requirements $(PY_BUILD)/oldest.package
	$(PY_BUILD)/lowest/bin/python $(PY_PIP) --force-reinstall --no-deps $(PY_BUILD)/oldest/wheel/*.whl
	@touch $@

$(PY_BUILD)/%.test: $(PY_BUILD)/%.venv bindings-python/requirements-test.txt
	$(PY_BUILD)/$*/bin/python $(PY_PIP) -r bindings-python/requirements-test.txt
	@touch $@

$(PY_BUILD)/tools: $(PY_BUILD)/newest.test bindings-python/requirements-tools.txt
	$(PY_NEWEST) $(PY_PIP) -r bindings-python/requirements-tools.txt
	@touch $@

demo-setup-python: $(PY_BUILD)/newest.package service-config

customers-python: $(PY_BUILD)/newest.package $(PY_BUILD)/newest.test
	$(PY_NEWEST) examples/customers/python/customers.py --port $(or $(PORT),8000) --database $(PY_BUILD)/customers.db

test-python: export TEST_LIBRARY := $(TEST_LIBRARY)
test-python: $(addprefix $(PY_BUILD)/,oldest.package oldest.test newest.package tools) test-library
	$(PY_BUILD)/oldest/bin/python $(PY_PYTEST) $(PY_TESTS) --ignore $(PY_TESTS)/typing > $(PY_BUILD)/oldest.log 2>&1 & \
	$(PY_NEWEST) $(PY_PYTEST) $(PY_TESTS); newest=$$?; wait $$!; oldest=$$?; \
	cat $(PY_BUILD)/oldest.log; test "$$oldest $$newest" = "0 0"
	@if $(PY_interpreter_oldest) -c 'import sys; sys.exit(sys.version_info >= (3, 14))'; then $(MAKE) --no-print-directory test-extras; \
		else echo 'skip the extras at their lower bounds: those need Python 3.13 or older'; fi

test-extras: $(PY_BUILD)/lowest.ready
	$(PY_BUILD)/lowest/bin/python $(PY_PYTEST) $(PY_EXTRAS_TESTS)

lint-python: $(PY_BUILD)/newest.package $(PY_BUILD)/tools
	$(CARGO) fmt -p resultant-python --check
	PYO3_PYTHON=$(PY_NEWEST) $(CARGO) clippy --locked -p resultant-python -p resultant-bench-pyo3 -- -D warnings
	$(PY_NEWEST) -m ruff format --config bindings-python/pyproject.toml --check bindings-python $(PY_PROGRAMS)
	$(PY_NEWEST) -m ruff check --config bindings-python/pyproject.toml bindings-python $(PY_PROGRAMS)
	$(PY_NEWEST) -m mypy --config-file bindings-python/pyproject.toml --cache-dir $(PY_BUILD)/mypy \
		bindings-python/python/resultant bindings-python/*.py bindings-python/backend $(PY_PROGRAMS)
	$(PY_NEWEST) bindings-python/list_api.py > $(PY_BUILD)/api.txt
	api/check.sh api/python.txt $(PY_BUILD)/api.txt

api-python: $(PY_BUILD)/tools
	@$(PY_NEWEST) bindings-python/list_api.py

docs-python: $(PY_BUILD)/newest.venv
	$(PY_NEWEST) $(PY_PIP) -r bindings-python/reference/requirements.txt
	$(PY_NEWEST) -m sphinx --quiet --fail-on-warning --fresh-env --doctree-dir $(PY_BUILD)/doctrees \
		bindings-python/reference $(BUILD)/docs/python

dist-python: $(PY_BUILD)/default.venv $(ZIG_READY)
	rm -rf dist/python
	$(PY_BUILD)/default/bin/maturin sdist -m bindings-python/Cargo.toml --out dist/python
	$(WITH_ZIG) $(PY_BUILD)/default/bin/maturin build --release --locked -m bindings-python/Cargo.toml \
		-i $(PY_DEFAULT) --out dist/python $(PY_AS_RELEASED)

test-install-python: dist-python
	tests/install/python/run.sh $(PYTHON)

bench-python: $(PY_BUILD)/default.package test-library
	$(PY_DEFAULT) $(PY_PIP) $(PY_PEERS)
	PYO3_BUILD_EXTENSION_MODULE=1 PYO3_PYTHON=$(PY_DEFAULT) $(CARGO) build --release --locked -p resultant-bench-pyo3
	rm -rf $(PY_BUILD)/unmonitored
	$(PY_BUILD)/default/bin/maturin build --quiet --release --locked -m bindings-python/Cargo.toml \
		-i $(PY_DEFAULT) --features unmonitored --out $(PY_BUILD)/unmonitored
	@mkdir -p $(BUILD)/bench
	$(PY_DEFAULT) benches/python/bench.py $(PY_BUILD)/unmonitored/*.whl > $(BUILD)/bench/python.tsv
	MALLOC_MMAP_THRESHOLD_=1073741824 MALLOC_TRIM_THRESHOLD_=1073741824 $(PY_DEFAULT) benches/python/parsing.py >> $(BUILD)/bench/python.tsv
	$(PY_DEFAULT) benches/python/functions.py $(TEST_LIBRARY) $(TARGET)/release/libby_hand.$(SHARED) >> $(BUILD)/bench/python.tsv
	@$(BENCH_TABLE) $(BUILD)/bench/python.tsv
