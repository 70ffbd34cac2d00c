#!/bin/sh
# Usage: static-library.sh SYSTEM FROM TO
# Rust's static library exports all of its runtime, with its own `sqrt` and the rest of libm. This makes one object of it,
# in which only `rslt_*` is global, so that it replaces nothing in a program and links beside any other Rust library.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
system=$1
shift
if [ "$system" = darwin ]; then
    # With -r, Apple's linker makes every symbol local that is not exported.
    # It may then refuse the local `rust_eh_personality`, at once or in a program, so a program is linked as a trial.
    rm -f "$2"
    echo 'void *rslt_problem(const char *); int main(void) { return !rslt_problem(""); }' > "$work/trial.c"
    if "${CC:-cc}" -r -nostdlib -Wl,-force_load,"$1" -Wl,-exported_symbol,'_rslt_*' -o "$work/resultant.o" &&
        "${CC:-cc}" "$work/trial.c" "$work/resultant.o" -liconv -o "$work/trial"; then
        "${AR:-ar}" rcs "$2" "$work/resultant.o"
        chmod 644 "$2"
    else
        echo "This linker cannot hide Rust's runtime, so libresultant.a is left out. Use the shared library." >&2
    fi
    exit
fi
"${OBJCOPY:-objcopy}" --remove-section=.llvmbc --remove-section=.llvmcmd "$1" "$work/all.a"
"${READELF:-readelf}" --syms --wide "$work/all.a" | awk '$5 == "GLOBAL" && $7 != "UND" && $8 ~ /^rslt_/ { print $8 }' > "$work/public"
# Section groups are dissolved, or the linker would merge them with another Rust library's.
# shellcheck disable=SC2046
"${LD:-ld}" -r --gc-sections --force-group-allocation $(sed 's/^/--undefined=/' "$work/public") \
    --whole-archive "$work/all.a" -o "$work/resultant.o"
"${OBJCOPY:-objcopy}" --keep-global-symbols="$work/public" "$work/resultant.o"
rm -f "$2"
"${AR:-ar}" rcsD "$2" "$work/resultant.o"
chmod 644 "$2"
