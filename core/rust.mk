RUST_CRATES := -p resultant -p resultant-ffi -p service-config

.PHONY: test-rust lint-rust api-rust test-install-rust
lint: lint-rust
test-install: test-install-rust

test-rust:
	$(CARGO) test --locked $(RUST_CRATES) --all-features

lint-rust:
	$(CARGO) fmt --all --check
	rustfmt --check --edition 2024 core/fuzz/src/*.rs tests/install/rust/src/*.rs
	$(CARGO) clippy --locked $(RUST_CRATES) -p resultant-bench --all-features --all-targets -- -D warnings
	@mkdir -p $(BUILD)/api
	$(MAKE) --no-print-directory -s api-rust > $(BUILD)/api/rust.txt
	api/check.sh api/rust.txt $(BUILD)/api/rust.txt

api-rust:
	rm -rf $(TARGET)/doc
	RUSTDOCFLAGS='-D warnings' $(CARGO) doc --quiet --locked --no-deps -p resultant -p resultant-ffi --features resultant/serde,resultant/locate
	python3 api/rust.py $(TARGET)/doc

test-install-rust:
	tests/install/rust/run.sh
