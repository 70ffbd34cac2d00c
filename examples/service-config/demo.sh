#!/bin/sh
# Usage: demo.sh CONFIG NAME=COMMAND...
# Runs each command on CONFIG and prints its report. Fails unless all give the same report and status.
set -u
config=$1
shift
first=
names=
for program in "$@"; do
    name=${program%%=*}
    output=$(sh -c "${program#*=}"' "$1"' "$name" "$config")
    status=$?
    printf '== %s ==\n%s\n\n' "$name" "$output"
    if [ "$status" -gt 1 ] || [ -z "$output" ]; then
        echo "The $name program failed with status $status." >&2
        exit 1
    fi
    if [ "${first:="$status $output"}" != "$status $output" ]; then
        echo "The $name program gave another answer than $names." >&2
        exit 1
    fi
    names=${names:+$names, }$name
done
echo "The same report from $names."
