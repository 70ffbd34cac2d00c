"""The build backend: maturin's, which first refuses a Python that the package cannot run on.

`build.rs` refuses it too, for builds that call maturin directly, but only after much is compiled.
"""

import os
import sys
import sysconfig

import maturin

if sysconfig.get_config_var("Py_GIL_DISABLED"):
    sys.exit("resultant does not support free-threaded Python: use a build with the GIL")

os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"


def __getattr__(hook: str) -> object:
    return getattr(maturin, hook)
