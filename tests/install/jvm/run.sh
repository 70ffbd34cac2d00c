#!/bin/sh
# Usage: run.sh VERSION DIST MAVEN_REPO
# Builds a user's project outside the checkout against the installed jars, and runs it. MVN and JAVA name the tools.
set -eu
version=$1 dist=$2 repo=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -R "$(dirname "$0")/." "$work"
cd "$work"

fail() {
    echo "$1" >&2
    exit 1
}

$MVN -B -ntp -q -Dmaven.repo.local="$repo" -Dresultant.version="$version" compile
[ "$(ls java/target/dependency)" = "resultant-$version.jar" ] || fail "The Java artifact has dependencies."
cmp "java/target/dependency/resultant-$version.jar" "$dist/resultant-$version.jar"

expected='error: ports[1]: is not a number
1 problem'
for app in java kotlin; do
    for launch in \
        "--enable-native-access=ALL-UNNAMED -cp $app/target/classes:$app/target/dependency/* app.Main" \
        "--enable-native-access=dev.resultant -p $app/target/classes:$app/target/dependency -m app/app.Main"; do
        # shellcheck disable=SC2086 # The words of the launch are separate arguments.
        output=$(set -f && $JAVA $launch 80 http 2>&1) || true
        [ "$output" = "$expected" ] || fail "$launch printed: $output"
    done
done

for artifact in $(sed -n 's|^        <artifactId>\(.*\)</artifactId>|\1|p' "$dist/resultant-bom-$version.pom"); do
    jar tf "$dist/$artifact-$version-sources.jar" | grep -qE '\.(java|kt)$' || fail "$artifact has no sources."
    jar tf "$dist/$artifact-$version-javadoc.jar" | grep -q '^index.html$' || fail "$artifact has no Javadoc."
done

mkdir unpacked
cd unpacked
jar xf "$dist/resultant-$version.jar"
for folder in dev/resultant/native-libs/*/; do
    platform=$(basename "$folder")
    grep -q "^Resultant-Platforms:.* $platform" META-INF/MANIFEST.MF || fail "The manifest does not name $platform."
    case $platform in linux-*)
        glibc=$(objdump -T "$folder"/*.so | sed -n 's/.*GLIBC_2\.\([0-9]*\).*/\1/p' | sort -n | tail -n 1)
        [ "$glibc" -le 28 ] || fail "The library for $platform needs glibc 2.$glibc."
        ;;
    esac
done
echo "Java and Kotlin programs ran against the installed jars, on the class path and the module path."
