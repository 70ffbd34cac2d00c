# The release files for every platform. They are built and tested on Debian x86-64; no other target needs any of this.
PLATFORMS ?= linux-x86_64 linux-aarch64 linux-musl-x86_64 linux-musl-aarch64 darwin-aarch64 darwin-x86_64 windows-x86_64
WHEEL_PYTHONS ?= 3.10 3.11 3.12 3.13 3.14 3.15
CROSS := $(BUILD)/cross
WITH_CROSS = CROSS=$(CROSS) VERSION=$(VERSION) PLATFORMS='$(PLATFORMS)' WHEEL_PYTHONS='$(WHEEL_PYTHONS)'
comma := ,
space := $(subst x, ,x)

.PHONY: dist-all test-platforms test-portable lint-workflow
lint: lint-workflow

dist-all:
	$(WITH_CROSS) platforms/build.sh
	$(MAKE) --no-print-directory jvm-jars JVM_NATIVES=$(CROSS)/jvm JVM_PLATFORM=$(subst $(space),$(comma),$(PLATFORMS))

# It tests the files that dist-all left, and builds none of them again.
test-platforms:
	$(MAVEN) -q -pl :resultant test-compile $(subst Scope=compile,Scope=test,$(JVM_CLASSPATH))
	$(WITH_CROSS) platforms/test.sh

# The tests that need no Unix: for Windows, with make and sh from Git Bash or MSYS2.
PORTABLE_PYTHON = $(BUILD)/portable/$(if $(filter Windows_NT,$(OS)),Scripts,bin)/python
PORTABLE_TESTS := conformance json pickle problem_details crossing laws result
test-portable:
	$(CARGO) test --locked $(RUST_CRATES) --all-features
	$(CARGO) build --release --locked -p test-library
	$(PYTHON) -m venv $(BUILD)/portable
	$(PORTABLE_PYTHON) $(PY_PIP) ./bindings-python -r bindings-python/requirements-test.txt
	$(PORTABLE_PYTHON) -m pytest -q -c bindings-python/pyproject.toml $(PORTABLE_TESTS:%=bindings-python/tests/test_%.py)
	$(if $(filter Windows_NT,$(OS)),$(CARGO) build --release --locked -p resultant-jni,$(MAKE) jvm-native)
	$(MVN) -B -ntp -f bindings-jvm/pom.xml -Dmaven.repo.local=$(MAVEN_REPO) -pl :resultant-kotlin -am test \
		-Dtest='Conformance*,Json*,Serialization*,NativeResult*'

# Go builds actionlint. Without Go that check is skipped, except under CI.
ACTIONLINT := github.com/rhysd/actionlint/cmd/actionlint@v1.7.12
lint-workflow: $(PY_BUILD)/tools
	$(PY_NEWEST) -m check_jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	@if [ -n "$$CI" ] || command -v go > /dev/null; then echo actionlint && go run $(ACTIONLINT) .github/workflows/*.yml; \
		else echo 'skip actionlint: go is not installed'; fi
