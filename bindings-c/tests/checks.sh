# shellcheck shell=bash disable=SC2034
# What run.sh and host.sh share. Both take PREFIX OUT FOREIGN_LIBRARY. A missing tool skips its checks, except under CI.
prefix=$1 out=$2 foreign=$3
here=$(cd "$(dirname "$0")" && pwd)
root=$here/../..
read -ra warnings <<<"$WARNINGS"
plain=(-I"$prefix/include" -L"$prefix/lib" -lresultant)
passed=0 failed=0 skipped=0
rm -rf "$out"
mkdir -p "$out"

# skip NAME REASON
skip() {
    echo "skip $1: $2"
    skipped=$((skipped + 1))
}

# check NAME TOOL COMMAND...
check() {
    if ! command -v "$2" >/dev/null && [ -z "${CI:-}" ]; then
        skip "$1" "$2 is not installed"
    elif "${@:3}" >"$out/log" 2>&1; then
        echo "ok   $1"
        passed=$((passed + 1))
    else
        cat "$out/log"
        echo "FAIL $1"
        failed=$((failed + 1))
    fi
}

# summary TITLE
summary() {
    echo "$1: $passed passed, $failed failed, $skipped skipped"
    [ "$failed" = 0 ]
}
