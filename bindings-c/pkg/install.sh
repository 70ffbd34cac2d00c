#!/bin/sh
# Usage: install.sh SYSTEM BUILT PREFIX LIBDIR VERSION
# Installs the C library that cargo left in the folder BUILT. SYSTEM is linux, darwin or windows, and LIBDIR is relative to
# PREFIX. With STATIC=no, the static library is left out.
set -eu
system=$1 built=$2 prefix=$3 libdir=$4 version=$5
here=$(dirname "$0")
lib=$prefix/$libdir
abi=$(sed -n 's/^#define RSLT_ABI_VERSION //p' "$here/../include/resultant.h")
up=$(echo "$libdir" | sed 's,[^/][^/]*,..,g')

install -d "$prefix/include" "$lib/pkgconfig" "$lib/cmake/resultant"
install -m 644 "$here/../include/resultant.h" "$prefix/include"
case $system in
darwin)
    shared=libresultant.$abi.dylib soname=@rpath/$shared private='-liconv'
    install -m 755 "$built/libresultant_c.dylib" "$lib/$shared"
    ln -sf "$shared" "$lib/libresultant.dylib"
    ;;
windows)
    # A DLL keeps the name that it was linked with, which its import library repeats.
    shared=$up/bin/resultant_c.dll soname=resultant_c.dll private=
    install -d "$prefix/bin"
    install -m 755 "$built/resultant_c.dll" "$prefix/bin"
    install -m 644 "$built/libresultant_c.dll.a" "$lib/libresultant.dll.a"
    ;;
*)
    shared=libresultant.so.$abi.$version soname=libresultant.so.$abi private='-lpthread -ldl -lm'
    install -m 755 "$built/libresultant_c.so" "$lib/$shared"
    ln -sf "$shared" "$lib/$soname"
    ln -sf "$soname" "$lib/libresultant.so"
    ;;
esac
if [ "${STATIC:-yes}" != no ] && [ "$system" != windows ]; then
    sh "$here/static-library.sh" "$system" "$built/libresultant_c.a" "$lib/libresultant.a"
fi

fill() {
    sed -e "s,@VERSION@,$version,g" -e "s,@LIBDIR@,$libdir,g" -e "s,@UP@,$up,g" -e "s,@SHARED@,$shared,g" \
        -e "s,@SONAME@,$soname,g" -e "s,@PRIVATE@,$private,g" -e "s,@ABI_VERSION@,$abi,g" "$here/$1.in" > "$2/$1"
}
fill resultant.pc "$lib/pkgconfig"
fill resultant-config.cmake "$lib/cmake/resultant"
fill resultant-config-version.cmake "$lib/cmake/resultant"
