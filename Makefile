# Every target also exists per language: test-rust, lint-c, dist-python, bench-jvm and so on.
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILD := $(CURDIR)/build
CARGO ?= cargo
TARGET := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)
SERVICE_CONFIG_LIB := $(TARGET)/release/libservice_config.so
CONFIG ?= examples/service-config/service.toml

.PHONY: help demo demo-setup test test-demo test-install lint dist clean service-config
.NOTPARALLEL:

help:
	@echo 'make demo [CONFIG=file]  check one config file from C, Python, Java and Kotlin'
	@echo 'make test                every test; or test-rust, test-c, test-python, test-jvm'
	@echo 'make lint                every formatter, linter and type checker, and the API listings'
	@echo 'make test-install        install each package outside the checkout, and run a program on it'
	@echo 'make bench               the table of ratios to the peers'
	@echo 'make dist                the C install tree, the wheel and sdist, and the jars, under dist/'
	@echo 'make install [PREFIX=/usr/local] [DESTDIR=]  the C library'

include core/rust.mk
include bindings-c/c.mk
include bindings-python/python.mk
include bindings-jvm/jvm.mk
include benches/benches.mk

DEMO_PROGRAMS = 'C=$(DEMO_C)' 'Python=$(DEMO_PYTHON)' 'Java=$(DEMO_JAVA)' 'Kotlin=$(DEMO_KOTLIN)'

service-config:
	$(CARGO) build --release --locked -p service-config

demo-setup: demo-setup-c demo-setup-python demo-setup-jvm

demo: export CONFIG := $(CONFIG)
demo:
	@echo 'Building the four programs. The first time takes a few minutes.'
	@mkdir -p $(BUILD)
	@$(MAKE) demo-setup > $(BUILD)/demo.log 2>&1 || { cat $(BUILD)/demo.log; exit 1; }
	@examples/service-config/demo.sh "$$CONFIG" $(DEMO_PROGRAMS)

test: test-demo
test-demo: demo-setup
	@tests/demo.sh $(DEMO_PROGRAMS)

clean:
	rm -rf $(BUILD) dist bindings-jvm/*/target examples/*/*/target benches/*/target
	$(CARGO) clean
