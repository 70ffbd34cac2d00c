"""Check a config file with the native library, and print the report.

Exits with 0 for a good file, 1 for problems, and 2 for wrong usage.
"""

import ctypes
import json
import os
import sys
from typing import Any

from resultant import Result, adopt, ok, use_color


def call(library: ctypes.CDLL, function: str, path: str) -> Result[Any, Any]:
    """Call `rslt_result_t *function(const char *path)`, and take over its result."""
    prototype = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_char_p)
    return adopt(prototype((function, library))(os.fsencode(path)))


def accept_settings(settings: object) -> Result[object, str]:
    """This program's own step, chained on the library's result."""
    return ok(settings).note("ready to start")


def main(arguments: list[str]) -> int:
    if len(arguments) != 2:
        print("usage: main.py LIBRARY CONFIG", file=sys.stderr)
        return 2
    library, path = ctypes.CDLL(arguments[0]), arguments[1]
    checked = call(library, "service_config_check", path).then(accept_settings)

    # If the text cannot be read, the check has said why.
    text = call(library, "service_config_text", path).unwrap_or("")
    output = checked.report({path: text} if text else {}, color=use_color(sys.stdout))
    if checked:
        settings = json.dumps(checked.value, ensure_ascii=False, separators=(",", ":"))
        output += f"\nsettings: {settings}"

    # The report is UTF-8 in every language, whatever the locale.
    sys.stdout.buffer.write(f"{output}\n".encode())
    return 0 if checked else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
