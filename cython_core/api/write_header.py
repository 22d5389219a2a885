"""Write GL/gl.h for C, and its types and enums as GL/gl.pxd for Cython."""

import sys
from pathlib import Path

import registry

HEADER = """\
/* OpenGL 3.3 and swgl's extensions, generated from the Khronos registry
 * (Copyright The Khronos Group Inc., Apache-2.0). */
#ifndef __gl_h_
#define __gl_h_

#include <stddef.h>
#include <stdint.h>

#define GLAPI extern
#define GLAPIENTRY
#ifndef APIENTRY
#define APIENTRY
#endif

{definitions}

#ifdef __cplusplus
extern "C" {{
#endif

{prototypes}

#ifdef __cplusplus
}}
#endif

#endif
"""


def c_header(gl: registry.Registry) -> str:
    definitions = [f"typedef {meaning} {name};" for name, meaning in registry.TYPES.items()]
    definitions += [
        "typedef struct __GLsync *GLsync;",
        f"typedef void (*GLDEBUGPROC)({registry.DEBUG_CALLBACK_PARAMETERS});",
    ]
    definitions += [f"#define {name} 1" for name in gl.versions + registry.EXTENSIONS]
    definitions += [f"#define {name} {value}" for name, value in gl.enums.items()]
    prototypes = [
        f"{command.result} {name}({command.parameter_list or 'void'});"
        for command in gl.commands.values()
        for name in (command.name, f"(*PFN{command.name.upper()}PROC)")
    ]
    prototypes[1::2] = [f"typedef {pointer}" for pointer in prototypes[1::2]]
    return HEADER.format(definitions="\n".join(definitions), prototypes="\n".join(prototypes))


def cython_declarations(gl: registry.Registry) -> str:
    lines = ["from libc.stdint cimport int64_t, uint64_t", 'cdef extern from "GL/gl.h":']
    lines += [f"    ctypedef {meaning} {name}" for name, meaning in registry.TYPES.items()]
    lines += [
        "    ctypedef void* GLsync",
        f"    ctypedef void (*GLDEBUGPROC)({registry.DEBUG_CALLBACK_PARAMETERS}) noexcept nogil",
    ]
    lines += ["    enum:", *(f"        {name}" for name in gl.enums)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    loaded = registry.load()
    Path(sys.argv[1]).write_text(c_header(loaded))
    Path(sys.argv[2]).write_text(cython_declarations(loaded))
