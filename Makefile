# Every target also exists per language: test-rust, lint-c, dist-python, bench-jvm and so on.
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILD := $(CURDIR)/build
CARGO ?= cargo
TARGET := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)
SYSTEM := $(shell uname -s | tr A-Z a-z)
SHARED := $(if $(filter darwin,$(SYSTEM)),dylib,so)
SERVICE_CONFIG_LIB := $(TARGET)/release/libservice_config.$(SHARED)
TEST_LIBRARY := $(TARGET)/release/libtest_library.$(SHARED)
CONFIG ?= examples/service-config/service.toml

.PHONY: help docs demo demo-setup test test-demo test-install lint dist clean service-config test-library lane-jvm lane-rest

# Two Maven runs would share their folders, and two benchmarks the processor. Only the lanes of `test` run side by side.
ifeq ($(filter lane-%,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

help:
	@echo 'make demo [CONFIG=file]  check one config file from C, Python, Java and Kotlin'
	@echo 'make test                every test; or test-rust, test-c, test-python, test-jvm'
	@echo 'make test-spark          the Spark recipe, which make test leaves out'
	@echo 'make lint                every formatter, linter and type checker, and the API listings'
	@echo 'make check-oldest-rust   compile the crates on the oldest supported Rust'
	@echo 'make test-install        install each package outside the checkout, and run a program on it'
	@echo 'make docs                the API references, under build/docs'
	@echo 'make bench               the table of ratios to the peers'
	@echo 'make dist                the C install tree, the wheel and sdist, and the jars, under dist/'
	@echo 'make dist-all            the same for every platform, built on Debian x86-64'
	@echo 'make test-platforms      run or inspect the files of dist-all'
	@echo 'make install [PREFIX=/usr/local] [DESTDIR=]  the C library'

include platforms/zig.mk
include core/rust.mk
include bindings-c/c.mk
include bindings-python/python.mk
include bindings-jvm/jvm.mk
include benches/benches.mk
include platforms/platforms.mk

DEMO_PROGRAMS = 'C=$(DEMO_C)' 'Python=$(DEMO_PYTHON)' 'Java=$(DEMO_JAVA)' 'Kotlin=$(DEMO_KOTLIN)'

service-config:
	$(CARGO) build --release --locked -p service-config

test-library:
	$(CARGO) build --release --locked -p test-library

demo-setup: demo-setup-c demo-setup-python demo-setup-jvm

demo: export CONFIG := $(CONFIG)
demo:
	@echo 'Building the four programs. The first time takes a few minutes.'
	@mkdir -p $(BUILD)
	@$(MAKE) demo-setup > $(BUILD)/demo.log 2>&1 || { cat $(BUILD)/demo.log; exit 1; }
	@examples/service-config/demo.sh "$$CONFIG" $(DEMO_PROGRAMS)

# Both lanes need zig, so it is installed before them.
test: $(ZIG_READY)
	@mkdir -p $(BUILD)
	@$(MAKE) --no-print-directory -j2 lane-jvm lane-rest
	@$(MAKE) --no-print-directory test-demo

# Without MAKEFLAGS, so that cargo does not look for this make's job server.
IN_LANE = MAKEFLAGS= $(MAKE) --no-print-directory $(MAKEOVERRIDES)

lane-jvm:
	@echo 'The JVM tests run beside the others. Their output follows when they end.'
	@$(IN_LANE) test-jvm > $(BUILD)/test-jvm.log 2>&1; status=$$?; cat $(BUILD)/test-jvm.log; exit $$status

lane-rest:
	@$(IN_LANE) test-rust test-c test-python

# The manual's walk from `cargo new` to a wheel and a jar, which names the files of Linux x86-64.
.PHONY: test-install-functions
test-install: $(if $(filter linux-x86_64,$(JVM_PLATFORM)),test-install-functions)
test-install-functions: dist-python dist-jvm
	$(PYTHON) tests/install/functions_walk.py dist/python/*.whl dist/jvm/resultant-$(VERSION).jar

test-demo: demo-setup
	@tests/demo.sh $(DEMO_PROGRAMS)

clean:
	rm -rf $(BUILD) dist bindings-jvm/*/target bindings-jvm/spring-tests/*/target examples/*/*/target benches/*/target
	$(CARGO) clean
