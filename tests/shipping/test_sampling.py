"""The sample that CI runs has every kind of case."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from sampling import SAMPLED

ROOT = Path(__file__).parents[2]
SEEDED = "tests/conformance/test_same_bytes.py"
SHAPES = "tests/glu/test_shapes.py"
PROGRAMS = "tests/headless/test_real_programs.py"


def collected(sample):
    command = [sys.executable, "-m", "pytest", "--co", "-qm", "", SEEDED, SHAPES, PROGRAMS]
    variables = os.environ | {"SWGL_TEST_SAMPLE": sample}
    return subprocess.check_output(command, cwd=ROOT, env=variables, text=True)


@pytest.fixture(scope="module")
def whole_and_sample():
    return collected(""), collected("1")


@pytest.mark.parametrize(
    ("file", "kind"),
    [
        (SEEDED, r"\[\d+-(\w+)\]"),
        (SHAPES, r"\[\('(\w+)'"),
        (SHAPES, r"-(Solid|Wire)\]"),
        (PROGRAMS, r"\[(\w+)"),
    ],
)
def test_a_sample_is_smaller_and_has_every_kind(whole_and_sample, file, kind):
    whole, sample = (re.findall(f"^{file}.*?{kind}", text, re.M) for text in whole_and_sample)
    assert len(sample) < len(whole)
    assert set(sample) == set(whole)


def test_what_is_sampled_exists():
    assert [start for start in SAMPLED if not (ROOT / start).exists()] == []
