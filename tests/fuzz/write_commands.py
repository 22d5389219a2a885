"""Write the C that makes each call of a script, from the registry and the headers."""

import re
from importlib.resources import files
from typing import NamedTuple
from xml.etree import ElementTree

from gl.binding import COMMANDS, DTYPES, EXTENSIONS, GL, LATER_EXTENSIONS, REGISTRY, ROOT, required

HEADERS = ["include/GL/glu.h", "include/swglu.h", "tests/fuzz/host.h"]
PROTOTYPE = re.compile(r"^(\w[\w ]*?[ *])((?:glut?|host)[A-Z]\w+)\(([^)]*)\);", re.M)
# They make or free the objects that every script shares, or take strings.
LEFT_OUT = re.compile("gluNew|gluDelete|gluCheckExtension")
OBJECTS = {"GLUquadric": "quadric", "GLUtesselator": "tess", "GLUnurbs": "nurbs"}
TYPES = {"int": "GLint", "double": "GLdouble"}

EGL_REGISTRY = ElementTree.fromstring((files("glad") / "files" / "egl.xml").read_bytes())
EGL_EXTENSIONS = ["EGL_EXT_device_base", "EGL_KHR_fence_sync", "EGL_KHR_create_context"]
# egl.c opens the displays, and swglGetProcAddress is all that a script would see of the other.
EGL_LEFT_OUT = re.compile("eglGet(Platform)?Display|eglGetProcAddress")
# GL's types stand in for EGL's, whose header need not be installed.
EGL_TYPES = {
    r"EGL(Display|Context|Surface|Sync|SyncKHR|Image|DeviceEXT)": "EglHandle",
    r"EGL(Attrib|Config|ClientBuffer|Native\w+Type)": "GLintptr",
    r"EGLTime(KHR)?": "GLuint64",
    r"EGL(int|Boolean)": "GLint",
    r"EGLenum": "GLenum",
}
TYPES["EglHandle"] = "GLintptr"

PREAMBLE = """\
#include "script.h"
typedef intptr_t EglHandle;
#ifdef __clang__ /* optimising so many functions takes longer than any test gains by it */
#pragma clang optimize off
#else
#pragma GCC optimize "O0"
#endif"""

