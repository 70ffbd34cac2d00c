#!/bin/sh
# Usage: exports.sh LIBRARY
# Prints the names that a shared or static library of this system gives to programs, sorted.
set -eu
case $(uname -s)/$1 in
Darwin/*) nm -gU "$1" | awk 'NF == 3 { print substr($3, 2) }' ;;
*.a) nm -g --defined-only "$1" | awk 'NF == 3 { print $3 }' ;;
*) nm -D --defined-only "$1" | awk '{ print $3 }' ;;
esac | LC_ALL=C sort
