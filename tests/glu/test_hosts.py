"""libswglu.so as a C library: what it links, and what its host may do to it."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

import swgl
from swgl._installation import built_file

LIBRARY = built_file("libswglu.so")
needs_tools = pytest.mark.skipif(
    not (shutil.which("cc") and shutil.which("nm")), reason="needs a C compiler and binutils"
)


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def symbols(kind):
    return re.findall(r" [A-Z] (\w+)", output_of("nm", "-D", f"--{kind}-only", LIBRARY))


@needs_tools
def test_only_the_interface_is_exported():
    assert [name for name in symbols("defined") if not name.startswith("glu")] == ["swgluUseGL"]


@needs_tools
def test_no_inexact_function_of_libm_is_used():
    inexact = re.compile(r"(a?(sin|cos|tan)h?|sincos|atan2|exp2?|log(2|10)?|pow|hypot|cbrt)f?")
    assert [name for name in symbols("undefined") if inexact.fullmatch(name)] == []


@needs_tools
def test_random_calls_give_the_same_results_in_any_floating_point_mode(tmp_path):
    source, program = Path(__file__).with_name("random_calls.c"), tmp_path / "random_calls"
    link = [LIBRARY, f"-Wl,-rpath,{LIBRARY.parent}", "-lm"]
    output_of("cc", "-I", swgl.get_include(), source, "-o", program, *link)
    assert output_of(program, "1000") == output_of(program, "1000", "hostile")
