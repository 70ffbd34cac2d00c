#!/usr/bin/env bash
# Builds the guide's FetchContent project, outside the checkout, against the last commit through a git URL.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$(git -C "$here" rev-parse --show-toplevel)
if ! command -v cmake >/dev/null && [ -z "${CI:-}" ]; then
    echo "skip FetchContent: cmake is not installed"
    exit
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git init -q -b main "$work/resultant"
git -C "$root" archive HEAD | tar -x -C "$work/resultant"
git -C "$work/resultant" add -A
git -C "$work/resultant" -c user.name=test -c user.email=test@example.invalid commit -qm "A copy to install from"

# first_sample LANGUAGE
first_sample() { awk -v fence="\`\`\`$1" 'inside && /^```/ { exit } inside; $0 == fence { inside = 1 }' "$root/docs/c.md"; }
user="$work/a user" build="$work/a build"
mkdir "$user"
first_sample c >"$user/main.c"
first_sample cmake | sed "s,URL of this repository,file://$work/resultant," | cat - "$here/more.cmake" >"$user/CMakeLists.txt"

# refused WORDS OPTION...
refused() {
    if cmake -S "$user" -B "$work/refused" "${@:2}" >"$work/log" 2>&1 || ! grep -q "$1" "$work/log"; then
        cat "$work/log"
        return 1
    fi
    rm -r "$work/refused/CMake"*
}
refused 'set RESULTANT_RUST_TARGET' -DCMAKE_SYSTEM_NAME="$(uname -s)"
refused 'cargo was not found' -DRESULTANT_CARGO=OFF

cmake -S "$user" -B "$build" -DCMAKE_INSTALL_PREFIX="$work/installed" >/dev/null
cmake --build "$build" --parallel 2
"$build/app"

# A second build links nothing again.
touch "$work/built"
cmake --build "$build" >/dev/null
[ -z "$(find "$build" -maxdepth 1 -name 'app*' -newer "$work/built")" ]

# The installed programs need nothing from the build folder, and the static one needs no library.
cmake --install "$build" >/dev/null
rm -rf "$build"
"$work/installed/bin/app"
if [ "$(uname -s)" = Linux ]; then
    rm -r "${work:?}/installed/lib"
    "$work/installed/bin/app_static"
fi
echo "C, through FetchContent: passed"
