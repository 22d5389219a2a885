"""Random primitives, sent every way that GL takes them."""

import math

import numpy as np
from gl.binding import GL

from .calls import SLACK, Array, Out, Rough
from .random_images import DTYPES
from .random_state import material
from .random_textures import UNITS

SURFACES = "TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON"
MODES = f"POINTS LINES LINE_STRIP LINE_LOOP {SURFACES} TRIANGLES TRIANGLES"
TYPES = DTYPES | {"DOUBLE": "f8"}


def convex_outline(case, count):
    """A flat, convex polygon: any other is left undefined."""
    x, y, z = (case.real(-0.6, 0.6) for _ in range(3))
    radius, tilt = case.pick(0.15, 0.6, 0.9, 1.5), [case.real(-0.5, 0.5) for _ in range(2)]
    start, direction = case.real(0, 7), case.pick(1, 1, -1)
    for corner in range(count):
        angle = start + direction * (corner + case.real(0, 0.6)) * math.tau / count
        dx, dy = radius * math.cos(angle), radius * math.sin(angle)
        yield [x + dx, y + dy, z + tilt[0] * dx + tilt[1] * dy]


def any_mode(case):
    """Mesa is given no lists, and in a list a quad is split along its other diagonal."""
    may_be_quads = "in a list" not in case.facts or case.allows("quads")
    return GL[case.pick(*(name for name in case.modes.split() if name != "QUADS" or may_be_quads))]


