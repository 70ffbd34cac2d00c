# Every target also exists per language: test-rust, lint-c, dist-python, test-jvm and so on.
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILD := $(CURDIR)/build
CARGO ?= cargo
TARGET := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)
SERVICE_CONFIG_LIB := $(TARGET)/release/libservice_config.so
CONFIG ?= examples/service-config/service.toml

.PHONY: help demo test lint dist clean service-config test-rust lint-rust
.NOTPARALLEL:

help:
	@echo 'make demo [CONFIG=file]  check one config file from C, Python, Java and Kotlin'
	@echo 'make test                every test; or test-rust, test-c, test-python, test-jvm'
	@echo 'make lint                every formatter, linter and type checker'
	@echo 'make dist                the C install tree, the wheel and sdist, and the jars, under dist/'
	@echo 'make install [PREFIX=/usr/local] [DESTDIR=]  the C library'

-include bindings-c/c.mk
-include bindings-python/python.mk
-include bindings-jvm/jvm.mk
include benches/benches.mk

test: test-rust
lint: lint-rust

service-config:
	$(CARGO) build --release --locked -p service-config

test-rust:
	$(CARGO) test --locked -p resultant -p resultant-ffi -p service-config --all-features

lint-rust:
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked -p resultant -p resultant-ffi -p service-config --all-features --all-targets -- -D warnings

clean:
	rm -rf $(BUILD) dist
	$(CARGO) clean
