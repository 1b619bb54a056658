"""The manual, the docstrings and the command."""

import doctest
import inspect
import subprocess
import sys
from pathlib import Path

import bitwalk

MANUAL = Path(__file__).parents[3] / "docs" / "python.md"


def test_the_examples_of_the_manual_run():
    failed, attempted = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert (failed, attempted) == (0, MANUAL.read_text("utf-8").count(">>> "))


def test_the_command_fails_with_its_own_status():
    ended = subprocess.run([sys.executable, "-m", "bitwalk", "unheard"], capture_output=True)
    assert (ended.returncode, b"Usage: bitwalk" in ended.stderr) == (2, True)


def test_all_that_is_public_has_a_docstring():
    for kind in (getattr(bitwalk, name) for name in bitwalk.__all__):
        assert kind.__doc__
        for name, member in inspect.getmembers(kind, inspect.isroutine):
            assert name.startswith("_") or inspect.getdoc(member), f"{kind.__name__}.{name}"
