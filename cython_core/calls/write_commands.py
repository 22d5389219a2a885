"""Write the table of the commands that Python calls most, each with a typed way to call it."""

import re
import sys
from pathlib import Path

import registry

# These are too short to be worth releasing the GIL for.
BRIEF = re.compile(
    r"gl(Vertex|(Secondary)?Color|Normal|(Multi)?TexCoord|EvalCoord)\d(u?[bsi]|[fd])v?"
    r"|gl(FogCoord[fd]|Index[sifd]|EdgeFlag|ArrayElement|VertexAttrib\d[sfd]v?"
    r"|(Translate|Rotate|Scale|LoadMatrix|MultMatrix)[fd]|MatrixMode|LoadIdentity|(Push|Pop)Matrix"
    r"|Material[fi]v?|Uniform(\d(f|u?i)v?|Matrix\dfv))"
)
OTHERS = re.compile(
    r"gl(Begin|End|CallList|Rect[sifd]|(Raster|Window)Pos\d[sifd]v?|Bitmap|Ortho|Frustum"
    r"|(Push|Pop)(Attrib|Name)|LoadName|Light[fi]v?|Tex(Env|Parameter)[fi]"
    r"|Bind(Texture|Buffer(Base|Range)?|VertexArray|Sampler|(Frame|Render)buffer)|ActiveTexture"
    r"|(En|Dis)able(ClientState|VertexAttribArray)?|UseProgram|Get(Uniform|Attrib)Location"
    r"|Buffer(Sub)?Data|(Vertex|Color|Normal|TexCoord|VertexAttribI?)Pointer|VertexAttribDivisor"
    r"|Draw(Arrays|(Range)?Elements)(Instanced)?(BaseVertex)?"
    r"|LineWidth|PointSize|Blend(Func(Separate)?|Equation)|Depth(Mask|Func)|ColorMask|CullFace"
    r"|Stencil(Func|Op|Mask)|Polygon(Mode|Offset)|Viewport|Scissor)"
)
# What a pointer parameter leads to, by the command's name. The first that matches counts.
POINTERS = {
    r"glUniform.*": "UNIFORMS",
    r"glBitmap": "BITMAP",
    r"glBuffer.*": "DATA",
    r"gl.*Pointer": "ATTRIBUTES",
    r"glDraw.*": "INDICES",
    r"glGet.*Location": "NAME",
    r"gl(Material|Light).*": "PARAMETER",
    r".*": "VECTOR",
}
COPIED = "VECTOR", "PARAMETER"
# As in the struct module.
FORMATS = {
    **{"GLbyte": "b", "GLshort": "h", "GLint": "i", "GLfloat": "f"},
    **{"GLubyte": "B", "GLushort": "H", "GLuint": "I", "GLdouble": "d"},
}

TABLE = """\
#include <GL/gl.h>

typedef union {{ double real; unsigned long integer; const void *pointer; }} Value;
typedef enum {{ NO_POINTER, {pointers} }} PointerKind;
typedef struct {{
    const char *name;
    const char *kinds;
    PointerKind pointer_kind;
    int pointer_index;
    int type_index;
    int length;
    char element;
    int holds_gil;
    int has_result;
    int (*call)(void *function, const Value *values);
}} Signature;

{callers}

static const Signature signatures[] = {{
{rows}
    {{0}}
}};
"""


def pointer_kind(command: registry.Command) -> str:
    if not any(parameter.is_pointer for parameter in command.parameters):
        return "NO_POINTER"
    return next(kind for names, kind in POINTERS.items() if re.fullmatch(names, command.name))


def length(command: registry.Command) -> int:
    """How many numbers make the vector, or one uniform. 0 for other commands."""
    if pointer_kind(command) not in (*COPIED, "UNIFORMS"):
        return 0
    if matrix := re.search(r"Matrix(\d)", command.name):
        return int(matrix[1]) ** 2
    if digit := re.search(r"\d", command.name):
        return int(digit[0])
    return 16 if "Matrix" in command.name else 4


def member(parameter: registry.Parameter, command: registry.Command) -> str:
    """The member of Value that holds the parameter, or each number of its vector."""
    if parameter.is_pointer and pointer_kind(command) not in COPIED:
        return "pointer"
    return "real" if registry.TYPES[parameter.element_type] in ("float", "double") else "integer"


def caller(command: registry.Command) -> str:
    """A C function that converts Values, where a vector's numbers follow the other arguments."""
    arguments = []
    for index, parameter in enumerate(command.parameters):
        name = member(parameter, command)
        if parameter.is_pointer and name != "pointer":
            numbers = ", ".join(f"v[{index + item}].{name}" for item in range(length(command)))
            arguments.append(f"({parameter.element_type}[]){{{numbers}}}")
        else:
            arguments.append(f"v[{index}].{name}")
    call = f"((__typeof__(&{command.name}))f)({', '.join(arguments)})"
    body = f"{call}; return 0;" if command.result == "void" else f"return {call};"
    return f"static int call_{command.name}(void *f, const Value *v) {{ {body} }}"


def row(command: registry.Command) -> str:
    parameters = command.parameters
    index = next((n for n, parameter in enumerate(parameters) if parameter.is_pointer), -1)
    element = FORMATS.get(parameters[index].element_type) if index >= 0 else None
    types = [n for n, parameter in enumerate(parameters) if parameter.name == "type"]
    fields = (
        f'"{command.name}"',
        '"' + "".join(member(parameter, command)[0] for parameter in parameters) + '"',
        pointer_kind(command),
        index,
        types[0] if types else -1,
        length(command),
        f"'{element}'" if element else 0,
        int(bool(BRIEF.fullmatch(command.name))),
        int(command.result != "void"),
        f"call_{command.name}",
    )
    return f"    {{{', '.join(map(str, fields))}}},"


if __name__ == "__main__":
    commands = registry.load().commands.values()
    hot = [c for c in commands if BRIEF.fullmatch(c.name) or OTHERS.fullmatch(c.name)]
    text = TABLE.format(
        pointers=", ".join(POINTERS.values()),
        callers="\n".join(map(caller, hot)),
        rows="\n".join(map(row, hot)),
    )
    Path(sys.argv[1]).write_text(text)
