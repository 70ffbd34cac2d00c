#!/bin/sh
# Usage: check.sh LISTING CURRENT
# Fails if the public API in CURRENT is not the one in the committed LISTING, and says how it differs.
set -eu
for file in "$1" "$2"; do
    if [ ! -f "$file" ] || [ ! -s "$file" ]; then
        echo "$file is missing or empty, so the API cannot be compared." >&2
        exit 1
    fi
done
# The status 1 says that grep found no line. Any other is an error.
gone=$(grep -vxFf "$2" "$1" || [ $? = 1 ])
new=$(grep -vxFf "$1" "$2" || [ $? = 1 ])
if [ -n "$gone" ]; then
    printf 'These lines of %s were removed or changed, which breaks programs that use them:\n%s\n' "$1" "$gone"
fi
if [ -n "$new" ]; then
    printf 'These are new. Each is a promise; if you mean it, copy %s to %s:\n%s\n' "$2" "$1" "$new"
fi
[ -z "$gone$new" ]
