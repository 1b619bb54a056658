import subprocess
import sys

import pytest


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Run the command `bitwalk`, which must succeed, and return what it prints."""

    def run(*arguments):
        words = [sys.executable, "-m", "bitwalk", *map(str, arguments)]
        return subprocess.run(words, check=True, capture_output=True, text=True).stdout

    return run
