#!/usr/bin/env bash
# Builds a C archive and the wheels for each of $PLATFORMS under dist/, and the JNI libraries under $CROSS/jvm.
set -euo pipefail
. platforms/toolchains.sh

c_archive() {
    local name=resultant-$VERSION-$1 static=yes
    # LLD cannot merge Mach-O objects, which is what hides Rust's runtime in the static library.
    [[ $1 != darwin-* ]] || static=no
    rm -rf "$CROSS/c/$name"
    STATIC=$static LD=$RUST_TOOLS/gcc-ld/ld.lld OBJCOPY=$RUST_TOOLS/rust-objcopy LD_LIBRARY_PATH=$(rustc --print sysroot)/lib \
        bindings-c/pkg/install.sh "${1%%-*}" "$2" "$CROSS/c/$name" lib "$VERSION"
    cp LICENSE "$CROSS/c/$name"
    tar -C "$CROSS/c" --owner=0 --group=0 -czf "dist/c/$name.tar.gz" "$name"
}

rm -rf dist/c dist/python "$CROSS/jvm"
mkdir -p dist/c dist/python
for platform in $PLATFORMS; do
    echo "== $platform"
    use_platform "$platform"
    built=$CARGO_TARGET_DIR/$target/release
    # One at a time: built together, the JNI library would export the C API too.
    for package in resultant-jni resultant-c; do
        "${cargo[@]}" --quiet --release --locked -p "$package"
    done
    find "$built" -maxdepth 1 -regex '.*resultant_jni\.\(so\|dylib\|dll\)' \
        -exec install -D -m 644 {} -t "$CROSS/jvm/native-libs/$platform" ';'
    c_archive "$platform" "$built"
    for python in $WHEEL_PYTHONS; do
        maturin build --quiet --release --locked -m bindings-python/Cargo.toml --target "$target" "${maturin[@]}" \
            --target-dir "$CROSS/wheels" -i "python$python" --out dist/python
    done
done
maturin sdist -m bindings-python/Cargo.toml --out dist/python
