#!/usr/bin/env bash
# Builds a program against the last commit through a git URL, and packages both crates.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$(git -C "$here" rev-parse --show-toplevel)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$work/target

git init -q -b main "$work/resultant"
git -C "$root" archive HEAD | tar -x -C "$work/resultant"
git -C "$work/resultant" add -A
git -C "$work/resultant" -c user.name=test -c user.email=test@example.invalid commit -qm "A copy to install from"

cargo new -q --vcs none "$work/user"
cp "$here/src/main.rs" "$work/user/src/"
cd "$work/user"
cargo add -q resultant resultant-ffi --git "file://$work/resultant"
cargo run -q

cd "$work/resultant"
cargo package -q --locked -p resultant -p resultant-ffi
echo "Rust: 2 passed, 0 failed"
