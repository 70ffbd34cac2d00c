PREFIX ?= /usr/local
# Relative to PREFIX.
LIBDIR ?= lib

C_HEADER := bindings-c/include/resultant.h
C_STAGE := $(BUILD)/c/stage
C_WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror
WRITE_HEADER = $(CARGO) run --quiet --locked -p resultant-header
WITH_C = CC='$(CC)' CXX='$(CXX)' WARNINGS='$(C_WARNINGS)'
# These run their tests on the library that is installed under $1, and build them in $2.
C_HOST_TESTS = $(if $(filter linux,$(SYSTEM)),$(WITH_C) bindings-c/tests/host.sh $1 $2/host $(TEST_LIBRARY),true)
C_TESTS = $(WITH_C) bindings-c/tests/run.sh $1 $2 $(TEST_LIBRARY) && $(C_HOST_TESTS)
C_DEMO_STAGE := $(BUILD)/c/demo
DEMO_C := $(BUILD)/c/service-config

.PHONY: build-c header install stage-c test-c test-c-zig lint-c api-c docs-c test-install-c dist-c demo-setup-c
lint: lint-c
docs: docs-c
dist: dist-c
test-install: test-install-c

build-c:
	$(CARGO) build --release --locked -p resultant-c

header:
	@mkdir -p $(BUILD)/c
	$(WRITE_HEADER) > $(BUILD)/c/resultant.h
	cp $(BUILD)/c/resultant.h $(C_HEADER)

install: build-c
	bindings-c/pkg/install.sh $(SYSTEM) "$(TARGET)/release" "$(DESTDIR)$(PREFIX)" "$(LIBDIR)" $(VERSION)

stage-c:
	@$(MAKE) --no-print-directory -s install DESTDIR=$(C_STAGE) PREFIX=/usr LIBDIR=lib

dist-c:
	rm -rf dist/c
	$(MAKE) --no-print-directory -s install DESTDIR= PREFIX=$(CURDIR)/dist/c LIBDIR=lib

test-c: stage-c test-library $(if $(ZIG_LINKS),test-c-zig)
	$(call C_TESTS,$(C_STAGE)/usr,$(BUILD)/c/tests)

# The library in the archives of dist-all is linked by zig, so it gets the tests of its host too.
test-c-zig: $(ZIG_READY) test-library
	$(ZIG_BUILD) -p resultant-c
	bindings-c/pkg/install.sh linux $(ZIG_BUILT) $(BUILD)/c/zig lib $(VERSION)
	$(call C_HOST_TESTS,$(BUILD)/c/zig,$(BUILD)/c/zig/tests)

lint-c:
	$(WRITE_HEADER) | diff -u $(C_HEADER) - || { echo 'The header has drifted: run `make header`.'; exit 1; }
	$(CARGO) clippy --locked -p resultant-c -p resultant-header -- -D warnings
	@# Each file is compiled, since -fsyntax-only stops before the warnings on unused and uninitialized things.
	for file in bindings-c/tests/*.c examples/service-config/c/*.c; do \
		$(CC) -std=c17 $(C_WARNINGS) -Ibindings-c/include -S -o /dev/null $$file || exit 1; \
	done
	@mkdir -p $(BUILD)/api
	$(MAKE) --no-print-directory -s api-c > $(BUILD)/api/c.txt
	api/check.sh api/c.txt $(BUILD)/api/c.txt

api-c: build-c
	CC='$(CC)' api/c.sh $(C_HEADER) $(TARGET)/release/libresultant_c.$(SHARED)

# The header is C's reference.
docs-c:
	mkdir -p $(BUILD)/docs/c
	cp $(C_HEADER) $(BUILD)/docs/c/

# The same tests, against a prefix outside the checkout. Then a build through FetchContent.
test-install-c: test-library
	work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && $(MAKE) --no-print-directory -s install DESTDIR= PREFIX=$$work/prefix LIBDIR=lib && \
		$(call C_TESTS,$$work/prefix,$$work/tests)
	tests/install/c/run.sh

# The demo needs only the shared library.
demo-setup-c: build-c service-config
	STATIC=no bindings-c/pkg/install.sh $(SYSTEM) "$(TARGET)/release" $(C_DEMO_STAGE) lib $(VERSION)
	$(CC) -std=c99 $(C_WARNINGS) -g -I$(C_DEMO_STAGE)/include examples/service-config/c/main.c -o $(DEMO_C) \
		-L$(C_DEMO_STAGE)/lib -lresultant $(SERVICE_CONFIG_LIB) -Wl,-rpath,$(C_DEMO_STAGE)/lib
