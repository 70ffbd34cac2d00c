"""The pytest plugin. It does nothing until a test or the command line asks."""

from collections.abc import Generator
from typing import Any

import pytest

from .testing import watch


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("resultant")
    group.addoption(
        "--resultant-monitor",
        action="store_true",
        help="fail each test that leaves problems or warnings unread",
    )
    group.addoption(
        "--resultant-monitor-all",
        action="store_true",
        help="the same, and also for an Ok that nobody checked",
    )


@pytest.fixture
def no_losses() -> None:
    """Fail the test if its body leaves problems or warnings unread."""


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None, Any, None]:
    successes = item.config.getoption("resultant_monitor_all")
    flagged = successes or item.config.getoption("resultant_monitor")
    if not flagged and "no_losses" not in getattr(item, "fixturenames", ()):
        yield
        return
    with watch(all=successes) as seen:
        outcome = yield
    if outcome.excinfo is None and seen.unobserved:
        report = "\n".join(map(str, seen.unobserved))
        outcome.force_exception(pytest.fail.Exception(report, pytrace=False))
