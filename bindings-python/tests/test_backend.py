"""The build backend, with a stand-in for maturin."""

import textwrap

import pytest

from support import ROOT, python


@pytest.mark.parametrize("is_free_threaded", [False, True])
def test_free_threaded_python_is_refused_before_any_hook_runs(is_free_threaded):
    code = f"""
        import sys, sysconfig, types
        sys.modules["maturin"] = types.SimpleNamespace(build_wheel=lambda: print("built"))
        sysconfig.get_config_vars()["Py_GIL_DISABLED"] = {int(is_free_threaded)}
        import resultant_backend
        resultant_backend.build_wheel()
    """
    done = python("-Bc", textwrap.dedent(code), cwd=ROOT / "bindings-python/backend")
    assert (done.returncode, done.stdout) == ((1, "") if is_free_threaded else (0, "built\n"))
    assert ("does not support free-threaded" in done.stderr) == is_free_threaded
