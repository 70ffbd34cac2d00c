#!/bin/sh
# Usage: c.sh HEADER
# Prints the C API, one declaration or macro name a line. The C tests check that the library exports these functions alone.
set -eu
sed -n 's/^#define \(RSLT_[A-Z_]*\(([^)]*)\)\{0,1\}\( [0-9]*$\)\{0,1\}\).*/#define \1/p' "$1" | sed 's/ $//' | LC_ALL=C sort -u
sed -e '/^#.*\\$/,/[^\\]$/d' -e '/^#/d' -e '/^extern "C" {$/d' -e '/^} *\/\/ extern "C"$/d' "$1" | "${CC:-cc}" -xc -E -P - |
    awk '{
        text = text " " $0
        depth += gsub(/{/, "{") - gsub(/}/, "}")
        if (depth || !/[;}] *$/) next
        if (text ~ /static inline/) sub(/ {.*/, ";", text)
        gsub(/RSLT_NODISCARD|RSLT_PRINTF\([^)]*\)/, "", text)
        gsub(/ +/, " ", text)
        print substr(text, 2)
        text = ""
    }' | grep -v '_(' | LC_ALL=C sort
