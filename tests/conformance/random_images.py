"""Random pixel rectangles: every format and type, stored, transferred and buffered every way."""

from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
from gl.binding import GL

from .calls import Out

COMPONENTS = {"RED": 1, "GREEN": 1, "BLUE": 1, "ALPHA": 1, "LUMINANCE": 1, "LUMINANCE_ALPHA": 2}
COMPONENTS |= {"RGB": 3, "BGR": 3, "RGBA": 4, "BGRA": 4, "ABGR": 4}
DTYPES = {"BYTE": "i1", "SHORT": "i2", "INT": "i4", "FLOAT": "f4"}
DTYPES |= {"UNSIGNED_BYTE": "u1", "UNSIGNED_SHORT": "u2", "UNSIGNED_INT": "u4"}
PACKED = {
    "RGB": "BYTE_3_3_2 BYTE_2_3_3_REV SHORT_5_6_5 SHORT_5_6_5_REV",
    "RGBA": """SHORT_4_4_4_4 SHORT_4_4_4_4_REV SHORT_5_5_5_1 SHORT_1_5_5_5_REV INT_8_8_8_8
        INT_8_8_8_8_REV INT_10_10_10_2 INT_2_10_10_10_REV""",
}
PACKED["BGRA"] = PACKED["RGBA"]


class Layout(NamedTuple):
    format: int
    type: int
    dtype: str
    components: int = 1
    fields: tuple = ()


def color_layout(case):
    if case.chance(0.3):
        format = case.pick("RGBA", "RGB", "BGRA")
        return Layout(GL[format], GL.UNSIGNED_BYTE, "u1", COMPONENTS[format])
    format = case.pick(*COMPONENTS, *PACKED)
    if format in PACKED and case.chance():
        word, *bits = (name := case.pick(*PACKED[format].split())).split("_")
        fields = tuple(int(count) for count in reversed(bits) if count != "REV")
        return Layout(GL[format], GL["UNSIGNED_" + name], DTYPES["UNSIGNED_" + word], 1, fields)
    return plain_layout(case, format)


def plain_layout(case, format):
    type = case.pick(*DTYPES)
    return Layout(GL[format], GL[type], DTYPES[type], COMPONENTS.get(format, 1))


def unsigned_layout(case, format):
    type = case.pick("UNSIGNED_BYTE", "UNSIGNED_SHORT", "UNSIGNED_INT")
    return Layout(GL[format], GL[type], DTYPES[type])


def depth_stencil_layout():
    return Layout(GL.DEPTH_STENCIL, GL.UNSIGNED_INT_24_8, "u4", 1, (8, 24))


def store(case, way, layout, size):
    """Set the storage modes. Returns the dtype and a count of elements that holds the image."""
    width, height, depth = (*size, 1, 1)[:3]
    modes = dict(ROW_LENGTH=0, IMAGE_HEIGHT=0, SKIP_PIXELS=0, SKIP_ROWS=0, SKIP_IMAGES=0)
    modes |= dict(SWAP_BYTES=0, LSB_FIRST=0, ALIGNMENT=4)
    is_index_image = layout.format == GL.COLOR_INDEX and layout.type != GL.BITMAP
    is_transferred = way == "UNPACK" and "transferring" in case.facts
    is_free = case.allows("pixel storage") or not (is_index_image or is_transferred)
    if not is_free:
        modes["ALIGNMENT"] = 1
    if is_free and case.chance():
        modes |= dict(ROW_LENGTH=width + case.integer(3, 6), IMAGE_HEIGHT=height + 2)
        modes |= dict(SKIP_PIXELS=case.integer(0, 3), SKIP_ROWS=case.integer(0, 2))
        modes |= dict(SKIP_IMAGES=case.integer(0, 1))
    if is_free and case.chance():
        modes |= dict(ALIGNMENT=case.pick(1, 2, 8), LSB_FIRST=case.chance())
        modes |= dict(
            SWAP_BYTES=case.chance(0.3) and (way == "PACK" or case.allows("pixel storage"))
        )
    for name, value in modes.items():
        if value != (4 if name == "ALIGNMENT" else 0):
            case.PixelStorei(GL[f"{way}_{name}"], value)
    count = ((width + 6) * layout.components + 8) * (height + 2) * (depth + 1)
    return ">" * modes["SWAP_BYTES"] + layout.dtype, count


