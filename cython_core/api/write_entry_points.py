"""Write the exported GL functions, in Cython.

Each converts its arguments to those of its handler, records the call if a display list is being
compiled, refuses it between glBegin and glEnd, and calls the handler.
"""

import re
import sys
from pathlib import Path

import handlers
import registry
from handlers import Handler
from registry import Command, Parameter

# Section 5.4: executed at once, even while a list is compiled.
NEVER_LISTED = re.compile(
    r"gl(Get|Is|Gen|Delete|Are|.*Pointer|.*Client|.*Buffer(Sub)?Data|(Un)?[mM]apBuffer|Flush|Finish"
    r"|Bind(?!Texture|Sampler)|Framebuffer|Renderbuffer|Check|Interleaved|(Un)?[lL]ockArrays"
    r"|Create|Attach|Detach|ShaderSource|Compile|Link|Validate|TransformFeedbackVaryings"
    r"|FenceSync|.*Debug|Object(Ptr)?Label|PixelStore|TexStorage|TexBuffer"
    r"|.*VertexAttrib(Array|Divisor)|PrimitiveRestartIndex"
    r"|ReadPixels|RenderMode|SelectBuffer|FeedbackBuffer|NewList|EndList)"
)
ATTRIBUTES = "Vertex|Normal|Color|SecondaryColor|Index|FogCoord|EdgeFlag|TexCoord|MultiTexCoord"
RECORD_THEMSELVES = re.compile(
    rf"gl(({ATTRIBUTES})P?|VertexAttrib(I|P|4N)?|Material|Begin|End|ArrayElement"
    r"|(Multi)?Draw(Arrays|(Range)?Elements).*)$"
)
# Section 2.6.3. Those that record themselves see to it themselves.
ALLOWED_AFTER_BEGIN = re.compile(r"gl(EvalCoord|EvalPoint|CallList)")
# Given floats, they compute nothing, and are called too often to change the floating-point mode.
ONLY_COPY = re.compile(rf"gl({ATTRIBUTES})$")
# With no current context, these warn. Others are often called on purpose, to probe or to clean up.
DRAWS = re.compile(
    r"gl(Clear$|ClearBuffer|Begin$|Rect|(Multi)?Draw(?!Buffer)|CallList|Bitmap|(Read|Copy)Pixels|Blit)"
)
NORMALIZED = {"glColor", "glSecondaryColor", "glNormal", "glVertexAttrib4N"}
# While work is counted, these are checked for the causes of a blank frame, and all that changes
# pixels has a place in a pixel's history.
DRAWS_PRIMITIVES = re.compile(r"gl(Begin$|Rect|(Multi)?Draw(Arrays|(Range)?Elements))")
CHANGES_PIXELS = re.compile(
    DRAWS_PRIMITIVES.pattern
    + r"|gl(End$|Clear$|ClearBuffer|Bitmap|(Draw|Copy)Pixels|Blit|Accum|EvalMesh)"
)

# How a display list copies what a pointer argument points to.
PIXELS = "capture_pixels(gl, extent_of({}), format, type, pixels)"
BITS = "capture_pixels(gl, extent_of(2, {}, 1), GL_COLOR_INDEX, GL_BITMAP, data)"
CAPTURES = {
    "glBitmap": {"data": BITS.format("width, height")},
    "glPolygonStipple": {"data": BITS.format("32, 32")},
    "glDrawPixels": {"pixels": PIXELS.format("2, width, height, 1")},
    "glTexImage": {"pixels": PIXELS.format("dimensions, width, height, depth")},
    "glTexSubImage": {"pixels": PIXELS.format("dimensions, width, height, depth")},
    "glCompressedTexImage": {"data": "capture_bytes(gl, image_size, 1, data)"},
    "glCompressedTexSubImage": {"data": "capture_bytes(gl, image_size, 1, data)"},
    "glPixelMap": {
        "values": "capture_bytes("
        "gl, size * (0 <= size <= 256) * size_of(number), size_of(number), values)"
    },
    "glMap1": {"points": "capture_control_points(gl, target, points, number, stride, order, 4, 1)"},
    "glMap2": {
        "points": "capture_control_points("
        "gl, target, points, number, u_stride, u_order, v_stride, v_order)"
    },
    "glClearBuffer": {"values": "capture(gl, values, 16 if buffer == GL_COLOR else 4)"},
    "glDrawBuffers": {"buffers": "capture(gl, buffers, 4 * count if 0 < count <= 8 else 0)"},
    "glCallLists": {"names": "capture(gl, names, <int64_t>count * size_of_list_name(type))"},
    "glUniform": {"values": "capture(gl, values, <int64_t>4 * count * columns * rows)"},
    "glPrioritizeTextures": {
        "names": "capture(gl, names, <int64_t>4 * count)",
        "priorities": "capture(gl, priorities, <int64_t>4 * count)",
    },
}

