"""What several test files need."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def messages(problems):
    return [p.message for p in problems]


def errors(result):
    return [p.error for p in result.problems]


def raising(error):
    def f(*_):
        raise error

    return f


def monitored(setting):
    """The environment, with the monitor set so."""
    return {**os.environ, "RESULTANT_MONITOR": setting}


def python(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=240, **options)


def run_alone(code, *arguments, **options):
    """Run code in an interpreter of its own, where a crash fails one test, and return its run."""
    program = "from resultant import *\n" + textwrap.dedent(code)
    done = python("-c", program, *arguments, **options)
    assert done.returncode == 0, done.stderr
    return done
