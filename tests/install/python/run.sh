#!/bin/sh
# Usage: run.sh PYTHON
# Installs the package in three ways, each into a clean environment outside the checkout, and runs a program on it.
set -eu
python=$1
root=$(cd "$(dirname "$0")/../../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$root/tests/install/python/program.py" "$scratch"
cd "$scratch"

# try NAME SEARCH_PATH PIP_ARGUMENT...
try() {
    environment=$scratch/$1 search=$2
    shift 2
    "$python" -m venv "$environment"
    PATH=$search "$environment/bin/python" -m pip install --quiet --disable-pip-version-check --no-cache-dir "$@"
    "$environment/bin/python" program.py
    echo "Python: installed from the ${environment##*/}"
}

try wheel /nonexistent --no-index --only-binary :all: --find-links "$root/dist/python" resultant
if [ "$(uname)" = Linux ]; then
    ls "$root"/dist/python/*manylinux_2_28*.whl > /dev/null
    newest=$(objdump -T wheel/lib/python*/site-packages/resultant/_native*.so | grep -o 'GLIBC_[0-9.]*' | sort -V | tail -n 1)
    if [ -z "$newest" ] || [ "$(printf '%s\n' GLIBC_2.28 "$newest" | sort -V | tail -n 1)" != GLIBC_2.28 ]; then
        echo "The wheel needs '$newest', and not glibc 2.28 at most." >&2
        exit 1
    fi
fi

# The released wheel gets the tests of its host too.
tests=$root/bindings-python/tests
wheel/bin/python -m pip install --quiet --disable-pip-version-check -c "$root/bindings-python/requirements-test.txt" pytest hypothesis
wheel/bin/python -m pytest -q -p no:cacheprovider -c "$root/bindings-python/pyproject.toml" \
    "$tests/test_host.py" "$tests/test_signals.py" "$tests/test_memory.py"

# The two builds from source share their compiled dependencies.
export CARGO_TARGET_DIR="$scratch/target"
try sdist "$PATH" "$root"/dist/python/*.tar.gz
try repository "$PATH" "git+file://$root@$(git -C "$root" rev-parse HEAD)#subdirectory=bindings-python"