NUMBER_TYPES = {
    "GLbyte": "INT8",
    "GLubyte": "UINT8",
    "GLboolean": "UINT8",
    "GLshort": "INT16",
    "GLushort": "UINT16",
    "GLint": "INT32",
    "GLuint": "UINT32",
    "GLfloat": "FLOAT32",
    "GLdouble": "FLOAT64",
    "GLint64": "INT64",
    "GLuint64": "INT64",
}
ONE_BY_DEFAULT = {"w", "q", "alpha", "height", "depth"}

PREAMBLE = """\
from libc.stdint cimport *
from GL.gl cimport *
from runtime.numbers cimport *
from runtime.float_mode cimport enter_float_mode, leave_float_mode, use_only_from_here
from state.pixels.client_pixels cimport capture_bytes, capture_pixels, extent_of
from state.context.context cimport *
from state.context.guards cimport *
from state.context.no_context cimport warn_of_no_context
from state.context.values cimport *
from state.debug.diagnostics cimport diagnose_draw
from state.debug.history cimport after_drawing, before_drawing
from state.fixed_function.evaluators cimport capture_control_points
from state.lists.lists cimport size_of_list_name
from state.lists.recording cimport *
from state.textures.textures cimport find_proxy_target
"""


def recording(handler: Handler) -> str:
    """The operation that stands for a call in a list, and the functions that make and replay it."""
    name, captures = handler.name, CAPTURES.get(handler.command, {})
    fields = "".join(f"    {p.type} {p.name}\n" for p in handler.parameters)
    stores = "".join(
        f"        saved.{p.name} = "
        + (f"<{p.type}>{captures[p.name]}\n" if p.is_pointer else f"{p.name}\n")
        for p in handler.parameters
    )
    arguments = "".join(f", saved.{p.name}" for p in handler.parameters)
    return f"""
cdef struct Saved_{name}:
    Operation header
{fields}
cdef void replay_{name}(Context* gl, const void* operation) noexcept nogil:
    cdef const Saved_{name}* saved = <Saved_{name}*>operation
    gl.call = "{handler.command}"
    if {guard(handler)}:
        {name}(gl{arguments})

cdef void record_{name}({handler.parameter_list}) noexcept nogil:
    cdef Saved_{name}* saved = <Saved_{name}*>record(gl, replay_{name}, sizeof(Saved_{name}))
    if saved != NULL:
        pass
{stores}"""


def guard(handler: Handler) -> str:
    is_free = RECORD_THEMSELVES.match(handler.command) or ALLOWED_AFTER_BEGIN.match(handler.command)
    return "True" if is_free else "outside_begin(gl)"


def dispatch(handler: Handler) -> str:
    """What all of a handler's variants share."""
    name = handler.name
    arguments = "".join(f", {p.name}" for p in handler.parameters)
    code = f"\ncdef extern {handler.result} {name}({handler.parameter_list}) noexcept nogil\n"
    body = ""
    if not NEVER_LISTED.match(handler.command) and not RECORD_THEMSELVES.match(handler.command):
        is_image = re.match("gl(Compressed)?TexImage", handler.command)
        code += recording(handler)
        body = f"""\
    if is_recording(gl){" and find_proxy_target(target) < 0" if is_image else ""}:
        record_{name}(gl{arguments})
        if not is_executing(gl):
            return
"""
    if handler.result == "void":
        body += f"    if {guard(handler)}:\n        {name}(gl{arguments})\n"
    else:
        body += f"    return {name}(gl{arguments}) if {guard(handler)} else <{handler.result}>0\n"
    signature = f"{handler.result} do_{name}({handler.parameter_list})"
    return f"{code}\ncdef inline {signature} noexcept nogil:\n{body}"


def spread(command: Command, handler: Handler) -> list[Parameter]:
    """The command's arguments, with a vector's values one by one if the handler takes them so."""
    if any(p.is_pointer or p.type in ("Values", "Matrix") for p in handler.parameters):
        return list(command.parameters)
    digit = re.search(r"\d", command.name)
    count = int(digit[0]) if digit else 2 if handler.command == "glRect" else 1
    if handler.takes("components"):  # all are packed in one value
        count = 1
    return [
        Parameter(p.element_type, f"{p.name}[{i}]") if p.is_pointer else p
        for p in command.parameters
        for i in range(count if p.is_pointer else 1)
    ]


def convert(given: Parameter, wanted: Parameter, command: Command, handler: Handler) -> str:
    number = NUMBER_TYPES.get(given.element_type)
    if wanted.type == "Answer*":
        return "&answer"
    if wanted.type == "Matrix":
        return f"read_matrix({given.name}, {number})"
    if wanted.type == "Values" and given.is_pointer:
        count = "4" if command.name == "glClipPlane" else "length_of(pname)"
        return f"read_values({given.name}, {number}, {count})"
    if wanted.type == "Values":
        return f"read_values(&{given.name}, {number}, 1)"
    if handler.command in NORMALIZED and wanted.type == "float" and number != "FLOAT32":
        return f"as_fraction({given.name}, {number})"
    return f"<{wanted.type}>{given.name}"


