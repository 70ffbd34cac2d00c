"""A user's first program. It fails unless the installed package is whole."""

import importlib.resources
import pickle
import sys

from resultant import Problem, Result, build, from_json, ok, problem


def port(n: int) -> Result[int, str]:
    return ok(n) if 0 < n < 65536 else problem(Problem("out of range", code="port.range"))


checked = build(dict, http=port(0), https=port(70000))
report = from_json(pickle.loads(pickle.dumps(checked)).to_json()).report()
expected = """\
error[port.range]: http: out of range
error[port.range]: https: out of range
2 problems"""
if report != expected:
    sys.exit(f"wrong report:\n{report}")

package = importlib.resources.files("resultant")
if not str(package).startswith(sys.prefix):
    sys.exit(f"resultant came from {package}, not from the environment")
for name in ("py.typed", "_native.pyi"):
    if not (package / name).is_file():
        sys.exit(f"{name} was not installed")
