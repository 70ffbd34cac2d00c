import doctest
import re

import pytest

import resultant

from support import ROOT


def run_samples(text, name, names):
    samples = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(samples)
    assert outcome.attempted > 0
    assert outcome.failed == 0


def test_the_package_docstring():
    run_samples(resultant.__doc__, "resultant", dict(vars(resultant)))


@pytest.mark.parametrize(
    "page", ["README.md", "docs/python.md", "docs/locate.md", "docs/recipes.md"]
)
def test_every_sample(page, tmp_path, monkeypatch):
    """A `python` block is run, and a `pycon` block is also held to its output."""
    monkeypatch.chdir(tmp_path)
    guide = (ROOT / page).read_text(encoding="utf-8")
    blocks = re.findall(r"^```(python|pycon)\n(.*?)^```$", guide, re.DOTALL | re.MULTILINE)
    assert blocks
    names = {"__name__": "guide"}
    for language, code in blocks:
        if language == "python":
            exec(code, names)
        else:
            run_samples(code, page, dict(names))
