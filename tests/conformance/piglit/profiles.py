"""The tests that the installed piglit has, as its own profiles list them."""

import gzip
import os
from ast import literal_eval
from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

PROFILES = ("opengl", "shader", "glslparser")
HOW_TO_INSTALL = "needs piglit: apt-get install --no-install-recommends piglit"


def find_piglit():
    """Its folder, or None. SWGL_TEST_PIGLIT names another than Debian's."""
    named = os.environ.get("SWGL_TEST_PIGLIT")
    return Path(named) if named else next(Path("/usr/lib").glob("*/piglit"), None)


class PiglitTest(NamedTuple):
    name: str  # such as "spec/!opengl 1.1/linestipple"
    command: tuple
    # What the profile says that it needs. A test that is a C program says so only when it runs.
    extensions: frozenset
    version: float  # of OpenGL or of GLSL, whichever is higher
    is_for_desktop_gl: bool  # and for no particular window system

    @property
    def group(self):
        """A version of OpenGL or GLSL, an extension, or one of a few topics such as "hiz"."""
        return self.name.removeprefix("spec/").partition("/")[0].removeprefix("!")

    def __str__(self):
        return f"{self.name} ({' '.join(self.command)})"


def read_test(element):
    options = {option.get("name"): option.get("value") for option in element.iter("option")}

    def option(name, default):
        return literal_eval(options[name]) if name in options else default

    program, *arguments = option("command", None)
    if element.get("type") == "gl_builtin":  # it names its file from another folder
        arguments[0] = "tests/" + arguments[0].removeprefix("tests/")
    return PiglitTest(
        name=element.get("name").replace("@", "/"),
        command=(program, *arguments),
        extensions=frozenset(option("extensions", ())),
        version=max(option("api_version", 0), option("shader_version", 0)),
        is_for_desktop_gl=not (
            "gles" in program or "gles" in option("api", "") or option("require_platforms", ())
        ),
    )


@cache
def all_tests():
    tests = []
    for profile in PROFILES:
        with gzip.open(find_piglit() / "tests" / f"{profile}.xml.gz") as file:
            elements = ElementTree.parse(file).getroot()
        has_a_command = "Test/option[@name='command']/.."  # those of assembly shaders have none
        tests += map(read_test, elements.iterfind(has_a_command))
    built = set(os.listdir(find_piglit() / "bin"))
    return [test for test in tests if test.command[0] in built]
