RUST_CRATES := -p resultant -p resultant-ffi -p service-config -p test-library -p customers-axum

RUST_DOCUMENTED := -p resultant -p resultant-ffi --features resultant/serde,resultant/locate
# The API listing is read from rustdoc's JSON, whose format is unstable. This toolchain writes the one that api/rust reads.
API_TOOLCHAIN := 1.95.0

# The oldest Rust that the crates claim. To use one that rustup does not manage: make check-oldest-rust OLDEST_CARGO=cargo.
OLDEST_RUST := $(shell sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
OLDEST_CARGO ?= rustup run --install $(OLDEST_RUST) cargo

.PHONY: test-rust check-oldest-rust lint-rust api-rust docs-rust test-install-rust
lint: lint-rust
docs: docs-rust
test-install: test-install-rust

test-rust:
	$(CARGO) test --locked $(RUST_CRATES) --all-features

check-oldest-rust:
	$(OLDEST_CARGO) --version | grep -F 'cargo $(OLDEST_RUST).'
	$(OLDEST_CARGO) check --locked --target-dir $(TARGET)/oldest $(RUST_CRATES) -p resultant-c -p resultant-jni -p resultant-python \
		--all-features --all-targets

lint-rust:
	$(CARGO) fmt --all --check
	rustfmt --check --edition 2024 tests/install/rust/src/*.rs
	$(CARGO) clippy --locked $(RUST_CRATES) -p resultant-api -p resultant-bench --all-features --all-targets -- -D warnings
	$(CARGO) clippy --locked -p resultant-fuzz --no-default-features -- -D warnings
	@mkdir -p $(BUILD)/api
	$(MAKE) --no-print-directory -s api-rust > $(BUILD)/api/rust.txt
	api/check.sh api/rust.txt $(BUILD)/api/rust.txt

api-rust:
	RUSTC_BOOTSTRAP=1 RUSTDOCFLAGS='-D warnings -Z unstable-options --output-format json' rustup run --install $(API_TOOLCHAIN) \
		cargo doc --quiet --locked --no-deps $(RUST_DOCUMENTED) --target-dir $(BUILD)/api/target
	$(CARGO) run --quiet --locked -p resultant-api -- $(addprefix $(BUILD)/api/target/doc/,resultant.json resultant_ffi.json)

docs-rust:
	rm -rf $(TARGET)/doc $(BUILD)/docs/rust
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --quiet --locked --no-deps $(RUST_DOCUMENTED)
	mkdir -p $(BUILD)/docs
	cp -R $(TARGET)/doc $(BUILD)/docs/rust

test-install-rust:
	tests/install/rust/run.sh

.PHONY: customers-axum
customers-axum:
	@mkdir -p $(BUILD)
	$(CARGO) run --quiet --locked -p customers-axum -- $(or $(PORT),8080) $(BUILD)/customers-axum.db
