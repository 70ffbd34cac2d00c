"""`make test-python` runs the tests of the extras once more, on the oldest versions they allow."""

import re
from importlib import metadata

from packaging.requirements import Requirement
from packaging.version import Version

from support import ROOT


def test_the_oldest_versions_are_the_extras_lower_bounds():
    listed = (ROOT / "bindings-python/requirements-lowest.txt").read_text(encoding="utf-8")
    pinned = dict(re.findall(r"^([\w-]+)==(\S+)$", listed, re.MULTILINE))
    for requirement in map(Requirement, metadata.requires("resultant")):
        [bound] = (each.version for each in requirement.specifier if each.operator == ">=")
        assert Version(pinned[requirement.name]) == Version(bound)
