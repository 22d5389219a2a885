"""Write a stand-in for each command of desktop OpenGL and GLX that swgl lacks.

The first output is for libGL. A program may be linked to a command that it never calls on OpenGL
3.3, and would not even start without it. Each has a hidden symbol version: the dynamic linker binds
a reference to it, but dlsym does not find it, so a program that asks learns that it is absent.

The second is for eglGetProcAddress and glXGetProcAddress, and has only OpenGL 4's commands. Other
drivers give an address for any name, so programs call these without looking.
"""

import sys
from importlib.resources import files
from pathlib import Path
from xml.etree import ElementTree

import registry
from window_systems import GLX

COMMON_VENDORS = ("GL_ARB_", "GL_EXT_", "GL_KHR_", "GLX_")
FOR_LINKING = """\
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
FOR_LOOKING_UP = """\
#include <string.h>
#include <swgl.h>

void report_missing_command(const char *name);

#define MISSING(name) \\
    static long missing_##name(void) {{ report_missing_command(#name); return 0; }}
#define ENTRY(name) {{#name, (SWGLproc)missing_##name}},

{definitions}
static const struct {{ const char *name; SWGLproc function; }} entries[] = {{
{entries}}};

SWGLproc command_or_stand_in(const char *name)
{{
    SWGLproc found = swglGetProcAddress(name);
    for (size_t i = 0; name && !found && i < sizeof entries / sizeof *entries; i++)
        if (strcmp(name, entries[i].name) == 0)
            found = entries[i].function;
    return found;
}}
"""


def commands_in(name: str, vendors: tuple[str, ...]) -> set[str]:
    root = ElementTree.fromstring((files("glad") / "files" / f"{name}.xml").read_bytes())
    extensions = [
        extension
        for extension in root.iter("extension")
        if extension.attrib["name"].startswith(vendors)
        and name in extension.attrib["supported"].split("|")
    ]
    features = [*root.iterfind(f"feature[@api='{name}']"), *extensions]
    return {item.attrib["name"] for f in features for item in f.iterfind("require/command")}


def lines(macro: str, commands: set[str]) -> str:
    missing = commands - {*registry.load().commands, *GLX.commands}
    return "".join(f"{macro}({name})\n" for name in sorted(missing))


if __name__ == "__main__":
    linked = commands_in("gl", COMMON_VENDORS) | commands_in("glx", COMMON_VENDORS)
    Path(sys.argv[1]).write_text(FOR_LINKING + lines("MISSING", linked))
    core = commands_in("gl", ())
    Path(sys.argv[2]).write_text(
        FOR_LOOKING_UP.format(definitions=lines("MISSING", core), entries=lines("ENTRY", core))
    )
