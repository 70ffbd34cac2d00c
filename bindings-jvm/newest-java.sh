#!/bin/sh
# Prints the `java` of the newest installed JDK, or nothing if that is no newer than the `java` given.

major() {
    "$1" -XshowSettings:properties -version 2>&1 | sed -n 's/.*java\.specification\.version = \([0-9]*\).*/\1/p'
}

best=$(major "$1")
newest=
for home in /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home "$HOME"/.sdkman/candidates/java/* "$HOME"/.jdks/*; do
    [ -x "$home/bin/javac" ] || continue
    version=$(major "$home/bin/java")
    if [ "${version:-0}" -gt "${best:-0}" ]; then
        best=$version
        newest=$home/bin/java
    fi
done
echo "$newest"
