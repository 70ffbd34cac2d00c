#!/usr/bin/env bash
# Usage: run.sh PREFIX OUT FOREIGN_LIBRARY
# Builds the C tests against an installed tree in every way that users do, and runs them.
# A missing tool skips its checks, except under CI.
set -euo pipefail
prefix=$1 out=$2 foreign=$3
here=$(cd "$(dirname "$0")" && pwd)
root=$here/../..
header=$prefix/include/resultant.h
read -ra warnings <<<"$WARNINGS"
passed=0 failed=0 skipped=0
rm -rf "$out"
mkdir -p "$out"
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig CASES=$root/tests FOREIGN=$foreign BAD_CONFIG=$root/examples/service-config/service.toml

if [ "$(uname -s)" = Darwin ]; then
    shared=libresultant.dylib
    needs() { otool -L "$1"; }
    soname() { otool -D "$prefix/lib/$shared" | grep -Fx "@rpath/libresultant.$(abi).dylib"; }
    check_on_linux() { echo "skip $1: it is about Linux" && skipped=$((skipped + 1)); }
else
    shared=libresultant.so
    needs() { readelf -d "$1"; }
    soname() { needs "$prefix/lib/$shared" | grep -F "[libresultant.so.$(abi)]"; }
    check_on_linux() { check "$@"; }
fi
abi() { sed -n 's/^#define RSLT_ABI_VERSION //p' "$header"; }

# check NAME TOOL COMMAND...
check() {
    if ! command -v "$2" >/dev/null && [ -z "${CI:-}" ]; then
        echo "skip $1: $2 is not installed"
        skipped=$((skipped + 1))
    elif "${@:3}" >"$out/log" 2>&1; then
        echo "ok   $1"
        passed=$((passed + 1))
    else
        cat "$out/log"
        echo "FAIL $1"
        failed=$((failed + 1))
    fi
}

suite=("$here"/{main,conformance,machine,value,problem,null,macros,crossing,random,laws,lazy}.c)

build_and_run() {
    local name=$1
    shift
    $CC -std=c17 "${warnings[@]}" -g -pthread "${suite[@]}" -o "$out/$name" "$@" -ldl -Wl,-rpath,"$prefix/lib" && "$out/$name"
}
is_static() { ! needs "$1" | grep libresultant; }
plain=(-I"$prefix/include" -L"$prefix/lib" -lresultant)

