"""Print the oldest and the newest supported CPython on this machine, or the only one."""

import glob
import os
import subprocess
import sys

# A free-threaded build is left out: the package does not claim to support one.
PROBE = """
import ensurepip, sys, sysconfig
assert sys.implementation.name == "cpython" and sys.version_info.releaselevel == "final"
assert not sysconfig.get_config_var("Py_GIL_DISABLED")
print(sys.version_info[1], sys.executable)
"""


def candidates() -> list[str]:
    pyenv = os.environ.get("PYENV_ROOT", os.path.expanduser("~/.pyenv"))
    folders = [*glob.glob(f"{pyenv}/versions/3.1*/bin"), *os.get_exec_path()]
    found = (glob.glob(f"{folder}/python3.1[0-9]") for folder in folders if "shims" not in folder)
    return [sys.executable, *(path for paths in found for path in paths)]


def main() -> None:
    supported: dict[int, str] = {}
    for path in candidates():
        probe = subprocess.run([path, "-I", "-c", PROBE], capture_output=True, text=True)
        minor, _, executable = probe.stdout.strip().partition(" ")
        if probe.returncode == 0 and int(minor) >= 10:
            supported.setdefault(int(minor), executable)
    if not supported:
        sys.exit("no CPython 3.10 or later with venv was found; name one with PYTHONS=path")
    print(*(supported[minor] for minor in sorted({min(supported), max(supported)})))


if __name__ == "__main__":
    main()
