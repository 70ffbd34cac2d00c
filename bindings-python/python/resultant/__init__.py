"""A result type that holds a value, or every problem found, each with its place.

>>> def port(n: int) -> Result[int, str]:
...     return ok(n) if 0 < n < 65536 else problem("must be between 1 and 65535")
>>> for p in build(dict, http=port(0), https=port(70000)).problems:
...     print(p)
error: http: must be between 1 and 65535
error: https: must be between 1 and 65535
"""

import os as _os

from ._binding import binding
from ._catching import catches, catching
from ._concurrent import collect_async, traverse_async
from ._exit import ProblemError
from ._lazy import Lazy, lazy
from ._native import (
    Collector,
    Err,
    NativeFunctions,
    Ok,
    Partition,
    Problem,
    Problems,
    Source,
    SourceFile,
    adopt,
    build,
    collect,
    combine,
    export,
    from_json,
    from_problem_details,
    from_problems,
    ok,
    parse_path,
    partition,
    problem,
    traverse,
    traverse_until_problem,
    use_color,
)
from ._native import __version__ as __version__
from ._result import Result
from ._using import using

__all__ = [
    "Collector",
    "Err",
    "Lazy",
    "NativeFunctions",
    "Ok",
    "Partition",
    "Problem",
    "ProblemError",
    "Problems",
    "Result",
    "Source",
    "SourceFile",
    "adopt",
    "binding",
    "build",
    "catches",
    "catching",
    "collect",
    "collect_async",
    "combine",
    "export",
    "from_json",
    "from_problem_details",
    "from_problems",
    "lazy",
    "ok",
    "parse_path",
    "partition",
    "problem",
    "traverse",
    "traverse_async",
    "traverse_until_problem",
    "use_color",
    "using",
]

if _setting := _os.environ.get("RESULTANT_MONITOR"):
    from ._tracker import configure as _configure

    _configure(_setting)