IMAGE = "image_bytes({use}, {dimensions}, width, {height}, {depth}, format, type)"
BITS = "buffered({a}, image_bytes({use}, 2, SIZE, 1, GL_COLOR_INDEX, GL_BITMAP), {use})"
# By command and parameter: the C for a pointer whose size the registry does not give.
POINTERS = {
    r"glBitmap bitmap": BITS.replace("SIZE", "width, height"),
    r".*PolygonStipple mask": BITS.replace("SIZE", "32, 32"),
    r"glGetTexImage pixels": "buffered({a}, texture_bytes(target, level, format, type), {use})",
    r"glGetCompressedTexImage img": "buffered({a}, compressed_bytes(target, level), {use})",
    r"glCompressed.* data": "buffered({a}, imageSize, {use})",
    r"glClearBuffer(Sub)?Data data": (
        "memory({a}, type_bytes(type) * values_in_pixel(format, type), {use})"
    ),
    r".* pixels": "buffered({a}, " + IMAGE + ", {use})",
    r"gluBuild.* data": "memory({a}, " + IMAGE + ", {use})",
    r"gluScaleImage data(?P<end>In|Out)": (
        "memory({a}, image_bytes({use}, 2, width{end}, height{end}, 1, format, type{end}), {use})"
    ),
    r"glPixelMap.* values": "buffered({a}, (double)mapsize * {bytes}, {use})",
    r"glGetPixelMap.* values": "buffered({a}, 256 * {bytes}, {use})",
    r"glGet.*Pointerv (params|pointer)": "memory({a}, sizeof(void *), INPUT)",  # addresses vary
    r".* pointer": "array_memory({a}, stride)",
    r"glMultiDrawElements indices": "index_memories({a}, count, type, drawcount, NULL)",
    r"glMulti.*BaseVertex indices": "index_memories({a}, count, type, drawcount, &given[5])",
    r".*BaseVertex.* indices": "index_memory({a}, count, type, basevertex)",
    r".* indices": "index_memory({a}, count, type, 0)",
    r"glShaderSource length": "length_memory({a}, string, count)",
    r".* (string|varyings)": "string_memories({a}, count)",
    r".* uniformNames": "string_memories({a}, uniformCount)",
    r"gl(Debug|Object|Push).* (buf|label|message)": "string_memory({a}, length)",
    r"gl.*(Location|Index|Indexed) (name|uniformBlockName)": "string_memory({a}, -1)",
    r".* (ptr|userParam)": "(void *)integer(({a})->number)",
    r"egl.* attrib_list": "attribute_memory({a}, {bytes})",
    r"egl.* native_(window|pixmap)": "NULL",
    r"eglQueryDisplayAttribEXT value": "memory({a}, {bytes}, INPUT)",
    r"gl(Feedback|Select)Buffer buffer": "memory({a}, 4.0 * size, KEPT_OUTPUT)",
    r"glCallLists lists": "memory({a}, n * type_bytes(type), {use})",
    r"glu(Tess|NurbsCallback).* data": "(void *){a}",
}
# Likewise, how many values a pointer has.
COUNTS = {
    r"glGetMap.* v": "30 * 30 * 4",
    r"glGet\w+v data|glGetUniform\w+v params|glu.* (model|projection)": "16",
    r"glGetActiveUniformBlockiv params": "256",
    r"glGetActiveUniformsiv params|glGetUniformIndices uniformIndices": "uniformCount",
    r"glGetMultisamplefv val": "2",
    r"glGet.* params|glu.* viewport": "4",
    r".* params?": "parameter_count(pname)",
    r"glClearBuffer.* value": "parameter_count(buffer)",
    r"egl.* configs": "config_size",
    r"egl.* devices": "max_devices",
    r"glMap1. points": "control_count(target, order, stride, 1, 0)",
    r"glMap2. points": "control_count(target, uorder, ustride, vorder, vstride)",
    r"gluPwlCurve points": "control_count(type, count, stride, 1, 0)",
    r"gluNurbsCurve control": "control_count(type, (double)knotCount - order, stride, 1, 0)",
    r"gluNurbsSurface control": (
        "control_count(type, (double)sKnotCount - sOrder, sStride, "
        "(double)tKnotCount - tOrder, tStride)"
    ),
    r"glu.* (?P<start>k|sK|tK)nots": "{start}notCount",
    r"glu.* (position|offset)": "3",
    r"(glu|egl).*": "1",
}
INSTANCES = "need_instances(count, instancecount, {})"
# By command: what keeps a call within the caller's arrays, and quick.
CONDITIONS = {
    r"glDrawArrays": "need_vertices(first, count)",
    r"glDrawArraysInstanced": "need_vertices(first, count), " + INSTANCES.format(0),
    r"glDrawArrays.*BaseInstance": "need_vertices(first, count), "
    + INSTANCES.format("baseinstance"),
    r"glDrawElements.*BaseInstance": INSTANCES.format("baseinstance"),
    r"glDrawElementsInstanced.*": INSTANCES.format(0),
    r"glGenSamplers": "need(count < 300)",
    r"glArrayElement": "need_vertices(i, 1)",
    r"glMultiDrawArrays": "need_vertex_runs(first, count, drawcount)",
    r"glEvalMesh1": "need((double)i2 - i1 < 999)",
    r"glEvalMesh2": "need((double)i2 - i1 < 30 && (double)j2 - j1 < 30)",
    r"glGenLists": "need(range < 999 || range > 1 << 24)",
    r"glGen[A-Z].*s|glCallLists": "need(n < 300)",
    r"glut?.*(Sphere|Cone|Cylinder)": "need(slices < 40 && stacks < 40)",
    r"glu.*Disk": "need(slices < 40 && loops < 40)",
    r"glut.*Torus": "need(sides < 40 && rings < 40)",
    r"glut.*Sponge": "need(levels < 4)",
}
# The registry's groups, for parameters that it does not describe.
GROUPS = {
    "format": "PixelFormat",
    "type": "PixelType",
    "typeIn": "PixelType",
    "typeOut": "PixelType",
    "target": "TextureTarget",
    "internalFormat": "InternalFormat",
    "buffer_target": "BufferTargetARB",
    "shader_type": "ShaderType",
}


