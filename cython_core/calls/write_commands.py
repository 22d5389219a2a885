"""Write the table of the commands that Python calls most, each with a typed way to call it."""

import re
import sys
from pathlib import Path

import registry

# These are too short to be worth releasing the GIL for.
PER_VERTEX = re.compile(
    r"gl(Vertex|(Secondary)?Color|Normal|(Multi)?TexCoord|EvalCoord)\d(u?[bsi]|[fd])v?"
    r"|gl(FogCoord[fd]|Index[sifd]|EdgeFlag|ArrayElement|VertexAttrib\d[sfd]v?)"
)
OTHERS = re.compile(
    r"gl(Begin|End|CallList|Rect[sifd]|(Raster|Window)Pos\d[sifd]v?|Bitmap"
    r"|(Translate|Rotate|Scale|LoadMatrix|MultMatrix)[fd]|MatrixMode|LoadIdentity|Ortho|Frustum"
    r"|(Push|Pop)(Matrix|Attrib|Name)|LoadName|(Material|Light)[fi]v?|Tex(Env|Parameter)[fi]"
    r"|Bind(Texture|Buffer(Base|Range)?|VertexArray|Sampler|(Frame|Render)buffer)|ActiveTexture"
    r"|(En|Dis)able(ClientState|VertexAttribArray)?|UseProgram|Get(Uniform|Attrib)Location"
    r"|Uniform(\d(f|u?i)v?|Matrix\dfv)|Buffer(Sub)?Data"
    r"|(Vertex|Color|Normal|TexCoord|VertexAttribI?)Pointer|VertexAttribDivisor"
    r"|Draw(Arrays|(Range)?Elements)(Instanced)?(BaseVertex)?"
    r"|LineWidth|PointSize|BlendFunc|Depth(Mask|Func)|CullFace|Viewport|Scissor)"
)
# What a pointer parameter leads to, by the command's name. The first that matches counts.
POINTERS = {
    r"glUniform.*": "UNIFORMS",
    r"glBitmap": "BITMAP",
    r"glBuffer.*": "DATA",
    r"gl.*Pointer|glDraw.*": "OFFSET",
    r"glGet.*Location": "NAME",
    r".*": "VECTOR",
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
    if pointer_kind(command) not in ("VECTOR", "UNIFORMS"):
        return 0
    if matrix := re.search(r"Matrix(\d)", command.name):
        return int(matrix[1]) ** 2
    if digit := re.search(r"\d", command.name):
        return int(digit[0])
    return 16 if "Matrix" in command.name else 4


def member(parameter: registry.Parameter, command: registry.Command) -> str:
    """The member of Value that holds the parameter, or each number of its vector."""
    if parameter.is_pointer and pointer_kind(command) != "VECTOR":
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
    formats = {"GLfloat": "'f'", "GLint": "'i'", "GLuint": "'I'"}  # as in the struct module
    fields = (
        f'"{command.name}"',
        '"' + "".join(member(parameter, command)[0] for parameter in parameters) + '"',
        pointer_kind(command),
        index,
        length(command),
        formats.get(parameters[index].element_type, 0) if index >= 0 else 0,
        int(bool(PER_VERTEX.fullmatch(command.name))),
        int(command.result != "void"),
        f"call_{command.name}",
    )
    return f"    {{{', '.join(map(str, fields))}}},"


if __name__ == "__main__":
    commands = registry.load().commands.values()
    hot = [c for c in commands if PER_VERTEX.fullmatch(c.name) or OTHERS.fullmatch(c.name)]
    text = TABLE.format(
        pointers=", ".join(POINTERS.values()),
        callers="\n".join(map(caller, hot)),
        rows="\n".join(map(row, hot)),
    )
    Path(sys.argv[1]).write_text(text)