@contextmanager
def unpacking(case, layout, *size):
    """Gives the pointer for a call that reads an image."""
    case.PushClientAttrib(GL.CLIENT_PIXEL_STORE_BIT)
    data = case.noise(*store(case, "UNPACK", layout, size))
    if case.chance(0.15):
        data = data._replace(count=data.count + 8)
        case.BindBuffer(GL.PIXEL_UNPACK_BUFFER, case.new_name())
        byte_count = data.count * np.dtype(data.dtype).itemsize
        case.BufferData(GL.PIXEL_UNPACK_BUFFER, byte_count, data, GL.STREAM_DRAW)
        data = case.pick(0, 8)
    yield data
    case.PopClientAttrib()


@contextmanager
def packing(case, layout, *size, levels=3):
    """Gives the pointer for a call that writes an image, good to so many 255ths."""
    case.PushClientAttrib(GL.CLIENT_PIXEL_STORE_BIT)
    dtype, count = store(case, "PACK", layout, size)
    one = 1 if "f" in dtype else np.iinfo(dtype).max
    out = Out(dtype, count, min(levels, 1) if layout.fields else one * levels / 255, layout.fields)
    if case.chance(0.15):
        byte_count = count * np.dtype(dtype).itemsize
        case.BindBuffer(GL.PIXEL_PACK_BUFFER, case.new_name())
        case.BufferData(GL.PIXEL_PACK_BUFFER, byte_count, case.noise(dtype, count), GL.STREAM_READ)
        yield 0
        case.GetBufferSubData(GL.PIXEL_PACK_BUFFER, 0, byte_count, out)
    else:
        yield out
    case.PopClientAttrib()


@contextmanager
def transferring(case, probability=0.4, is_drawn=True):
    if is_drawn and not case.allows("pixel transfer"):
        probability = 0
    if not case.chance(probability):
        yield
        return
    case.PushAttrib(GL.PIXEL_MODE_BIT)
    for channel in case.some(("RED", "GREEN", "BLUE", "ALPHA", "DEPTH")):
        case.PixelTransferf(GL[channel + "_SCALE"], case.rough(0.2, 1.5))
        case.PixelTransferf(GL[channel + "_BIAS"], case.rough(-0.3, 0.3, slack=0.004))
    if case.chance(0.3):
        case.PixelTransferi(GL.INDEX_SHIFT, case.integer(-2, 2))
        case.PixelTransferi(GL.INDEX_OFFSET, case.integer(-3, 9))
    if case.chance(0.3):
        case.PixelMapuiv(GL.PIXEL_MAP_S_TO_S, 8, [case.integer(0, 255) for _ in range(8)])
        case.PixelTransferi(GL.MAP_STENCIL, True)
    if case.chance(0.3):
        for channel in "RGBA":
            table = [case.real() for _ in range(case.integer(1, 9))]
            case.PixelMapfv(GL[f"PIXEL_MAP_{channel}_TO_{channel}"], len(table), table)
        case.PixelTransferi(GL.MAP_COLOR, True)
    case.facts.add("transferring")
    yield
    case.facts.remove("transferring")
    case.PopAttrib()


def place(case):
    x, y = (case.real(-3, side * 0.7) for side in (case.width, case.height))
    if not case.allows("images between pixels"):
        x, y = (round(value + 0.01 * (value % 1 == 0.5), 3) for value in (x, y))
    case.WindowPos3f(x, y, case.rough())


def zoom(case):
    factors = (1, 1, 2, 3, -1, -2) + (0.5, 1.5) * case.allows("images between pixels")
    case.PixelZoom(*((case.pick(*factors), case.pick(*factors)) if case.chance(0.4) else (1, 1)))


