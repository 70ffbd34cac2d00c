#!/bin/sh
# Usage: c.sh HEADER LIBRARY
# Prints the C API, one a line: the header's macros and declarations, and the symbols that the shared library exports.
set -eu
sed -nE -e 's/^(#define RSLT_[A-Z_]+ [0-9]+)$/\1/p' -e t -e 's/^(#define RSLT_[A-Z_]+(\([^)]*\))?).*/\1/p' "$1" | LC_ALL=C sort -u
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
"$(dirname "$0")/exports.sh" "$2" | sed 's/^/exports /'
