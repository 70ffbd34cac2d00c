#!/usr/bin/env bash
# Usage: run.sh PREFIX OUT FOREIGN_LIBRARY
# Builds the C tests against an installed tree in every way that users do, and runs them.
set -euo pipefail
# shellcheck source=bindings-c/tests/checks.sh
. "$(dirname "$0")/checks.sh"
header=$prefix/include/resultant.h
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig CASES=$root/tests FOREIGN=$foreign BAD_CONFIG=$root/examples/service-config/service.toml

if [ "$(uname -s)" = Darwin ]; then
    shared=libresultant.dylib
    needs() { otool -L "$1"; }
    soname() { otool -D "$prefix/lib/$shared" | grep -Fx "@rpath/libresultant.$(abi).dylib"; }
    check_on_linux() { skip "$1" 'it is about Linux'; }
    check_static() {
        if [ -e "$prefix/lib/libresultant.a" ]; then check "$@"; else skip "$1" 'the linker refused the static library'; fi
    }
else
    shared=libresultant.so
    needs() { readelf -d "$1"; }
    soname() { needs "$prefix/lib/$shared" | grep -F "[libresultant.so.$(abi)]"; }
    check_on_linux() { check "$@"; }
    check_static() { check "$@"; }
fi
abi() { sed -n 's/^#define RSLT_ABI_VERSION //p' "$header"; }

suite=("$here"/{main,conformance,machine,value,problem,null,functions,source_file,macros,crossing,random,laws,lazy}.c)

build_and_run() {
    local name=$1
    shift
    $CC -std=c17 "${warnings[@]}" -g -pthread "${suite[@]}" -o "$out/$name" "$@" -ldl -Wl,-rpath,"$prefix/lib" && "$out/$name"
}
is_static() { ! needs "$1" | grep libresultant; }

# shellcheck disable=SC2046
pkg_shared() { build_and_run pkg-shared $(pkg-config --cflags --libs resultant) && ! is_static "$out/pkg-shared"; }
# shellcheck disable=SC2046
pkg_static() {
    build_and_run pkg-static $(pkg-config --static --cflags --libs resultant | sed "s,-lresultant,$prefix/lib/libresultant.a,") &&
        is_static "$out/pkg-static"
}
with_cmake() {
    cmake -S "$here" -B "$out/cmake" -DCMAKE_PREFIX_PATH="$prefix" -DSUITE="$(IFS=';' && echo "${suite[*]}")" &&
        cmake --build "$out/cmake" --target "$1" && "$out/cmake/$1"
}
cmake_shared() { with_cmake shared && ! is_static "$out/cmake/shared"; }
cmake_static() { with_cmake static && is_static "$out/cmake/static"; }
allocations() {
    $CC -std=c17 "${warnings[@]}" -I"$prefix/include" "$here/allocations.c" "$prefix/lib/libresultant.a" -lpthread -ldl -lm \
        -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign -o "$out/allocations" && "$out/allocations"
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
    # In a variable, since Bash 3.2 would end the pattern at its first slash.
    local source=$here/null.c
    "$root/api/c.sh" "$header" "$prefix/lib/$shared" | awk -v expected="$out/expected" -f "$here/null_spies.awk" >"$out/spies.h" &&
        [ "$(wc -l <"$out/expected")" -gt 200 ] &&
        $CC -std=c17 -c -I"$here" -I"$prefix/include" -include "$out/spies.h" "$source" -o "$out/null.o" &&
        $CC -std=c17 -pthread "${suite[@]/$source/$out/null.o}" -o "$out/spied" "${plain[@]}" -ldl -Wl,-rpath,"$prefix/lib" &&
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
cxx_guide() {
    awk '/^```/ { inside = ($0 == "```cpp"); next } inside' "$root/docs/c.md" >"$out/sample.cpp" &&
        $CXX -std=c++17 "${warnings[@]}" -g -fsanitize=address,undefined -fno-sanitize-recover=all "$out/sample.cpp" \
            -o "$out/sample-cxx" "${plain[@]}" -Wl,-rpath,"$prefix/lib" && "$out/sample-cxx"
}
cxx_exception_aborts() {
    $CXX -std=c++17 "${warnings[@]}" "$here/escaping_exception.cpp" -o "$out/escaping" "${plain[@]}" -Wl,-rpath,"$prefix/lib" &&
        "$out/escaping"
}

check "the suite" "$CC" build_and_run plain "${plain[@]}"
check "pkg-config, shared" pkg-config pkg_shared
check_static "pkg-config, static" pkg-config pkg_static
check "CMake, shared" cmake cmake_shared
check_static "CMake, static" cmake cmake_static
check_on_linux "Valgrind" valgrind env QUICK=1 valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite,indirect "$out/plain"
check "ASan and UBSan" "$CC" build_and_run sanitized -fsanitize=address,undefined -fno-sanitize-recover=all "${plain[@]}"
check_on_linux "allocations" "$CC" allocations
check_static "the static library beside libm and other Rust" rustc neighbours
check "the header as C99" "$CC" header_as $CC -xc -std=c99
check "the header as C17" "$CC" header_as $CC -xc -std=c17
check "the header as C++17" "$CXX" cxx_links
check "a dropped result warns" "$CC" warns 'Werror.*unused-result' 'rslt_problem("a")'
check "a wrong format warns" "$CC" warns 'Werror.*format' 'rslt_free(rslt_problemf("%s", 1))'
check "only the header's functions are exported" nm exports $shared
check_static "only they are global in the static library" nm exports libresultant.a
check "the SONAME has the ABI version" nm soname
check "every pointer is tested with NULL" "$CC" null_coverage
check "the manual's samples" "$CC" guide
check "the manual's C++ recipe, under ASan and UBSan" "$CXX" cxx_guide
check_on_linux "a C++ exception that leaves a callback aborts" "$CXX" cxx_exception_aborts

summary C
