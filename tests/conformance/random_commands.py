"""Any command with any arguments, mostly of the right kind, for their errors and their state."""

import re
from collections import defaultdict

from gl.binding import GL, PROTOTYPES, REGISTRY

from .calls import Array, Out
from .scope import COMMANDS, STATES
from .scope import ENUMS as KNOWN

ENUMS = sorted({int(value): value for value in reversed(KNOWN.values())}.values())
GROUPS = defaultdict(list)
for _enum in REGISTRY.iterfind("enums/enum[@group]"):
    if _enum.get("name") in KNOWN:
        for _group in _enum.get("group").split(","):
            GROUPS[_group].append(KNOWN[_enum.get("name")])
GROUP_OF = {
    command.findtext("proto/name")[2:]: [p.get("group") for p in command.iterfind("param")]
    for command in REGISTRY.find("commands")
}
# These would read memory that they are not given, or their answers are the implementation's own.
LEFT_OUT = re.compile(
    r"gl(Gen[A-Z]|Begin$|NewList|Eval|MultiDrawElements|Draw(Range)?Elements|ArrayElement|.*DrawArrays|GetString"
    r"|Get\w*Pointerv|Get(Boolean|Integer|Float|Double)v|GetTexImage|ReadPixels|GetBufferSubData)"
)
FAMILIES = defaultdict(list)
for _name in PROTOTYPES:
    if _name[2:] in COMMANDS and not LEFT_OUT.match(_name):
        FAMILIES[re.sub(r"[1-4]?(u?[bsi]|f|d)?v?(ARB|EXT)?$", "", _name)].append(_name[2:])
CHANGES = [
    call
    for state in STATES
    for call in state.changes
    if not LEFT_OUT.match("gl" + call[0]) and call[0] not in ("SelectBuffer", "FeedbackBuffer")
]
LONG_PARAMETER = re.compile(
    "AMBIENT|DIFFUSE|SPECULAR\\b|EMISSION|POSITION|DIRECTION|INDEXES|_PLANE\\b|DISTANCE_ATT"
    "|(FOG|ENV|BORDER)_COLOR"
)
SHADER_UNITS = range(GL.TEXTURE8, GL.TEXTURE0 + 256)
MEMORY = 2**17  # bytes: more than the largest image that small integers can describe


def number(case, dtype):
    if dtype.kind == "f":
        return case.pick(0, 1, 1, 2, -1, 0.25, 0.75, 3.25, -0.25, 100)
    least = 0 if dtype.kind == "u" else -1
    return case.pick(0, 0, 1, 1, 1, 2, 2, 3, 4, 4, 8, least)


def argument(case, command, index):
    parameter, group = PROTOTYPES["gl" + command][1 + index], GROUP_OF[command][index]
    if parameter.is_pointer:
        if (
            command.startswith(("Get", "Are", "Select", "Feedback"))
            and parameter.name != "textures"
        ):
            return Out(parameter.dtype.str, 300, tolerance=1e-3)
        if parameter.dtype == "u1" and not re.search("ubv|Flagv", command):
            return case.noise("u1", MEMORY)
        if "Flagv" in command:
            return [case.chance()]
        return Array(parameter.dtype.str, [number(case, parameter.dtype) for _ in range(16)] * 40)
    if group == "Boolean" or (parameter.dtype == "u1" and "ub" not in command):
        return case.integer(0, 1)
    if group in GROUPS and case.chance(0.93):
        return case.pick(*GROUPS[group])
    if parameter.dtype == "u4" and re.search("target|name|mode|type|format|face", parameter.name):
        return case.pick(*ENUMS)
    return number(case, parameter.dtype)


def attempt(case, command, arguments):
    """What a command for one number does with a longer parameter is left open."""
    is_unit_for_shaders = command.startswith("ActiveTexture") and arguments[0] in SHADER_UNITS
    if is_unit_for_shaders and case.for_mesa:  # OpenGL 1.5 says nothing of their state
        return
    if (
        command.rstrip("ARBEXT").endswith("v")
        or not LONG_PARAMETER.search(repr(arguments[:2]))
        or command == "ColorMaterial"
    ):
        case.call(command, *arguments)


def any_command(case):
    command = case.pick(*case.pick(*FAMILIES.values()))
    attempt(case, command, [argument(case, command, i) for i in range(len(GROUP_OF[command]))])


def state_change(case):
    """A call from the state tables, perhaps with one argument replaced."""
    command, *arguments = case.pick(*CHANGES)
    if arguments and case.chance():
        index = case.integer(0, len(arguments) - 1)
        arguments[index] = argument(case, command, index)
    padded = [
        [*a, *[1] * 640] if "Map" in command and isinstance(a, list) else a for a in arguments
    ]
    attempt(case, command, [[*a, 1, 1, 1] if isinstance(a, list) else a for a in padded])
