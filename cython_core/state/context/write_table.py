"""Write the functions of table.pxd, in Cython, from table.txt."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path
from textwrap import indent

sys.path.append(str(Path(__file__).parents[2] / "api"))
import registry

# Places that are not fields of State. `u` numbers a texture unit, `c` a set of coordinates, and
# `b` a draw buffer.
PLACES = {
    "unit": "state.texture.units[u]",
    "generator": "state.texture.generators[c][i]",
    "coordinates": "state.current[TEXTURE_COORDINATES + c]",
    "raster_coordinates": "state.raster.coordinates[c]",
    "front_stencil": "state.stencil.faces[0]",
    "back_stencil": "state.stencil.faces[1]",
    "color_mask": "state.color.write_mask[b]",
    "unpack": "gl.client.stores[0]",
    "pack": "gl.client.stores[1]",
}

# The core profile has removed these names, but programs ask for them, and Mesa answers.
STILL_ANSWERED = re.compile(r"GL_(\w+_BITS|MAX_\w+|ALIASED_POINT_SIZE_RANGE|CLIP_PLANE\d)$")
# It keeps these as targets, but not as capabilities.
TEXTURE_ENABLES = [f"GL_TEXTURE_{kind}" for kind in ("1D", "2D", "3D", "CUBE_MAP", "RECTANGLE")]

GIVERS = {"fraction": "give_fraction(answer, {})", "color": "give_clampable(gl, answer, {})"}
COORDINATE_SET = re.compile(r"\bc\]")

MODULE = """\
from formats.storage cimport *
from GL.gl cimport *
from glsl.language.limits cimport UNIFORM_LOCATIONS
from pipeline.attributes cimport *
from pipeline.limits cimport *
from pixels.transfer cimport *
from runtime.clock cimport nanoseconds
from state.context.context cimport *
from state.context.groups cimport *
from state.context.guards cimport require_coordinate_set, require_value
from state.context.strings cimport context_flags, extension_count, profile_mask
from state.context.values cimport *
from state.objects.objects cimport *
from state.textures.textures cimport buffer_format_of
from state.framebuffers.clamping cimport give_clampable
from state.framebuffers.getters cimport *

cdef extern bint query_state(Context* gl, GLenum name, Answer* answer) noexcept nogil:
    cdef State* state = &gl.state
    cdef int u = state.texture.active, c = u, b = 0
    cdef ImageUnit* image_unit = active_image_unit(gl)
    cdef Grid* grids = state.evaluator.grids
    cdef Array* arrays = gl.client.vertex_array.arrays
    cdef Array* coordinate_array = &arrays[TEXTURE_COORDINATES + gl.client.active_texture]
{answers}
    return False

cdef extern bint query_indexed_state(
    Context* gl, GLenum name, GLuint index, Answer* answer
) noexcept nogil:
    cdef State* state = &gl.state
{indexed_answers}
    return False

cdef extern void set_initial_state(Context* gl) noexcept nogil:
    cdef State* state = &gl.state
    cdef int u, c, b
{initial}

cdef extern bint* find_capability(State* state, GLenum name) noexcept nogil:
    cdef int u = state.texture.active, c = u
{flags}
    return NULL

cdef extern void copy_capabilities(State* state, const State* saved) noexcept nogil:
    cdef int u, c
{copies}

cdef extern bint is_legacy_state(GLenum name) noexcept nogil:
    return name in ({legacy})
"""


@dataclass(frozen=True)
class Entry:
    name: str
    kind: str
    values: list[str]
    initial: list[str]


def resolve(place: str) -> str:
    head, point, rest = place.partition(".")
    if head in PLACES:
        return PLACES[head] + point + rest
    return place if head == "gl" else f"state.{place}"


def parse(line: str) -> list[Entry]:
    name, kind, *rest = line.split()
    first, _, count = name.partition("..")
    entries = []
    for i in range(int(count or 1)):
        if kind == "=":
            values, initial = [value for value in " ".join(rest).split("; ") if value], []
            values = [value.replace("[i]", f"[{i}]") for value in values]
        else:
            place = resolve(rest[0]).replace("[i]", f"[{i}]")
            initial = [
                word if re.fullmatch(r"[-.\d]+", word) else f"GL_{word}" for word in rest[1:]
            ]
            values = [f"{place}[{n}]" for n in range(len(initial))] if initial[1:] else [place]
        entries.append(Entry(f"GL_{first} + {i}" if i else f"GL_{first}", kind, values, initial))
    return entries


def answer(entry: Entry) -> str:
    give = GIVERS.get(entry.kind, "give(answer, {})")
    body = "".join(give.format(value) + "\n" for value in entry.values)
    if COORDINATE_SET.search(body):
        body = f"if require_coordinate_set(gl):\n{indent(body, '    ')}"
    return f"if name == {entry.name}:\n{indent(body, '    ')}    return True\n"


def indexed_answer(entry: Entry) -> str:
    name, count = entry.name.rstrip("]").split("[")
    check = f'require_value(gl, index < {count}, "index %g is too high", index)'
    body = "".join(f"        give(answer, {value})\n" for value in entry.values)
    return f"if name == {name}:\n    if {check}:\n{body}    return True\n"


def for_every_unit(statement: str) -> str:
    if COORDINATE_SET.search(statement):
        return f"for c in range(TEXTURE_UNITS):\n    {statement}"
    if "[b]" in statement:
        return f"for b in range(DRAW_BUFFERS):\n    {statement}"
    if "[u]" in statement:
        return f"for u in range(COMBINED_TEXTURE_UNITS):\n    {statement}"
    return statement


def legacy_values() -> list[str]:
    gl = registry.load()
    removed = [name for name in gl.enums if name in gl.removed_from_core]
    names = [name for name in removed if not STILL_ANSWERED.match(name)] + TEXTURE_ENABLES
    names.append("GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION")  # the registry overlooks it
    return sorted({hex(int(gl.enums[name], 0)) for name in names})


def module(table: str) -> str:
    lines = [line for line in table.splitlines() if line and not line.startswith("#")]
    entries = [entry for line in lines for entry in parse(line)]
    indexed = [entry for entry in entries if entry.name.endswith("]")]
    entries = [entry for entry in entries if entry not in indexed]
    flags = {entry.name: entry.values[0] for entry in entries if entry.kind == "flag"}
    initial = [
        f"{place} = {value}\n"
        for entry in entries
        for place, value in zip(entry.values, entry.initial, strict=False)
        if value != "0"
    ]
    finds = [f"if name == {name}:\n    return &{place}\n" for name, place in flags.items()]
    copies = [f"{place} = {place.replace('state', 'saved', 1)}\n" for place in flags.values()]
    return MODULE.format(
        answers=indent("".join(map(answer, entries)), " " * 4),
        indexed_answers=indent("".join(map(indexed_answer, indexed)), " " * 4),
        initial=indent("".join(map(for_every_unit, initial)), " " * 4),
        legacy=", ".join(legacy_values()),
        flags=indent("".join(finds), " " * 4),
        copies=indent("".join(map(for_every_unit, copies)), " " * 4),
    )


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(module(Path(sys.argv[1]).read_text()))
