# shellcheck shell=bash
# What build.sh and test.sh share. Each toolchain is set up once, under $CROSS. Only rustup's targets go elsewhere.
mkdir -p "$CROSS/bin"
export PATH=$CROSS/bin:$CROSS/tools/bin:$PATH CARGO_TARGET_DIR=$CROSS/target
RUST_TOOLS=$(rustc --print sysroot)/lib/rustlib/$(rustc -vV | sed -n 's/^host: //p')/bin

# once NAME COMMAND...
once() {
    [ -e "$CROSS/$1.ready" ] || { "${@:2}"; touch "$CROSS/$1.ready"; }
}

triple() {
    case $1 in
    linux-musl-*) echo "${1##*-}-unknown-linux-musl" ;;
    linux-*) echo "${1##*-}-unknown-linux-gnu" ;;
    darwin-*) echo "${1##*-}-apple-darwin" ;;
    windows-*) echo "${1##*-}-pc-windows-gnu" ;;
    esac
}

# debian ARCHITECTURE FOLDER PACKAGE...
# Unpacks packages with all that they need. It keeps apt's state to itself, so it installs nothing and needs no root.
debian() {
    local state=$CROSS/apt-$1 package
    mkdir -p "$state"/{lists/partial,cache/archives/partial} "$2"
    touch "$state/status"
    local apt=(apt-get -qq -o "APT::Architecture=$1" -o "APT::Architectures::=$1" -o "Dir::State::Lists=$state/lists"
        -o "Dir::State::status=$state/status" -o "Dir::Cache=$state/cache" -o Debug::NoLocking=1)
    "${apt[@]}" update
    "${apt[@]}" install --yes --download-only --no-install-recommends "${@:3}"
    for package in "$state"/cache/archives/*.deb; do
        dpkg --extract "$package" "$2"
        rm "$package"
    done
}

python_tools() {
    python3 -m venv --clear "$CROSS/tools"
    pip install --quiet --disable-pip-version-check -r platforms/requirements.txt
}

mingw() {
    debian amd64 "$CROSS/mingw" gcc-mingw-w64-x86-64-win32
    ln -sf "$CROSS"/mingw/usr/bin/x86_64-w64-mingw32-* "$CROSS/bin"
    ln -sf "$CROSS/mingw/usr/bin/x86_64-w64-mingw32-gcc-win32" "$CROSS/bin/x86_64-w64-mingw32-gcc"
}

# Apple's SDK may not be copied, and a link needs only the names in libSystem, which zig lists. Rust asks for three more
# libraries, and takes nothing from them. LLD does not know the architecture `arm64e.x1`.
apple_sdk() {
    local names=("$CROSS"/tools/lib/python3*/site-packages/ziglang/lib/libc/darwin/libSystem.tbd) library
    mkdir -p "$CROSS/MacOSX.sdk/usr/lib"
    for library in System c m iconv; do
        sed 's/arm64e\.x1-/arm64-/g' "${names[0]}" >"$CROSS/MacOSX.sdk/usr/lib/lib$library.tbd"
    done
}

# Sets up the toolchain of a platform. It sets `target`, `cargo` (what stands for `cargo build`) and `maturin` (options).
use_platform() {
    target=$(triple "$1")
    rustup --quiet target add "$target"
    once tools python_tools
    unset SDKROOT RUSTFLAGS
    cargo=(cargo build --target "$target") maturin=()
    case $1 in
    linux-musl-*)
        export RUSTFLAGS=-Ctarget-feature=-crt-static
        cargo=(cargo zigbuild --target "$target") maturin=(--zig --compatibility musllinux_1_2)
        ;;
    linux-*) cargo=(cargo zigbuild --target "$target.2.28") maturin=(--zig --compatibility manylinux_2_28) ;;
    # For these two, zig would export thousands of names that are not ours.
    windows-*) once mingw mingw ;;
    darwin-*)
        once apple_sdk apple_sdk
        export SDKROOT=$CROSS/MacOSX.sdk RUSTFLAGS="-Clinker=$PWD/platforms/lld" RUST_LLD=$RUST_TOOLS/rust-lld
        ;;
    esac
    cargo+=(--config platforms/release.toml) maturin+=(--strip)
}
