"""Write a stand-in for each command of desktop OpenGL and GLX that swgl lacks.

A program may be linked to one that it never calls on OpenGL 3.3, and would not even start without
it. Each has a hidden symbol version: the dynamic linker binds a reference to it, but dlsym does not
find it, so a program that asks whether the command exists still learns that it does not.
"""

import sys
from importlib.resources import files
from pathlib import Path
from xml.etree import ElementTree

import registry
from window_systems import GLX

COMMON_VENDORS = ("GL_ARB_", "GL_EXT_", "GL_KHR_", "GLX_")
PREAMBLE = """\
#include <swgl.h>

__attribute__((noinline)) static long report(const char *name)
{
    ((void (*)(const char *))swglGetProcAddress("report_missing_command"))(name);
    return 0;
}

#define MISSING(name) \\
    long missing_##name(void) { return report(#name); } \\
    __asm__(".symver missing_" #name "," #name "@SWGL_MISSING");

"""


def commands_in(name: str) -> set[str]:
    root = ElementTree.fromstring((files("glad") / "files" / f"{name}.xml").read_bytes())
    extensions = [
        extension
        for extension in root.iter("extension")
        if extension.attrib["name"].startswith(COMMON_VENDORS)
        and name in extension.attrib["supported"].split("|")
    ]
    features = [*root.iterfind(f"feature[@api='{name}']"), *extensions]
    return {item.attrib["name"] for f in features for item in f.iterfind("require/command")}


if __name__ == "__main__":
    missing = (commands_in("gl") | commands_in("glx")) - {*registry.load().commands, *GLX.commands}
    lines = "".join(f"MISSING({name})\n" for name in sorted(missing))
    Path(sys.argv[1]).write_text(PREAMBLE + lines)