# shellcheck disable=SC2046
pkg_shared() { build_and_run pkg-shared $(pkg-config --cflags --libs resultant) && ! is_static "$out/pkg-shared"; }
# shellcheck disable=SC2046
pkg_static() {
    build_and_run pkg-static $(pkg-config --static --cflags --libs resultant | sed "s,-lresultant,$prefix/lib/libresultant.a,") &&
        is_static "$out/pkg-static"
}
with_cmake() {
    cmake -S "$here" -B "$out/cmake" -DCMAKE_PREFIX_PATH="$prefix" -DSUITE="$(IFS=';' && echo "${suite[*]}")" &&
        cmake --build "$out/cmake" && "$out/cmake/shared" && "$out/cmake/static" &&
        ! is_static "$out/cmake/shared" && is_static "$out/cmake/static"
}
allocations() {
    $CC -std=c17 "${warnings[@]}" -I"$prefix/include" "$here/allocations.c" "$prefix/lib/libresultant.a" -lpthread -ldl -lm \
        -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign -o "$out/allocations" && "$out/allocations"
}
monitor() {
    $CC -std=c17 "${warnings[@]}" -g "$here/monitor.c" -o "$out/monitor" "${plain[@]}" "$foreign" -Wl,-rpath,"$prefix/lib" || return
    for mode in '' 1 all on; do
        echo "== RESULTANT_MONITOR=$mode"
        RESULTANT_MONITOR=$mode "$out/monitor" 2>&1
    done | sed -E 's,made at .*/([a-z_]+\.c:[0-9]+).*,made at \1,' | diff "$here/monitor.txt" -
}
unload() {
    $CC -std=c17 "${warnings[@]}" -DPLUGIN -shared -fPIC -I"$prefix/include" "$here/unload.c" "$prefix/lib/libresultant.a" \
        -Wl,--exclude-libs,ALL -o "$out/plugin.so" &&
        $CC -std=c17 "${warnings[@]}" -pthread "$here/unload.c" -o "$out/host" "${plain[@]}" -ldl -Wl,-rpath,"$prefix/lib" &&
        "$out/host" "$out/plugin.so" look_at && "$out/host" "$out/plugin.so" make
}
unload_pool() {
    $CC -std=c17 "${warnings[@]}" -pthread -I"$prefix/include" "$here/unload_pool.c" -o "$out/pool" -ldl &&
        "$out/pool" "$prefix/lib/$shared"
}
forks() {
    local library said
    for library in libresultant.so libresultant.a; do
        $CC -std=c17 "${warnings[@]}" -pthread -I"$prefix/include" "$here/fork.c" "$prefix/lib/$library" -ldl -lm \
            -Wl,-rpath,"$prefix/lib" -o "$out/fork" || return
        said=$(RESULTANT_MONITOR=1 "$out/fork" 2>&1) && [ -z "$said" ] || { echo "$library: $said" && return 1; }
    done
}
neighbours() {
    echo '#[no_mangle] extern "C" fn other_catches_its_panic() -> i32 { std::panic::catch_unwind(|| panic!()).is_err().into() }' |
        rustc --edition 2021 --crate-type staticlib -C lto -O -o "$out/libother.a" - &&
        $CC -std=c17 "${warnings[@]}" -I"$prefix/include" "$here/neighbours.c" "$prefix/lib/libresultant.a" -lm "$out/libother.a" \
            -lpthread -ldl -o "$out/neighbours" && "$out/neighbours"
}
# compiles COMPILER FLAGS... < SOURCE
compiles() { "$@" "${warnings[@]}" -I"$prefix/include" -c -o "$out/snippet.o" -; }
header_as() { echo '#include <resultant.h>' | compiles "$@"; }
cxx_links() {
    printf '#include <resultant.h>\nint main() { RSLT_AUTO_RESULT r = rslt_problemf("%%d", 1); return rslt_is_ok(r); }\n' |
        $CXX -std=c++17 "${warnings[@]}" -xc++ - -o "$out/cxx" "${plain[@]}" -Wl,-rpath,"$prefix/lib" && "$out/cxx"
}
# warns WARNING STATEMENT
warns() {
    local said
    ! said=$(printf '#include <resultant.h>\nvoid f(void) { %s; }\n' "$2" | compiles $CC -xc 2>&1) && grep -q -- "$1" <<<"$said"
}
code() { grep -Ev '^( \*|/\*|typedef|#)' "$header"; }
declared() { code | sed '/^static inline/,$d' | grep -o 'rslt_[a-z_]*(' | tr -d '(' | LC_ALL=C sort -u; }
exports() { diff <(declared) <("$root/api/exports.sh" "$prefix/lib/$1"); }
# Runs the suite with null.c calling the library through wrappers, and lists each pointer that was never NULL.
null_coverage() {
    "$root/api/c.sh" "$header" "$prefix/lib/$shared" | awk -v expected="$out/expected" -f "$here/null_spies.awk" >"$out/spies.h" &&
        [ "$(wc -l <"$out/expected")" -gt 200 ] &&
        $CC -std=c17 -c -I"$here" -I"$prefix/include" -include "$out/spies.h" "$here/null.c" -o "$out/null.o" &&
        $CC -std=c17 -pthread "${suite[@]/"$here/null.c"/$out/null.o}" -o "$out/spied" "${plain[@]}" -ldl -Wl,-rpath,"$prefix/lib" &&
        QUICK=1 "$out/spied" >"$out/seen" &&
        ! grep -vxFf "$out/seen" "$out/expected"
}
guide() {
    awk -v out="$out" '/^```c$/ { file = out "/sample-" ++n ".c"; next } /^```/ { file = "" } file { print > file }' \
        "$root"/README.md "$root"/docs/*.md
    for sample in "$out"/sample-*.c; do
        $CC -std=c99 -Wall -Werror "$sample" -o "${sample%.c}" "${plain[@]}" -Wl,-rpath,"$prefix/lib" && "${sample%.c}" || return
    done
}

check "the suite" "$CC" build_and_run plain "${plain[@]}"
check "pkg-config, shared" pkg-config pkg_shared
check "pkg-config, static" pkg-config pkg_static
check "CMake, shared and static" cmake with_cmake
check_on_linux "Valgrind" valgrind env QUICK=1 valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite,indirect "$out/plain"
check "ASan and UBSan" "$CC" build_and_run sanitized -fsanitize=address,undefined -fno-sanitize-recover=all "${plain[@]}"
check_on_linux "allocations" "$CC" allocations
check_on_linux "a copy that is unloaded" "$CC" unload
check_on_linux "a thread that outlives the library" "$CC" unload_pool
check_on_linux "a fork beside busy threads" "$CC" forks
check "the static library beside libm and other Rust" rustc neighbours
check_on_linux "the monitor" "$CC" monitor
check "the header as C99" "$CC" header_as $CC -xc -std=c99
check "the header as C17" "$CC" header_as $CC -xc -std=c17
check "the header as C++17" "$CXX" cxx_links
check "a dropped result warns" "$CC" warns 'Werror.*unused-result' 'rslt_problem("a")'
check "a wrong format warns" "$CC" warns 'Werror.*format' 'rslt_free(rslt_problemf("%s", 1))'
check "only the header's functions are exported" nm exports $shared
check "only they are global in the static library" nm exports libresultant.a
check "the SONAME has the ABI version" nm soname
check "every pointer is tested with NULL" "$CC" null_coverage
check "the manual's samples" "$CC" guide

echo "C: $passed passed, $failed failed, $skipped skipped"
[ "$failed" = 0 ]