class Parameter(NamedTuple):
    declaration: str
    length: str = ""
    group: str = ""

    @property
    def name(self):
        return re.search(r"\w+$", self.declaration)[0]

    @property
    def type(self):
        word = self.declaration.removeprefix("const ").split()[0]
        return TYPES.get(word, word)

    @property
    def element(self):
        if self.type.startswith("GLchar"):
            return "s1"
        return DTYPES[self.type].str[1:] if self.type in DTYPES and self.type != "void" else ""

    @property
    def is_pointer(self):
        return "*" in self.declaration


def gl_commands():
    """(result, name, parameters). Aliases and their originals are the same code."""
    early = set(required("command", EXTENSIONS, "1.5"))
    for command in REGISTRY.find("commands"):
        name, alias = command.findtext("proto/name"), command.find("alias")
        originals = early if name in early else COMMANDS  # scripts keep the names of 1.5
        if name in COMMANDS and (alias is None or alias.get("name") not in originals):
            parameters = [
                Parameter("".join(p.itertext()), p.get("len", ""), p.get("group", ""))
                for p in command.iterfind("param")
            ]
            yield "".join(command.find("proto").itertext()).removesuffix(name), name, parameters


def egl_names(kind):
    parts = EGL_REGISTRY.findall("feature")
    parts += [e for e in EGL_REGISTRY.iter("extension") if e.get("name") in EGL_EXTENSIONS]
    return {item.get("name") for part in parts for item in part.iterfind(f"require/{kind}")}


def in_gl_types(element):
    text = "".join(element.itertext())
    for pattern, replacement in EGL_TYPES.items():
        text = re.sub(rf"\b{pattern}\b", replacement, text)
    return text


def egl_commands():
    wanted = egl_names("command")
    for command in EGL_REGISTRY.find("commands"):
        name = command.findtext("proto/name")
        if name in wanted and not EGL_LEFT_OUT.match(name):
            parameters = [Parameter(in_gl_types(p)) for p in command.iterfind("param")]
            named = r"GLenum|.* \*?(attribute|name|attrib_list|engine|readdraw|buffer)$"
            parameters = [
                p._replace(group="Egl") if re.match(named, p.declaration) else p for p in parameters
            ]
            yield in_gl_types(command.find("proto")).removesuffix(name), name, parameters


def egl_constants():
    wanted = egl_names("enum")
    values = {e.get("name"): e.get("value") for e in EGL_REGISTRY.iterfind("enums/enum")}
    return {name: values[name] for name in wanted if re.fullmatch(r"0x\w{1,8}", values[name])}


def header_commands(text):
    for result, name, declarations in PROTOTYPE.findall(text):
        parameters = [Parameter(d.strip()) for d in declarations.split(",") if d != "void"]
        if not LEFT_OUT.match(name):
            yield result, name, [p._replace(group=group_of(name, p)) for p in parameters]


def group_of(command, parameter):
    if re.match("gluNurbs(Curve|Surface)", command) and parameter.name == "type":
        return "MapTarget"
    if parameter.name in GROUPS and not re.match("gluPwl|gluNext", command):
        return GROUPS[parameter.name]
    return "Glu" if parameter.type == "GLenum" else ""


def look_up(table, key, **fields):
    for pattern, template in table.items():
        if found := re.fullmatch(pattern, key):
            return template.format(**fields, **found.groupdict())
    return None


def pointer(command, parameter, argument, names):
    use = "INPUT" if "const" in parameter.declaration else "OUTPUT"
    size, key = DTYPES[parameter.type].itemsize, f"{command} {parameter.name}"
    extent = {name: name if name in names else 1 for name in ("height", "depth")}
    dimensions = 3 if "depth" in names else 2
    known = look_up(POINTERS, key, a=argument, use=use, bytes=size, dimensions=dimensions, **extent)
    count = known or look_up(COUNTS, key) or parameter.length
    return known or f"memory({argument}, (double){count} * {size}, {use})"


