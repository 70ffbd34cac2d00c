"""Check each native library in the release files: its processor, its exports and its needs.

Usage: inspect_files.py VERSION PLATFORMS PYTHONS, where the last two are lists in one word each.
"""

import re
import sys
import tarfile
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import lief

JAR_LIMIT = 8_000_000
NEWEST_GLIBC = (2, 28)
LIBRARY = re.compile(r".*\.(so(\.[\d.]+)?|dylib|dll|pyd)")
SYSTEM_LIBRARIES = {
    "linux": r"lib(c|m|dl|pthread|rt|util)\.so\.\d|ld-linux.*",
    "linux-musl": r"libc\.so|libc\.musl-\w+\.so\.1",
    "darwin": r"/usr/lib/libSystem\.B\.dylib",
    "windows": r"(kernel32|ntdll|msvcrt|ws2_32|userenv|bcryptprimitives|api-ms-win-[\w-]+)\.dll",
}
WHEEL_TAGS = {
    "linux": "manylinux_2_28_{}",
    "linux-musl": "musllinux_1_2_{}",
    "darwin": "macosx_*_{}",
    "windows": "win_{}",
}
OTHER_NAMES = {"darwin-aarch64": "arm64", "windows-x86_64": "amd64"}


class Facts(NamedTuple):
    processor: str
    exports: set[str]
    needs: list[str]
    own_name: str | None = None
    newest_glibc: tuple[int, ...] = ()
    is_signed: bool = False


def facts_of(data: bytes) -> Facts:
    binary: Any = lief.parse(data)
    processor = {"X86_64": "x86_64", "ARM64": "aarch64"}[binary.abstract.header.architecture.name]
    if isinstance(binary, lief.PE.Binary):
        table: Any = binary.get_export()
        needs = [str(library.name).lower() for library in binary.imports]
        return Facts(processor, {entry.name for entry in table.entries}, needs, table.name)
    if isinstance(binary, lief.MachO.Binary):
        exports = {str(symbol.name).removeprefix("_") for symbol in binary.exported_symbols}
        own = [each.name for each in binary.libraries if each.command.name == "ID_DYLIB"]
        needs = [each.name for each in binary.libraries if each.name not in own]
        return Facts(
            processor, exports, needs, next(iter(own), None), (), binary.has_code_signature
        )
    versions = re.findall(rb"GLIBC_(\d+)\.(\d+)", data)
    soname = binary.get(lief.ELF.DynamicEntry.TAG.SONAME)
    return Facts(
        processor,
        {symbol.name for symbol in binary.dynamic_symbols if symbol.exported},
        list(binary.libraries),
        None if soname is None else soname.name,
        max(((int(major), int(minor)) for major, minor in versions), default=()),
    )


def faults(facts: Facts, platform: str, exports: set[str], also_needs: str = "") -> Iterator[str]:
    system, _, processor = platform.rpartition("-")
    if facts.processor != processor:
        yield f"it is for {facts.processor}"
    if facts.exports != exports:
        yield f"its exports differ in {sorted(facts.exports ^ exports)[:8]}"
    for library in facts.needs:
        if library != also_needs and not re.fullmatch(SYSTEM_LIBRARIES[system], library):
            yield f"it needs {library}"
    if facts.newest_glibc > (NEWEST_GLIBC if system == "linux" else ()):
        yield f"it needs glibc {facts.newest_glibc}"
    if platform == "darwin-aarch64" and not facts.is_signed:
        yield "it has no signature, without which Apple's processors refuse it"


def only_library(archive: zipfile.ZipFile, folder: str) -> Facts:
    [name] = (n for n in archive.namelist() if n.startswith(folder) and LIBRARY.fullmatch(n))
    return facts_of(archive.read(name))


def check(version: str, platform: str, pythons: list[str]) -> Iterator[tuple[str, list[str]]]:
    """Yield the name and the faults of each library for one platform."""
    system, _, processor = platform.rpartition("-")
    with zipfile.ZipFile(f"dist/jvm/resultant-{version}.jar") as jar:
        facts = only_library(jar, f"dev/resultant/native-libs/{platform}/")
    yield "jar", list(faults(facts, platform, {"JNI_OnLoad"}))

    with tarfile.open(f"dist/c/resultant-{version}-{platform}.tar.gz") as tar:
        [member] = (each for each in tar if each.isfile() and LIBRARY.fullmatch(each.name))
        content: Any = tar.extractfile(member)
        facts = facts_of(content.read())
    declared = set(re.findall(r"(?m)^exports (\w+)", Path("api/c.txt").read_text()))
    names = {"darwin": "@rpath/libresultant.1.dylib", "windows": "resultant_c.dll"}
    is_named = facts.own_name == names.get(system, "libresultant.so.1")
    yield (
        "C",
        [*faults(facts, platform, declared), *[f"it is called {facts.own_name}"] * (not is_named)],
    )

    tag = WHEEL_TAGS[system].format(OTHER_NAMES.get(platform, processor))
    for digits in (python.replace(".", "") for python in pythons):
        [path] = Path("dist/python").glob(f"resultant-{version}-cp{digits}-cp{digits}-{tag}.whl")
        with zipfile.ZipFile(path) as wheel:
            facts = only_library(wheel, "resultant/")
        entries = {"PyInit__native", *["PyModExport__native"] * (int(digits) >= 315)}
        yield f"cp{digits}", list(faults(facts, platform, entries, f"python{digits}.dll"))


def main(version: str, platforms: str, pythons: str) -> int:
    size = Path(f"dist/jvm/resultant-{version}.jar").stat().st_size
    found = [f"the jar has {size} bytes"] if size >= JAR_LIMIT else []
    count = 0
    for platform in platforms.split():
        for name, wrong in check(version, platform, pythons.split()):
            found += (f"{platform} {name}: {fault}" for fault in wrong)
            count += 1
    print(*found, f"{count} libraries inspected; the jar has {size} bytes", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
