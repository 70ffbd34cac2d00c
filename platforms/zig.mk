# On Linux with glibc, zig links the released libraries against glibc 2.28, so that they run on older distributions.
# It links other start-up files than gcc does, so the tests of unloading, forks and shutdown run on its libraries.
MUSL := $(if $(findstring musl,$(shell ldd --version 2>&1)),-musl)
ZIG_LINKS := $(filter linux,$(SYSTEM)$(MUSL))
ZIG := $(BUILD)/zig
ZIG_READY := $(if $(ZIG_LINKS),$(ZIG)/ready)
ZIG_TRIPLE := $(shell uname -m)-unknown-linux-gnu
WITH_ZIG = PATH="$(ZIG)/bin:$$PATH"
ZIG_BUILD = $(WITH_ZIG) $(CARGO) zigbuild --release --locked --config platforms/release.toml \
	--target $(ZIG_TRIPLE).2.28 --target-dir $(TARGET)/zig
ZIG_BUILT := $(TARGET)/zig/$(ZIG_TRIPLE)/release

$(ZIG)/ready: platforms/requirements.txt
	python3 -m venv --clear $(ZIG)
	$(ZIG)/bin/python -m pip install --quiet --disable-pip-version-check -c platforms/requirements.txt ziglang cargo-zigbuild
	@touch $@
