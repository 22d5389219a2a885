"""A program written for release 0.1 finds every name, flag and C function that it used."""

import json
import subprocess
from pathlib import Path

import pytest

import swgl

from .interface import PARTS

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "interface-0.1.json").read_text())


@pytest.mark.parametrize("part", RELEASED)
def test_nothing_is_gone(part):
    assert sorted(set(RELEASED[part]) - set(PARTS[part]())) == []


def test_a_default_context_reports_no_more_than_it_did():
    assert sorted(PARTS["default_context"]()) == RELEASED["default_context"]


def test_the_c_functions_keep_their_types():
    """A C compiler refuses a second declaration that differs from the first."""
    command = ["cc", "-fsyntax-only", "-Werror", f"-I{swgl.get_include()}", "declarations-0.1.c"]
    done = subprocess.run(command, cwd=HERE, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