def arguments_for(command: Command, handler: Handler) -> list[str]:
    given = spread(command, handler)
    by_name = {re.sub("([A-Z])", r"_\1", p.name).lower(): p for p in command.parameters}
    arguments = []
    for position, wanted in enumerate(handler.parameters):
        source = next(iter(given[position:]), None)
        if handler.takes("dimensions"):
            source = by_name.get(wanted.name)
        if wanted.name == "dimensions":
            arguments.append(command.name[-2])
        elif wanted.name == "components":
            arguments.append(re.findall(r"\d", command.name)[0])
        elif wanted.type == "NumberType":
            arguments.append(NUMBER_TYPES[given[-1].element_type])
        elif source is None:
            default = str(int(wanted.name in ONE_BY_DEFAULT))
            arguments.append("NULL" if wanted.is_pointer else default)
        else:
            arguments.append(convert(source, wanted, command, handler))
    return arguments


def uniform_call(command: Command, handler: Handler) -> list[str]:
    """The statements of a glUniform*, which all become a count of vectors or matrices."""
    sizes = re.findall(r"\d", command.name)
    last = command.parameters[-1]
    shape = f"{NUMBER_TYPES[last.element_type]}, 1, {sizes[0]}, False"
    if "Matrix" in command.name:
        shape = f"FLOAT32, {sizes[0]}, {sizes[-1]}, transpose"
    if last.is_pointer:
        return [f"do_{handler.name}(gl, location, count, {shape}, {last.name})"]
    return [
        f"cdef {last.type} values[{sizes[0]}]",
        *(f"values[{i}] = {p.name}" for i, p in enumerate(command.parameters[1:])),
        f"do_{handler.name}(gl, location, 1, {shape}, values)",
    ]


def inspected(command: Command, call: str) -> list[str]:
    """A call, between the hooks of the debugging tools if it draws."""
    if not CHANGES_PIXELS.match(command.name):
        return [call]
    before = ["if gl.queue.counting:", "    before_drawing(gl)"]
    if DRAWS_PRIMITIVES.match(command.name):
        before.append(f"    diagnose_draw(gl, {'Draw' in command.name})")
    return [*before, call, "if gl.queue.counting:", "    after_drawing(gl)"]


def signature_of(command: Command) -> str:
    return (
        f"\ncdef extern {command.result} {command.name}({command.parameter_list}) noexcept nogil:"
    )


def definition(command: Command, lines: list[str]) -> str:
    return signature_of(command) + "".join(f"\n    {line}" for line in lines) + "\n"


def entry_point(command: Command, handler: Handler, is_legacy: bool) -> str:
    returns = command.result != "void"
    lines = ["cdef Context* gl = current_context()"]
    if returns:
        lines.append(f"cdef {command.result} result = <{command.result}>0")
    if handler.takes("answer"):
        out = command.parameters[-1]
        lines.append(
            f"cdef Answer answer = Answer(<char*>{out.name}, {NUMBER_TYPES[out.element_type]})"
        )
    leave = "return result" if returns else "return"
    lines.append("if gl == NULL:")
    if DRAWS.match(command.name):
        lines.append(f'    warn_of_no_context("{command.name}")')
    lines += [f"    {leave}", f'gl.call = "{command.name}"']
    if is_legacy:
        lines += ["if not require_compatibility(gl):", f"    {leave}"]
    if not handler.takes("dimensions") and not any(
        p.is_pointer and p.type != "Answer*" for p in handler.parameters
    ):
        for pointer in (p for p in command.parameters if p.is_pointer):
            lines += [f"if not require_pointer(gl, {pointer.name}):", f"    {leave}"]
    if handler.command == "glUniform":
        return definition(command, lines + uniform_call(command, handler))
    call = f"do_{handler.name}({', '.join(['gl', *arguments_for(command, handler)])})"
    call = f"result = <{command.result}>{call}" if returns else call
    if ONLY_COPY.match(handler.command) and re.search(r"fv?$", command.name):
        lines.append(call)
    else:
        numbers = [p for p in command.parameters if p.type in NUMBER_TYPES]
        lines.append("cdef unsigned float_mode = enter_float_mode()")
        lines += [f"use_only_from_here({number.name})" for number in numbers]
        lines += [*inspected(command, call), "leave_float_mode(float_mode)", leave]
    return definition(command, lines)


def alias(command: Command) -> str:
    call = f"{command.alias_of}({', '.join(p.name for p in command.parameters)})"
    return f"{signature_of(command)}\n    {'' if command.result == 'void' else 'return '}{call}\n"


def module() -> str:
    gl, known = registry.load(), handlers.load()
    commands = gl.commands
    aliases = [command for command in commands.values() if command.alias_of in commands]
    served = {c: handlers.find(known, c.name) for c in commands.values() if c not in aliases}
    parts = [PREAMBLE, *map(dispatch, dict.fromkeys(served.values()))]
    parts += [
        entry_point(command, handler, command.name in gl.removed_from_core)
        for command, handler in served.items()
    ]
    return "".join([*parts, *map(alias, aliases)])


if __name__ == "__main__":
    output, text = Path(sys.argv[1]), module()
    if not output.exists() or output.read_text() != text:  # or it would be compiled again
        output.write_text(text)
