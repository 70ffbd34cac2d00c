import pytest

from machine import Machine, read_cases
from support import ROOT

FOLDER = ROOT / "tests" / "conformance"
CASES = [
    pytest.param(steps, id=f"{path.relative_to(FOLDER)}: {name}")
    for path in sorted(FOLDER.rglob("*.cases"))
    for name, steps in read_cases(path)
]


@pytest.mark.parametrize("steps", CASES)
def test_case(steps):
    Machine().run(steps)


def test_the_machine_notices_a_wrong_answer_and_an_unknown_step():
    assert CASES
    with pytest.raises(AssertionError):
        Machine().run([("ok", "1", []), ("to_json", None, ['{"value":2}'])])
    with pytest.raises(AttributeError):
        Machine().run([("juggle", None, [])])
