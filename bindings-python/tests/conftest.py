import ctypes
import os
import sys

import pytest
from hypothesis import HealthCheck, configuration, settings

from support import ROOT

pytest_plugins = ["pytester"]

configuration.set_hypothesis_home_dir(ROOT / "build" / "python" / "hypothesis")
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def library_path():
    """The test library: a separately built copy of the core."""
    names = {"darwin": "libtest_library.dylib", "win32": "test_library.dll"}
    built = ROOT / "target/release" / names.get(sys.platform, "libtest_library.so")
    return os.environ.get("TEST_LIBRARY", str(built))


@pytest.fixture(scope="session")
def check_config(library_path):
    check = ctypes.CDLL(library_path).service_config_check
    check.restype, check.argtypes = ctypes.c_void_p, [ctypes.c_char_p]
    return check
