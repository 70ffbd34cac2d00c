"""Check a config file with the native library, and print the report.

Exits with 0 for a good file, 1 for problems, and 2 for wrong usage.
"""

import json
import sys

from resultant import NativeFunctions, Result, SourceFile, ok, use_color


def accept_settings(settings: object) -> Result[object, str]:
    """This program's own step, chained on the library's result."""
    return ok(settings).note("ready to start")


def main(arguments: list[str]) -> int:
    if len(arguments) != 2:
        print("usage: main.py LIBRARY CONFIG", file=sys.stderr)
        return 2
    check_settings = NativeFunctions.load(arguments[0]).function("check_settings")
    file = SourceFile.read(arguments[1])
    checked = file.check(check_settings).then(accept_settings)

    output = checked.report(file, color=use_color(sys.stdout))
    if checked:
        settings = json.dumps(checked.value, ensure_ascii=False, separators=(",", ":"))
        output += f"\nsettings: {settings}"

    # The report is UTF-8 in every language, whatever the locale.
    sys.stdout.buffer.write(f"{output}\n".encode())
    return 0 if checked else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
