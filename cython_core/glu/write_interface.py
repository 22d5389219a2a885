"""Write what follows mechanically from GL/glu.h and swglu.h.

Each exported function enters the default floating-point mode, ignores a NULL object, and calls
the Cython function of its name in snake case: gluTessVertex calls tess_vertex. GLUT's shapes come
in pairs: glutSolidCube and glutWireCube call draw_cube, with a first argument that says which.
"""

import re
import sys
from pathlib import Path
from typing import NamedTuple

PROTOTYPE = re.compile(r"^(\w[\w ]*?[ *])((?:sw)?glut?[A-Z]\w+)\(([^)]*)\);", re.M)
OBJECTS = ("GLUquadric", "GLUtesselator", "GLUnurbs")


class Function(NamedTuple):
    result: str
    name: str
    parameters: str

    @property
    def is_shape(self) -> bool:
        return self.name.startswith("glut")

    @property
    def implementation(self) -> str:
        name = re.sub("glut(Solid|Wire)", "Draw", self.name)
        return "_".join(re.findall(r"\dD|\d|[A-Z]+(?![a-z])|[A-Z][a-z]+", name)).lower()

    @property
    def declaration(self) -> str:
        parameters = f"int solid, {self.parameters}" if self.is_shape else self.parameters
        return f"{self.result}{self.implementation}({parameters.removesuffix(', void')});"

    @property
    def entry_point(self) -> str:
        arguments = re.findall(r"[ *](\w+)(?:,|$)", self.parameters)
        if self.is_shape:
            arguments.insert(0, "1" if "Solid" in self.name else "0")
        call = f"{self.implementation}({', '.join(arguments)});"
        lines = ["unsigned mode = enter_float_mode();", call, "leave_float_mode(mode);"]
        if self.result != "void ":
            lines[1] = f"{self.result}result = {call}"
            lines.append("return result;")
        if self.parameters.startswith(OBJECTS):
            lines.insert(0, f"if (!{arguments[0]}) return;")
        body = "".join(f"    {line}\n" for line in lines)
        return f"{self.result}{self.name}({self.parameters})\n{{\n{body}}}\n"


def main(glu_h: Path, swglu_h: Path, header: Path, source: Path, pxd: Path) -> None:
    text = glu_h.read_text() + swglu_h.read_text()
    functions = [Function(*match) for match in PROTOTYPE.findall(text)]

    # Every module includes this, so the C compiler holds its definitions to the public prototypes.
    lines = ["#include <GL/glu.h>", "#include <swglu.h>"]
    lines += [f.declaration for f in functions]
    header.write_text("\n".join(lines) + "\n")

    lines = [f'#include "glu/{header.name}"', '#include "runtime/float_mode.h"']
    source.write_text("\n".join(lines + [f.entry_point for f in functions]))

    lines = [
        f'cdef extern from "glu/{header.name}":',
        "    ctypedef void (*_GLUfuncptr)() noexcept nogil",
        "    ctypedef _GLUfuncptr (*SWGLUloader)(const char* name) noexcept nogil",
        "    const double GLU_TESS_MAX_COORD",
        "    enum:",
    ]
    lines += [f"        {name}" for name in re.findall(r"^#define (GLU_\w+) \d+$", text, re.M)]
    pxd.write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