def positions(case, mode):
    if mode == GL.POLYGON:
        corners = list(convex_outline(case, case.integer(3, 7)))
    elif mode == GL.QUADS:
        corners = [corner for _ in range(case.integer(1, 3)) for corner in convex_outline(case, 4)]
    elif mode == GL.QUAD_STRIP:
        outline = list(convex_outline(case, 2 * case.integer(2, 4)))
        corners = [outline[~(i // 2) if i % 2 else i // 2] for i in range(len(outline))]
    else:
        reach = case.pick(0.4, 1, 1, 1, 1.5, 4)
        count = case.integer(2, 10) if case.for_mesa or case.chance(0.9) else case.integer(50, 700)
        corners = [[case.real(-r, r) for r in (reach, reach, 0.9)] for _ in range(count)]
    return [[Rough(round(value, 4), SLACK) for value in corner] for corner in corners]


def normal(case):
    return [*case.roughs(2, -0.7, 0.7), case.rough(0.2, 1)]


def coordinates(case):
    return [*case.roughs(3, -0.4, 1.4), case.rough(0.7, 1.5)]


def send_color(case):
    size, (suffix, dtype) = case.pick(3, 4, 4), case.pick(*[("f", "f4")] * 4, *INTEGERS)
    values = case.roughs(size, -0.1, 1.1) if suffix == "f" else integers(case, dtype, size)
    if case.chance():
        case.call(f"Color{size}{suffix}v", values)
    else:
        case.call(f"Color{size}{suffix}", *values)


INTEGERS = [("ub", "u1"), ("b", "i1"), ("us", "u2"), ("s", "i2"), ("ui", "u4"), ("i", "i4")]


def integers(case, dtype, count):
    limits = np.iinfo(dtype)
    return [case.integer(limits.min // 4, limits.max) for _ in range(count)]


def send_coordinates(case):
    size = case.pick(1, 2, 2, 2, 3, 3, 4)
    case.call(f"TexCoord{size}f", *coordinates(case)[:size])
    if "several units" in case.facts:
        for unit in UNITS[1:]:
            case.call(f"MultiTexCoord{size}dv", GL[f"TEXTURE{unit}"], coordinates(case)[:size])


def edge_flag(case, mode):
    is_strip = mode in (GL.TRIANGLE_STRIP, GL.TRIANGLE_FAN, GL.QUAD_STRIP)
    return case.chance(0.7) or (is_strip and not case.allows("edge flags"))


def attribute_senders(case, mode=None):
    likely = [send_color, send_coordinates, lambda case: case.Normal3f(*normal(case))]
    rare = [
        lambda case: case.SecondaryColor3f(*case.roughs(3, 0, 0.6)),
        lambda case: case.FogCoordf(case.rough(0, 2)),
        lambda case: case.EdgeFlag(edge_flag(case, mode)),
    ]
    may_vary, _ = case.allows_one_of("back materials")
    may_vary &= mode not in (GL.LINE_LOOP, GL.POLYGON) or case.allows("line loops")
    return case.some(likely, 0.85) + case.some(rare, 0.35) + case.some([material], 0.1 * may_vary)


def send_attributes(case):
    for send in attribute_senders(case):
        send(case)
    if not case.allows("edge flags"):
        case.EdgeFlag(True)


def immediate(case):
    mode = any_mode(case)
    senders, projective = attribute_senders(case, mode), case.chance(0.15)
    projective &= "lit" not in case.facts or case.allows("homogeneous lighting")
    case.Begin(mode)
    for position in positions(case, mode):
        for send in case.some(senders, 0.9):
            send(case)
        if projective:
            w = case.real(0.5, 2)
            case.Vertex4fv([*(Rough(value * w, SLACK) for value in position), w])
        else:
            case.Vertex3f(*position)
    case.End()
    if not case.allows("edge flags"):
        case.EdgeFlag(True)


def rectangle(case):
    if "POLYGON" not in case.modes:
        return
    send_attributes(case)
    case.Rectf(*case.roughs(2, -1.2, 0, SLACK), *case.roughs(2, 0, 1.2, SLACK))


def raster_position(case):
    send_attributes(case)
    case.RasterPos3f(*case.roughs(3, -0.8, 0.5, SLACK))


def point_at(case, name, command, size, type, rows):
    """Enable an array of `rows`, packed or spaced, in the client's memory or in a buffer."""
    dtype, gap = TYPES[type], case.pick(0, 0, 1, 3)
    data = Array(dtype, [value for row in rows for value in (*row, *[0] * gap)])
    item = np.dtype(dtype).itemsize
    case.BindBuffer(GL.ARRAY_BUFFER, case.new_name() if (buffered := case.chance(0.4)) else 0)
    if buffered:
        case.BufferData(GL.ARRAY_BUFFER, item * (len(data.values) + 4), None, GL.STATIC_DRAW)
        case.BufferSubData(GL.ARRAY_BUFFER, item * 4, item * len(data.values), data)
    stride = item * (len(rows[0]) + gap) if gap else 0
    layout = [size] * bool(size) + [GL[type]] * (name != "EDGE_FLAG")
    case.call(command, *layout, stride, item * 4 if buffered else data)
    case.EnableClientState(GL[name + "_ARRAY"])


def attribute_arrays(case, mode, count):
    def rows(size, type, make):
        if type in ("FLOAT", "DOUBLE"):
            return [make()[:size] for _ in range(count)]
        rows = [integers(case, TYPES[type], size) for _ in range(count)]
        if type == "BYTE":  # Mesa converts these by a later version's rule, half a step away
            return [[Rough(min(value, 126), 1) for value in row] for row in rows]
        return rows

    for name, command, size, probability in (
        ("COLOR", "ColorPointer", case.pick(3, 4), 0.8),
        ("SECONDARY_COLOR", "SecondaryColorPointer", 3, 0.3),
    ):
        if case.chance(probability):
            type = case.pick(*TYPES, "FLOAT", "UNSIGNED_BYTE")
            point_at(case, name, command, size, type, rows(size, type, lambda: case.roughs(4)))
    if case.chance(0.7):
        type = case.pick("FLOAT", "FLOAT", "DOUBLE", "BYTE", "SHORT", "INT")
        point_at(case, "NORMAL", "NormalPointer", 0, type, rows(3, type, lambda: normal(case)))
    if case.chance(0.3):
        type = case.pick("FLOAT", "DOUBLE")
        values = rows(1, type, lambda: case.roughs(1, 0, 2))
        point_at(case, "FOG_COORD", "FogCoordPointer", 0, type, values)
    if case.chance(0.3):
        flags = [[edge_flag(case, mode)] for _ in range(count)]
        point_at(case, "EDGE_FLAG", "EdgeFlagPointer", 0, "UNSIGNED_BYTE", flags)
    for unit in case.some(UNITS if "several units" in case.facts else [0], 0.8):
        size, type = case.integer(1, 4), case.pick("FLOAT", "FLOAT", "DOUBLE")
        values = rows(size, type, lambda: coordinates(case))
        case.ClientActiveTexture(GL[f"TEXTURE{unit}"])
        point_at(case, "TEXTURE_COORD", "TexCoordPointer", size, type, values)


def draw_elements(case, mode, order):
    type = case.pick("UNSIGNED_BYTE", "UNSIGNED_SHORT", "UNSIGNED_INT")
    type = "UNSIGNED_INT" if max(order) > 255 else type
    indices, item = Array(TYPES[type], order), np.dtype(TYPES[type]).itemsize
    if case.chance():
        case.BindBuffer(GL.ELEMENT_ARRAY_BUFFER, case.new_name())
        case.BufferData(GL.ELEMENT_ARRAY_BUFFER, item * len(order), indices, GL.STATIC_DRAW)
        indices = 0
    if indices == 0 and case.chance(0.3):
        case.MultiDrawElements(mode, [len(order), 0], GL[type], [0, item], 2)
    elif case.chance():
        case.DrawRangeElements(mode, min(order), max(order), len(order), GL[type], indices)
    else:
        case.DrawElements(mode, len(order), GL[type], indices)


def needs_z(case):
    """Without one, the triangles that overlap lie in one plane, and no nudge parts them."""
    return "depth tested" in case.facts and not case.allows("coplanar polygons")


def arrays(case):
    mode, size = any_mode(case), case.pick(2, 3, 3, 3, 4)
    size = max(size, 3) if needs_z(case) else size
    corners = [[*corner, 1][:size] for corner in positions(case, mode)]
    count, way = len(corners), case.pick("arrays", "multi", "elements", "elements", "one by one")
    order = list(range(count))
    if way in ("elements", "one by one"):
        case.random.shuffle(order)
    case.PushClientAttrib(GL.CLIENT_VERTEX_ARRAY_BIT)
    rows = [corner for _, corner in sorted(zip(order, corners, strict=True))]
    point_at(case, "VERTEX", "VertexPointer", size, case.pick("FLOAT", "FLOAT", "DOUBLE"), rows)
    attribute_arrays(case, mode, count)
    if way == "arrays":
        case.DrawArrays(mode, 0, count)
    elif way == "multi":
        split = count // 4 * 2 if mode != GL.QUADS else 4
        case.MultiDrawArrays(mode, [split, 0], [count - split, split], 2)
    elif way == "elements":
        draw_elements(case, mode, order)
    else:
        case.Begin(mode)
        for index in order:
            case.ArrayElement(index)
        case.End()
    case.PopClientAttrib()
    define_current_values(case)


def interleaved(case):
    name = case.pick("V2F", "C3F_V3F", "N3F_V3F", "T2F_V3F", "T4F_C4F_N3F_V4F", "T2F_N3F_V3F")
    name = "V3F" if name == "V2F" and needs_z(case) else name
    mode, values = any_mode(case), []
    corners = positions(case, mode)
    for corner in corners:
        parts = {"T": coordinates(case), "C": case.roughs(4), "N": normal(case), "V": [*corner, 1]}
        values += [value for part in name.split("_") for value in parts[part[0]][: int(part[1])]]
    case.PushClientAttrib(GL.CLIENT_VERTEX_ARRAY_BIT)
    case.InterleavedArrays(GL[name], 0, Array("f4", values))
    case.DrawArrays(mode, 0, len(corners))
    case.PopClientAttrib()
    define_current_values(case)


def define_current_values(case):
    """An array leaves its current value undefined (section 2.8)."""
    case.Color4f(*case.roughs(4))
    case.SecondaryColor3f(*case.roughs(3, 0, 0.4))
    case.Normal3f(*normal(case))
    case.FogCoordf(case.rough())
    case.EdgeFlag(True)
    for unit in UNITS if "several units" in case.facts else [0]:
        case.MultiTexCoord4fv(GL[f"TEXTURE{unit}"], coordinates(case))


def evaluator(case):
    orders = [case.integer(2, 4) for _ in range(case.pick(1, 2, 2))]
    dimensions, domain = len(orders), [case.real(-1, 0), case.real(0.5, 2)]

    def corner(index):
        even = [1.6 * i / (order - 1) - 0.8 for i, order in zip(index, orders, strict=False)]
        return [
            Rough(v + case.real(-0.15, 0.15), SLACK) for v in [*even, case.real(-0.7, 0.7), 0][:3]
        ]

    makers = {
        "COLOR_4": lambda _: case.roughs(4),
        "NORMAL": lambda _: normal(case),
        "TEXTURE_COORD_2": lambda _: coordinates(case)[:2],
    }
    case.ActiveTexture(GL.TEXTURE0)
    case.PushAttrib(GL.EVAL_BIT)
    for kind, make in [("VERTEX_3", corner), *case.some(makers.items())]:
        values = [value for index in np.ndindex(*orders) for value in make(index)]
        size = len(values) // math.prod(orders)
        axes = [*domain, size * math.prod(orders[1:]), orders[0], *domain, size, orders[-1]]
        target = GL[f"MAP{dimensions}_{kind}"]
        case.call(f"Map{dimensions}f", target, *axes[: 4 * dimensions], values)
        case.Enable(target)
    case.switch(GL.AUTO_NORMAL, 0.5)
    steps = case.integer(1, 5)
    case.call(f"MapGrid{dimensions}f", *[steps, *domain] * dimensions)
    styles = "POINT" * ("POINTS" in case.modes) + " LINE" * ("LINES" in case.modes)
    styles += " FILL FILL" * (dimensions == 2 and case.allows("evaluators"))
    if styles and case.chance():
        case.call(f"EvalMesh{dimensions}", case.enum(styles), *[0, steps] * dimensions)
    else:
        case.Begin(GL.TRIANGLES if "TRIANGLES" in case.modes else GL.POINTS)
        for _ in range(6):
            case.call(f"EvalCoord{dimensions}f", *(case.real(*domain) for _ in orders))
        case.End()
    case.PopAttrib()
    if not case.allows("evaluators"):
        define_current_values(case)


def counted(case):
    case.BeginQuery(GL.SAMPLES_PASSED, name := case.new_name())
    immediate(case)
    case.EndQuery(GL.SAMPLES_PASSED)
    case.GetQueryObjectuiv(name, GL.QUERY_RESULT, Out("u4", 1, tolerance=3))


DRAWINGS = [immediate] * 5 + [arrays] * 3 + [rectangle, interleaved, evaluator, counted]
