#!/usr/bin/env bash
# Usage: host.sh PREFIX OUT FOREIGN_LIBRARY
# On Linux, tests what an installed library does to a program that unloads it, forks or exits. That depends on its linker.
set -euo pipefail
# shellcheck source=bindings-c/tests/checks.sh
. "$(dirname "$0")/checks.sh"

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
        "$out/pool" "$prefix/lib/libresultant.so"
}
after_unload() {
    local said
    $CC -std=c17 "${warnings[@]}" -pthread -I"$prefix/include" "$here/after_unload.c" -o "$out/after" -ldl &&
        RESULTANT_MONITOR=0 "$out/after" "$prefix/lib/libresultant.so" &&
        said=$(RESULTANT_MONITOR=1 "$out/after" "$prefix/lib/libresultant.so" 2>&1) &&
        diff <(printf '%s\n' '  error: never read' unloaded) <(grep -E 'never read|^unloaded' <<<"$said")
}
forks() {
    local library said
    for library in libresultant.so libresultant.a; do
        $CC -std=c17 "${warnings[@]}" -pthread -I"$prefix/include" "$here/fork.c" "$prefix/lib/$library" -ldl -lm \
            -Wl,-rpath,"$prefix/lib" -o "$out/fork" || return
        said=$(RESULTANT_MONITOR=1 "$out/fork" 2>&1) && [ -z "$said" ] || { echo "$library: $said" && return 1; }
    done
}

check "a copy that is unloaded" "$CC" unload
check "a thread that outlives the library" "$CC" unload_pool
check "a fork and an exit after unloading" "$CC" after_unload
check "a fork beside busy threads" "$CC" forks
check "the monitor" "$CC" monitor
summary "C, in a host"