def function(result, name, parameters):
    """Volatile, so that no conversion slips into the floating-point mode of the call."""
    scripted = [p for p in parameters if p.type not in OBJECTS]
    names, numbers, pointers = [p.name for p in scripted], [], []
    for i, parameter in enumerate(scripted):
        number = f"given[{i}].number"
        if parameter.is_pointer:
            pointers.append(
                f"void *{parameter.name} = {pointer(name, parameter, f'&given[{i}]', names)}"
            )
            if name.startswith("glu"):
                pointers.append(f"need({parameter.name} != NULL)")
        elif parameter.type in ("_GLUfuncptr", "GLDEBUGPROC"):
            numbers.append(f"{parameter.declaration} = {number} ? (void *)ignore : NULL")
        elif parameter.type == "GLsync":
            numbers.append(f"{parameter.declaration} = (GLsync)integer({number})")
        elif parameter.declaration.startswith("EglHandle"):
            numbers.append(f"volatile {parameter.declaration} = egl_handle({number})")
        else:
            value = number if parameter.element[0] == "f" else f"integer({number})"
            numbers.append(f"volatile {parameter.declaration} = {value}")
    callee = name
    if name.startswith("egl"):  # libswgl.so does not export these
        declarations = ", ".join(p.declaration for p in parameters) or "void"
        callee = f'(({result} (*)({declarations}))swglGetProcAddress("{name}"))'
    call = f"{callee}({', '.join(OBJECTS.get(p.type, p.name) for p in parameters)})"
    if name.startswith("eglCreate"):
        call = f"keep_egl_handle({call})"
    elif result.strip() not in ("void", "EglHandle") and "*" not in result:
        call = f"{result} result = {call}; observe(&result, sizeof result)"
    body = "; ".join([*numbers, *pointers, look_up(CONDITIONS, name) or ""])
    body += f"; if (begin_call()) {{ {call}; end_call(); }}"
    return f"static void call_{name}(const Argument *given) {{ {body} }}"


def describe(parameter, groups):
    kind = "f" if parameter.element.startswith("f") else "i"
    kind = "p" if parameter.is_pointer else "a" if parameter.name in ("param", "value") else kind
    count = len(groups.get(parameter.group, []))
    return f"{{'{kind}', \"{parameter.element}\", {parameter.group if count else 0}, {count}}}"


def source():
    headers = "".join((ROOT / name).read_text() for name in HEADERS)
    enums = required("enum", EXTENSIONS + LATER_EXTENSIONS, "3.3")
    constants = {name: GL[name[3:]] & 0xFFFFFFFF for name in enums}
    groups = {}
    for enum in REGISTRY.iterfind("enums/enum[@group]"):
        if enum.get("name") in constants:
            for group in enum.get("group").split(","):
                groups.setdefault(group, []).append(enum.get("name"))
    glu = dict(re.findall(r"^#define (GLU_\w+) (\d+)$", headers, re.M))
    groups["Glu"] = [name for name in glu if not re.search(r"(ERROR|_)\d+$", name)]
    egl = egl_constants()
    groups["Egl"] = [*sorted(egl), *["0", "1", "2", "3", "4", "8", "24", "33", "-1"] * 10]
    constants |= glu | egl

    commands = [*gl_commands(), *egl_commands(), *header_commands(headers)]
    commands.sort(key=lambda command: command[1])
    lines = [PREAMBLE, *(function(*command) for command in commands)]
    for group in sorted({p.group for *_, parameters in commands for p in parameters} & set(groups)):
        choices = ", ".join(f'"{name}"' for name in groups[group])
        lines.append(f"static const char *const {group}[] = {{{choices}}};")
    lines.append("const Command commands[] = {")
    for _, name, parameters in commands:
        described = [describe(p, groups) for p in parameters if p.type not in OBJECTS]
        table = f"(const Parameter[]){{{', '.join(described)}}}" if described else "NULL"
        lines.append(f'{{"{name}", call_{name}, {len(described)}, {table}}},')
    lines.append("};\nconst Constant constants[] = {")
    lines += [f'{{"{name}", {value}}},' for name, value in sorted(constants.items())]
    lines.append(
        f"}};\nconst int command_count = {len(commands)}, constant_count = {len(constants)};"
    )
    return "\n".join(lines) + "\n"
