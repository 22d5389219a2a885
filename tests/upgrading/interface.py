"""The public names of the installed swgl, as facts that a later release must still have.

Run with release 0.1 installed, this prints interface-0.1.json.
"""

import inspect
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np

import swgl

HEADERS = ["swgl.h", "swglu.h", "GL/gl.h", "GL/glu.h", "GL/osmesa.h"]


def output_of(*command, **options):
    return subprocess.check_output(command, text=True, **options)


def symbols():
    for name in "libswgl.so", "libswglu.so":
        listing = output_of("nm", "-D", "--defined-only", Path(swgl.library_path()).with_name(name))
        yield from (f"{name} {line.split()[-1]}" for line in listing.splitlines())


def constants():
    """Those of swgl's and OSMesa's headers. GL's own are the registry's."""
    source = "".join(f"#include <{name}>\n" for name in HEADERS)
    text = output_of("cc", "-E", "-dD", "-P", f"-I{swgl.get_include()}", "-", input=source)
    yield from map(" = ".join, re.findall(r"\b(SWGL_\w+) = (\d+)", text))
    for name, value in re.findall(r"^#define (OSMESA_\w+) (\w+)$", text, re.M):
        if "VERSION" not in name or "CONTEXT" in name:
            yield f"{name} = {value}"


def parameters(name, function):
    """A new parameter may follow the old ones, if it has a default."""
    found = inspect.signature(function).parameters.values()
    needed = [p.name for p in found if p.default is p.empty and "VAR" not in p.kind.name]
    yield f"{name} needs {', '.join(needed) or 'nothing'}"
    for place, parameter in enumerate(found):
        if parameter.default is not parameter.empty:
            yield f"{name} takes {parameter.name}={parameter.default!r}"
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            yield f"{name} has {parameter.name} at {place}"


def members(name, thing):
    for member in (member for member in dir(thing) if not member.startswith("_")):
        yield f"{name}.{member}"
        if inspect.isroutine(value := getattr(thing, member)):
            yield from parameters(f"{name}.{member}", value)


def python_names():
    for name in swgl.__all__:
        yield from parameters(name, getattr(swgl, name))
    with swgl.Context(1, 1) as context, context.explain() as explanation:
        yield from members("context", context)
        yield from members("surface", context.surface)
    context.close()
    yield from (f"explanation.counts[{name}]" for name in explanation.counts)
    difference = swgl.compare_images(*np.zeros((2, 1, 1), "u1"))
    yield from members("difference", difference)
    yield from (f"difference.as_dict()[{name}]" for name in difference.as_dict())


def default_context():
    swgl.install()
    from OpenGL import GL

    with swgl.Context(1, 1):
        yield "version " + GL.glGetString(GL.GL_VERSION).decode().split()[0]
        yield from GL.glGetString(GL.GL_EXTENSIONS).decode().split()


def flags():
    for command in "", "run", "compare", "exec", "info":
        text = output_of(sys.executable, "-m", "swgl", *command.split(), "--help")
        for flag in re.findall(r"(?<![\w-])(--[a-z][\w-]+|-[a-z]\b)", text):
            yield " ".join(["swgl", *command.split(), flag])
    text = output_of(sys.executable, "-m", "pytest", "--help", "--noconftest")
    yield from (f"pytest {flag}" for flag in re.findall(r"--swgl[\w-]*|swgl \(bool\)", text))


PARTS = {part.__name__: part for part in (symbols, constants, python_names, default_context, flags)}

if __name__ == "__main__":
    print(json.dumps({name: sorted(set(part())) for name, part in PARTS.items()}, indent=1))
