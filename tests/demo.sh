#!/usr/bin/env bash
# Usage: demo.sh NAME=COMMAND...
# Runs the demo's programs with the monitor on. They must agree, say what is expected, and lose nothing.
set -uo pipefail
cd "$(dirname "$0")/.."
programs=("$@")
example=examples/service-config
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
passed=0 failed=0

# expect CONFIG TEXT
expect() {
    local output
    if output=$(RESULTANT_MONITOR=all $example/demo.sh "$1" "${programs[@]}" 2>"$work/errors") && [ ! -s "$work/errors" ] &&
        [ -n "$2" ] && [[ $output == *"$2"* ]]; then
        passed=$((passed + 1))
    else
        printf 'FAIL %s: expected\n%s\nin\n%s\n%s\n' "$1" "$2" "$output" "$(cat "$work/errors")"
        failed=$((failed + 1))
    fi
}

# The report in the example's README is the real one, with the folder left out of the file's name.
report=$(sed -n '/^service.toml:/,/^[0-9]* problems/p' $example/README.md)
expect $example/service.toml "${report//service.toml:/$example/service.toml:}"
expect $example/good.toml 'settings: {"listener":{"host":"0.0.0.0","port":8080,"timeout_ms":5000},"upstreams":[{"name":"orders"'
expect "$work/no such file.toml" 'no such file.toml: error[ENOENT]: no such file'
printf '[listener\n' >"$work/broken.toml"
expect "$work/broken.toml" 'broken.toml:1:10: error[resultant.syntax]'
awk '{ printf "%s\r\n", $0 }' $example/service.toml | iconv -f UTF-8 -t UTF-16 >"$work/windows.toml"
expect "$work/windows.toml" "${report//service.toml:/$work/windows.toml:}"

echo "Demo: $passed passed, $failed failed"
[ "$failed" = 0 ]
