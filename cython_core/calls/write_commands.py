"""Write the table of the commands that Python calls most, each with a typed way to call it."""

import re
import sys
from pathlib import Path

import registry

# These are too short to be worth releasing the GIL for.
PER_VERTEX = re.compile(
    r"gl(Vertex|(Secondary)?Color|Normal|(Multi)?TexCoord|EvalCoord)\d(u?[bsi]|[fd])v?"
    r"|gl(FogCoord[fd]|Index[sifd]|EdgeFlag|ArrayElement)"
)
OTHERS = re.compile(
    r"gl(Begin|End|CallList|DrawArrays|Rect[sifd]|(Raster|Window)Pos\d[sifd]v?|Bitmap"
    r"|(Translate|Rotate|Scale|LoadMatrix|MultMatrix)[fd]|MatrixMode|LoadIdentity|Ortho|Frustum"
    r"|(Push|Pop)(Matrix|Attrib|Name)|LoadName|(Material|Light)[fi]v?|Tex(Env|Parameter)[fi]"
    r"|Bind(Texture|Buffer)|ActiveTexture|(En|Dis)able(ClientState)?"
    r"|LineWidth|PointSize|BlendFunc|DepthMask)"
)

TABLE = """\
#include <GL/gl.h>

typedef union {{ double real; unsigned long integer; const void *pointer; }} Value;
typedef struct {{
    const char *name;
    const char *kinds;
    int array_length;
    int holds_gil;
    void (*call)(void *function, const Value *values);
}} Signature;

{callers}

static const Signature signatures[] = {{
{rows}
    {{0}}
}};
"""


def array_length(command: registry.Command) -> int:
    """How many numbers the last parameter points to: 0 if it is not such an array."""
    if digit := re.search(r"(\d)\w+v$", command.name):
        return int(digit[1])
    if re.search("Matrix[fd]$", command.name):
        return 16
    return 4 if command.name.endswith("v") else 0


def member(parameter: registry.Parameter, length: int) -> str:
    """The member of Value that holds the parameter, or each number of its array."""
    if parameter.is_pointer and not length:
        return "pointer"
    return "real" if registry.TYPES[parameter.element_type] in ("float", "double") else "integer"


def caller(command: registry.Command) -> str:
    """A C function that converts Values, where an array's numbers follow the other arguments."""
    length = array_length(command)
    arguments = []
    for index, parameter in enumerate(command.parameters):
        name = member(parameter, length)
        if parameter.is_pointer and length:
            numbers = ", ".join(f"v[{index + item}].{name}" for item in range(length))
            arguments.append(f"({parameter.element_type}[]){{{numbers}}}")
        else:
            arguments.append(f"v[{index}].{name}")
    call = f"((__typeof__(&{command.name}))f)({', '.join(arguments)})"
    return f"static void call_{command.name}(void *f, const Value *v) {{ {call}; }}"


def row(command: registry.Command) -> str:
    length = array_length(command)
    kinds = "".join(member(parameter, length)[0] for parameter in command.parameters)
    holds_gil = int(bool(PER_VERTEX.fullmatch(command.name)))
    return f'    {{"{command.name}", "{kinds}", {length}, {holds_gil}, call_{command.name}}},'


if __name__ == "__main__":
    commands = registry.load().commands.values()
    hot = [c for c in commands if PER_VERTEX.fullmatch(c.name) or OTHERS.fullmatch(c.name)]
    text = TABLE.format(callers="\n".join(map(caller, hot)), rows="\n".join(map(row, hot)))
    Path(sys.argv[1]).write_text(text)
