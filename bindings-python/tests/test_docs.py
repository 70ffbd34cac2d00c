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
    "page", ["README.md", "docs/python.md", "docs/files.md", "docs/locate.md", "docs/recipes.md"]
)
def test_every_sample(page, tmp_path, monkeypatch, capsys):
    """A `python` block is run, and a `text` block right after it is what it prints.

    A `pycon` block is held to its own output. A block whose first line is a comment with a file's
    name is written to that file.
    """
    monkeypatch.chdir(tmp_path)
    guide = (ROOT / page).read_text(encoding="utf-8")
    block = r"^```(\w+)\n(.*?)^```$(?:\s*^```text\n(.*?)^```$)?"
    blocks = re.findall(block, guide, re.DOTALL | re.MULTILINE)
    assert any(language == "python" for language, _, _ in blocks)
    names = {"__name__": "guide"}
    for language, code, printed in blocks:
        if language == "python":
            capsys.readouterr()
            exec(code, names)
            assert not printed or capsys.readouterr().out == printed
        elif language == "pycon":
            run_samples(code, page, dict(names))
        elif named := re.match(r"# ([\w.]+)\n", code):
            (tmp_path / named[1]).write_text(code, encoding="utf-8")
