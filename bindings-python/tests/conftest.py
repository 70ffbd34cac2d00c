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
    """The example library: a separately built copy of the core."""
    names = {"darwin": "libservice_config.dylib", "win32": "service_config.dll"}
    built = ROOT / "target/release" / names.get(sys.platform, "libservice_config.so")
    return os.environ.get("SERVICE_CONFIG_LIB", str(built))


@pytest.fixture(scope="session")
def check_config(library_path):
    check = ctypes.CDLL(library_path).service_config_check
    check.restype, check.argtypes = ctypes.c_void_p, [ctypes.c_char_p]
    return check