def draw_pixels(case):
    kind = case.pick(*["color"] * 6, "depth", "stencil", "both", "index")
    if kind == "index":
        for channel in "RGBA":
            case.PixelMapfv(GL["PIXEL_MAP_I_TO_" + channel], 4, [case.real() for _ in range(4)])
    layout = {
        "color": color_layout(case),
        "depth": plain_layout(case, "DEPTH_COMPONENT"),
        "stencil": unsigned_layout(case, "STENCIL_INDEX"),
        "both": depth_stencil_layout(),
        "index": unsigned_layout(case, "COLOR_INDEX"),
    }[kind]
    size = case.integer(0, case.width // 2), case.integer(1, case.height // 2)
    place(case)
    zoom(case)
    if kind == "index" and not case.allows("pixel storage"):  # Mesa cuts an image by these modes
        case.WindowPos3f(case.integer(0, case.width // 2), case.integer(0, case.height // 2), 0.5)
        case.Disable(GL.SCISSOR_TEST)
    with transferring(case), unpacking(case, layout, *size) as data:
        case.DrawPixels(*size, layout.format, layout.type, data)


def inner_rectangle(case):
    """Pixels outside the window have no defined value."""
    x, y = case.integer(0, case.width // 2), case.integer(0, case.height // 2)
    return x, y, case.integer(1, case.width // 2), case.integer(1, case.height // 2)


def copy_pixels(case):
    place(case)
    zoom(case)
    with transferring(case):
        case.CopyPixels(*inner_rectangle(case), case.enum("COLOR COLOR COLOR DEPTH STENCIL"))


def read_pixels(case):
    layout = case.pick(
        *[color_layout(case)] * 5,
        plain_layout(case, "DEPTH_COMPONENT"),
        unsigned_layout(case, "STENCIL_INDEX"),
        depth_stencil_layout(),
    )
    area = inner_rectangle(case)
    levels = 0 if layout.format == GL.STENCIL_INDEX else 3
    with (
        transferring(case, is_drawn=False),
        packing(case, layout, *area[2:], levels=levels) as memory,
    ):
        case.ReadPixels(*area, layout.format, layout.type, memory)


def bitmap(case):
    size = case.integer(0, 40), case.integer(1, 20)
    with unpacking(case, Layout(GL.COLOR_INDEX, GL.BITMAP, "u1"), *size) as data:
        case.Bitmap(*size, *case.roughs(2, -3, 9), case.real(-5, 5), case.real(-5, 5), data)


def accumulate(case):
    case.ClearAccum(*case.roughs(4, -0.2, 0.2))
    case.Clear(GL.ACCUM_BUFFER_BIT)
    for _ in range(case.integer(1, 3)):
        case.Accum(case.enum("ACCUM ACCUM LOAD MULT ADD"), case.real(-0.1, 0.25))
    case.Accum(GL.RETURN, case.real(0.5, 3))


def clear(case):
    case.ClearColor(*case.roughs(4, -0.1, 1.1))
    case.ClearDepth(case.pick(1, case.rough(0.4, 1)))
    case.ClearStencil(case.pick(0, 1, 255, case.integer(0, 511)))
    case.Clear(sum(case.some(GL.all("COLOR_BUFFER_BIT DEPTH_BUFFER_BIT STENCIL_BUFFER_BIT"), 0.8)))


def logic_on_exact_colors(case):
    case.PushAttrib(GL.COLOR_BUFFER_BIT)
    case.WindowPos2i(0, 0)
    case.PixelZoom(1, 1)
    for _ in range(2):
        size = case.width, case.height
        case.DrawPixels(*size, GL.RGBA, GL.UNSIGNED_BYTE, case.noise("u1", 4 * size[0] * size[1]))
        case.LogicOp(case.integer(GL.CLEAR, GL.SET))
        case.Enable(GL.COLOR_LOGIC_OP)
    case.PopAttrib()
