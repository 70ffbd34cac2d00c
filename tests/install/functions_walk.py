"""Follow docs/functions.md in a folder outside the checkout, and hold it to the output it shows.

Usage: functions_walk.py WHEEL JAR, with Resultant's own wheel and jar.
"""

import os
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$(?:\s*^```text\n(.*?)^```$)?", re.DOTALL | re.MULTILINE)


def follow(work: Path, wheel: Path, jar: Path) -> None:
    venv.create(work / "venv", with_pip=True)
    environment = os.environ | {
        "PATH": f"{work / 'venv/bin'}{os.pathsep}{os.environ['PATH']}",
        "RESULTANT": str(ROOT),
        "RESULTANT_JAR": str(jar),
    }
    environment.pop("CARGO_TARGET_DIR", None)
    subprocess.run(["python", "-m", "pip", "install", "-q", wheel], env=environment, check=True)
    folder, checked = work, 0
    for language, code, shown in BLOCK.findall((ROOT / "docs/functions.md").read_text("utf-8")):
        if language != "sh":
            file = folder / code.split()[1]
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(code, "utf-8")
            continue
        printed = subprocess.check_output(
            ["sh", "-ec", code], cwd=folder, env=environment, text=True
        )
        if shown and printed != shown:
            sys.exit(f"{code}printed\n{printed}and not\n{shown}")
        folder, checked = work / "orders", checked + bool(shown)

    aborting = environment | {"CARGO_PROFILE_DEV_PANIC": "abort", "RUSTFLAGS": ""}
    command = ["cargo", "check", "--quiet"]
    refused = subprocess.run(command, cwd=folder, env=aborting, capture_output=True, check=False)
    if checked != 2 or b'use panic = "unwind"' not in refused.stderr:
        sys.exit(f"{checked} outputs were checked, and cargo said:\n{refused.stderr.decode()}")
    print("Functions: 3 passed, 0 failed")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        follow(Path(scratch), *(Path(path).resolve() for path in sys.argv[1:]))
