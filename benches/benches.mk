# Each bench-X writes its rows to $(BUILD)/bench/X.tsv. Run them on a machine that is doing nothing else.
BENCH_TABLE = python3 benches/table.py

.PHONY: bench bench-rust bench-c

bench: bench-rust bench-c bench-python bench-jvm
	@$(BENCH_TABLE) $(^:bench-%=$(BUILD)/bench/%.tsv)

bench-rust:
	@mkdir -p $(BUILD)/bench
	$(CARGO) run --quiet --release --locked -p resultant-bench > $(BUILD)/bench/rust.tsv
	@$(BENCH_TABLE) $(BUILD)/bench/rust.tsv

bench-c: stage-c
	@pkg-config --exists absl_statusor glib-2.0 || { echo 'bench-c needs Abseil and GLib: libabsl-dev, libglib2.0-dev'; exit 1; }
	@mkdir -p $(BUILD)/bench
	$(CXX) -std=c++17 -O2 -DNDEBUG -Wall -Wextra -Werror benches/c/bench.cpp -o $(BUILD)/bench/c \
		-DABSL_PEER="\"$$(pkg-config --modversion absl_statusor)\"" -DGLIB_PEER="\"$$(pkg-config --modversion glib-2.0)\"" \
		-I$(C_STAGE)/usr/include -L$(C_STAGE)/usr/lib -lresultant -Wl,-rpath,$(C_STAGE)/usr/lib \
		$$(pkg-config --cflags --libs absl_statusor glib-2.0)
	$(BUILD)/bench/c > $(BUILD)/bench/c.tsv
	@$(BENCH_TABLE) $(BUILD)/bench/c.tsv
