"""The state tables of OpenGL 3.3 (section 6.2) and of the extensions, one row a value.

Initial values are those of a single-buffered RGBA window that nothing has been done to.
"""

from typing import NamedTuple

import numpy as np

from .binding import GL
from .drawing import SIZE

IDENTITY = np.eye(4).ravel().tolist()
COUNTING = list(range(1, 17))
TRANSPOSED = np.reshape(COUNTING, (4, 4)).T.ravel().tolist()
TINT = [0.25, 0.5, 0.75, 0.125]
UNITS = (0, 1, 7)
TARGETS = GL.all("TEXTURE_1D TEXTURE_2D TEXTURE_3D TEXTURE_CUBE_MAP TEXTURE_RECTANGLE")


class State(NamedTuple):
    query: tuple  # the command and its arguments; "Get" stands for glGetBooleanv and its kin
    initial: list
    groups: list  # the attribute bits that save it
    changed: list
    changes: tuple  # the calls that lead to `changed`
    unit: int | None = None

    @property
    def label(self):
        unit = [] if self.unit is None else [f"unit{self.unit}"]
        return "-".join(map(str, [*(self.query[1:] or self.query), *unit]))

    def read(self, gl):
        command, *arguments = self.query
        if command == "IsEnabled":
            return [gl.IsEnabled(*arguments)]
        return gl.ask("GetDoublev" if command == "Get" else command, *arguments)


def row(query, initial, groups, changed=None, *changes):
    """A command's name alone is called with the changed value."""
    query = ("Get", GL[query]) if isinstance(query, str) else query
    initial, changed = ([v] if not isinstance(v, list) else v for v in (initial, changed))
    calls = tuple((call, *changed) if isinstance(call, str) else call for call in changes)
    return State(query, initial, [GL[f"{group}_BIT"] for group in groups.split()], changed, calls)


def switches(names, group, initial=0):
    for name in GL.all(names):
        change = ("Disable" if initial else "Enable", name)
        yield row(("IsEnabled", name), initial, f"ENABLE {group}", 1 - initial, change)


def ungrouped_switches(names):
    for state in switches(names, ""):
        yield state._replace(groups=[])


def parameters(setter, getter, prefix, group, **rows):
    """Values set by setter(*prefix, name, value). Each row is (initial, changed)."""
    for name, (initial, changed) in rows.items():
        command = setter + ("fv" if isinstance(changed, list) else "f")
        query = (getter, *prefix, GL[name])
        yield row(query, initial, group, changed, (command, *prefix, GL[name], changed))


def together(call, group, **rows):
    """Values set by one call, in the order of its arguments. Each row is (initial, changed)."""
    change = (call, *(changed for _, changed in rows.values()))
    for name, (initial, changed) in rows.items():
        yield row(name, initial, group, changed, change)


def current_values():
    place = ("WindowPos3f", 1, 2, 0.5)
    yield row("CURRENT_COLOR", [1, 1, 1, 1], "CURRENT", TINT, "Color4f")
    secondary = ("SecondaryColor3fv", TINT)
    yield row("CURRENT_SECONDARY_COLOR", [0, 0, 0, 1], "CURRENT", [*TINT[:3], 1], secondary)
    yield row("CURRENT_INDEX", 1, "CURRENT", 5, "Indexf")
    yield row("CURRENT_NORMAL", [0, 0, 1], "CURRENT", TINT[:3], "Normal3f")
    yield row("CURRENT_FOG_COORD", 0, "CURRENT", 3, "FogCoordf")
    yield row("CURRENT_RASTER_POSITION", [0, 0, 0, 1], "CURRENT", [1, 2, 0.5, 1], place)
    yield row("CURRENT_RASTER_DISTANCE", 0, "CURRENT", 0.5, ("RasterPos3f", 0, 0, -0.5))
    yield row("CURRENT_RASTER_COLOR", [1, 1, 1, 1], "CURRENT", TINT, "Color4f", place)
    yield row(
        "CURRENT_RASTER_SECONDARY_COLOR", [0, 0, 0, 1], "CURRENT", [*TINT[:3], 1], secondary, place
    )
    yield row("CURRENT_RASTER_INDEX", 1, "CURRENT")
    yield row("CURRENT_RASTER_POSITION_VALID", 1, "CURRENT", 0, ("RasterPos2f", 9, 9))
    yield row("EDGE_FLAG", 1, "CURRENT", 0, "EdgeFlag")


def array(name, command, **layout):
    group, switch = "CLIENT_VERTEX_ARRAY", GL[f"{name}_ARRAY"]
    layout["STRIDE"] = (0, 40)
    point = (command, *(changed for _, changed in layout.values()), 64)
    yield row(("IsEnabled", switch), 0, group, 1, ("EnableClientState", switch))
    for part, (initial, changed) in layout.items():
        yield row(f"{name}_ARRAY_{part}", initial, group, changed, point)
    yield row(("GetPointerv", GL[f"{name}_ARRAY_POINTER"]), 0, group, 64, point)
    bind = ("BindBuffer", GL.ARRAY_BUFFER, 5)
    yield row(f"{name}_ARRAY_BUFFER_BINDING", 0, group, 5, bind, point)


def vertex_arrays():
    type = (GL.FLOAT, GL.DOUBLE)
    yield from array("VERTEX", "VertexPointer", SIZE=(4, 2), TYPE=type)
    yield from array("NORMAL", "NormalPointer", TYPE=type)
    yield from array("FOG_COORD", "FogCoordPointer", TYPE=type)
    yield from array("COLOR", "ColorPointer", SIZE=(4, 3), TYPE=type)
    yield from array("SECONDARY_COLOR", "SecondaryColorPointer", SIZE=(3, 3), TYPE=type)
    yield from array("INDEX", "IndexPointer", TYPE=type)
    yield from array("EDGE_FLAG", "EdgeFlagPointer")
    group = "CLIENT_VERTEX_ARRAY"
    yield row("CLIENT_ACTIVE_TEXTURE", GL.TEXTURE0, group, GL.TEXTURE3, "ClientActiveTexture")
    yield from together(
        "LockArraysEXT", group, ARRAY_ELEMENT_LOCK_FIRST=(0, 2), ARRAY_ELEMENT_LOCK_COUNT=(0, 3)
    )
    for name, saved_by in {
        "ARRAY": group,
        "ELEMENT_ARRAY": group,
        "PIXEL_PACK": "CLIENT_PIXEL_STORE",
        "PIXEL_UNPACK": "CLIENT_PIXEL_STORE",
    }.items():
        yield row(f"{name}_BUFFER_BINDING", 0, saved_by, 5, ("BindBuffer", GL[f"{name}_BUFFER"], 5))
    yield row("VERTEX_ARRAY_BINDING", 0, group, 1, ("GenVertexArrays", 1, [0]), "BindVertexArray")


def generic_attributes():
    group = "CLIENT_VERTEX_ARRAY"
    for index in (1, 15):
        point = ("VertexAttribPointer", index, 2, GL.SHORT, True, 40, 64)
        for name, (initial, changed, *changes) in {
            "ENABLED": (0, 1, ("EnableVertexAttribArray", index)),
            "SIZE": (4, 2, point),
            "TYPE": (GL.FLOAT, GL.SHORT, point),
            "NORMALIZED": (0, 1, point),
            "STRIDE": (0, 40, point),
            "INTEGER": (0, 1, ("VertexAttribIPointer", index, 2, GL.SHORT, 40, 64)),
            "DIVISOR": (0, 3, ("VertexAttribDivisor", index, 3)),
            "BUFFER_BINDING": (0, 5, ("BindBuffer", GL.ARRAY_BUFFER, 5), point),
        }.items():
            query = ("GetVertexAttribfv", index, GL[f"VERTEX_ATTRIB_ARRAY_{name}"])
            yield row(query, initial, group, changed, *changes)
        query = ("GetVertexAttribPointerv", index, GL.VERTEX_ATTRIB_ARRAY_POINTER)
        yield row(query, 0, group, 64, point)
        query = ("GetVertexAttribfv", index, GL.CURRENT_VERTEX_ATTRIB)
        yield row(
            query, [0, 0, 0, 1], "CURRENT", COUNTING[:4], ("VertexAttrib4sv", index, COUNTING)
        )
    yield row(("IsEnabled", GL.PRIMITIVE_RESTART), 0, group, 1, ("Enable", GL.PRIMITIVE_RESTART))
    yield row("PRIMITIVE_RESTART_INDEX", 0, group, 5, "PrimitiveRestartIndex")


def buffer_bindings():
    for target in GL.all("COPY_READ_BUFFER COPY_WRITE_BUFFER TEXTURE_BUFFER"):
        yield row(("Get", target), 0, "", 5, ("BindBuffer", target, 5))
    for target in ("UNIFORM_BUFFER", "TRANSFORM_FEEDBACK_BUFFER"):
        bind = ("BindBufferRange", GL[target], 3, 5, 256, 12)
        yield row(f"{target}_BINDING", 0, "", 5, bind)
        for part, value in {"BINDING": 5, "START": 256, "SIZE": 12}.items():
            yield row(("GetIntegeri_v", GL[f"{target}_{part}"], 3), 0, "", value, bind)


def matrix(name):
    choose, load = ("MatrixMode", GL[name]), ("LoadMatrixf", COUNTING)
    yield row(f"{name}_MATRIX", IDENTITY, "", COUNTING, choose, load)
    yield row(f"TRANSPOSE_{name}_MATRIX", IDENTITY, "", TRANSPOSED, choose, load)
    yield row(f"{name}_STACK_DEPTH", 1, "", 2, choose, ("PushMatrix",))


def transformation():
    yield from matrix("MODELVIEW")
    yield from matrix("PROJECTION")
    yield row("VIEWPORT", [0, 0, SIZE, SIZE], "VIEWPORT", [-1, 2, 3, 4], "Viewport")
    yield row("DEPTH_RANGE", [0, 1], "VIEWPORT", [0.75, 0.25], "DepthRange")
    yield row("MATRIX_MODE", GL.MODELVIEW, "TRANSFORM", GL.TEXTURE, "MatrixMode")
    yield from switches("NORMALIZE RESCALE_NORMAL DEPTH_CLAMP", "TRANSFORM")
    yield from switches("CLIP_DISTANCE6 CLIP_DISTANCE7", "TRANSFORM")
    yield from switches("VERTEX_PROGRAM_TWO_SIDE PROGRAM_POINT_SIZE", "")
    for plane in (GL[f"CLIP_PLANE{number}"] for number in range(6)):
        yield from switches(plane.name[3:], "TRANSFORM")
        yield row(("GetClipPlane", plane), [0] * 4, "TRANSFORM", TINT, ("ClipPlane", plane, TINT))
    yield from together(
        "ClipControl",
        "TRANSFORM",
        CLIP_ORIGIN=(GL.LOWER_LEFT, GL.UPPER_LEFT),
        CLIP_DEPTH_MODE=(GL.NEGATIVE_ONE_TO_ONE, GL.ZERO_TO_ONE),
    )


def coloring():
    yield from switches("FOG COLOR_SUM", "FOG")
    yield from parameters(
        "Fog", "Get", (), "FOG",
        FOG_COLOR=([0] * 4, TINT), FOG_INDEX=(0, 3), FOG_DENSITY=(1, 3), FOG_START=(0, -3),
        FOG_END=(1, 3), FOG_MODE=(GL.EXP, GL.LINEAR),
        FOG_COORD_SRC=(GL.FRAGMENT_DEPTH, GL.FOG_COORD),
    )  # fmt: skip
    yield row("SHADE_MODEL", GL.SMOOTH, "LIGHTING", GL.FLAT, "ShadeModel")
    last, first = GL.LAST_VERTEX_CONVENTION, GL.FIRST_VERTEX_CONVENTION
    yield row("PROVOKING_VERTEX", last, "LIGHTING", first, "ProvokingVertex")
    for name, (initial, group) in {
        "CLAMP_VERTEX_COLOR": (1, "LIGHTING"),
        "CLAMP_FRAGMENT_COLOR": (GL.FIXED_ONLY, "COLOR_BUFFER"),
        "CLAMP_READ_COLOR": (GL.FIXED_ONLY, "COLOR_BUFFER"),
    }.items():
        yield row(name, initial, f"ENABLE {group}", 0, ("ClampColor", GL[name], 0))


def lighting():
    black, white, dim = [0, 0, 0, 1], [1, 1, 1, 1], [0.2, 0.2, 0.2, 1]
    yield from switches("LIGHTING COLOR_MATERIAL", "LIGHTING")
    yield from together(
        "ColorMaterial",
        "LIGHTING",
        COLOR_MATERIAL_FACE=(GL.FRONT_AND_BACK, GL.BACK),
        COLOR_MATERIAL_PARAMETER=(GL.AMBIENT_AND_DIFFUSE, GL.EMISSION),
    )
    for face in (GL.FRONT, GL.BACK):
        yield from parameters(
            "Material", "GetMaterialfv", (face,), "LIGHTING",
            AMBIENT=(dim, TINT), DIFFUSE=([0.8, 0.8, 0.8, 1], TINT), SPECULAR=(black, TINT),
            EMISSION=(black, TINT), SHININESS=(0, 9), COLOR_INDEXES=([0, 1, 1], [2, 3, 4]),
        )  # fmt: skip
    yield from parameters(
        "LightModel", "Get", (), "LIGHTING",
        LIGHT_MODEL_AMBIENT=(dim, TINT), LIGHT_MODEL_LOCAL_VIEWER=(0, 1),
        LIGHT_MODEL_TWO_SIDE=(0, 1),
        LIGHT_MODEL_COLOR_CONTROL=(GL.SINGLE_COLOR, GL.SEPARATE_SPECULAR_COLOR),
    )  # fmt: skip
    for number in range(8):
        color = black if number else white
        yield from switches(f"LIGHT{number}", "LIGHTING")
        yield from parameters(
            "Light", "GetLightfv", (GL[f"LIGHT{number}"],), "LIGHTING",
            AMBIENT=(black, TINT), DIFFUSE=(color, TINT), SPECULAR=(color, TINT),
            POSITION=([0, 0, 1, 0], TINT), CONSTANT_ATTENUATION=(1, 2), LINEAR_ATTENUATION=(0, 2),
            QUADRATIC_ATTENUATION=(0, 2), SPOT_DIRECTION=([0, 0, -1], [1, 2, 3]),
            SPOT_EXPONENT=(0, 2), SPOT_CUTOFF=(180, 45),
        )  # fmt: skip


def rasterization():
    yield from ungrouped_switches("RASTERIZER_DISCARD SAMPLE_MASK")
    yield row(("GetIntegeri_v", GL.SAMPLE_MASK_VALUE, 0), None, "", 5, ("SampleMaski", 0, 5))
    yield row("POINT_SIZE", 1, "POINT", 2.5, "PointSize")
    yield from switches("POINT_SMOOTH POINT_SPRITE", "POINT")
    yield from parameters(
        "PointParameter", "Get", (), "POINT",
        POINT_SIZE_MIN=(0, 2), POINT_SIZE_MAX=(None, 9), POINT_FADE_THRESHOLD_SIZE=(1, 2),
        POINT_DISTANCE_ATTENUATION=([1, 0, 0], [2, 3, 4]),
        POINT_SPRITE_COORD_ORIGIN=(GL.UPPER_LEFT, GL.LOWER_LEFT),
    )  # fmt: skip
    yield row("LINE_WIDTH", 1, "LINE", 2.5, "LineWidth")
    yield from switches("LINE_SMOOTH LINE_STIPPLE", "LINE")
    yield from together(
        "LineStipple", "LINE", LINE_STIPPLE_REPEAT=(1, 3), LINE_STIPPLE_PATTERN=(0xFFFF, 0x8F0F)
    )
    yield from switches("CULL_FACE POLYGON_SMOOTH POLYGON_STIPPLE", "POLYGON")
    yield from switches("POLYGON_OFFSET_POINT POLYGON_OFFSET_LINE POLYGON_OFFSET_FILL", "POLYGON")
    yield row("CULL_FACE_MODE", GL.BACK, "POLYGON", GL.FRONT, "CullFace")
    yield row("FRONT_FACE", GL.CCW, "POLYGON", GL.CW, "FrontFace")
    outline = ("PolygonMode", GL.BACK, GL.LINE)
    yield row("POLYGON_MODE", [GL.FILL] * 2, "POLYGON", [GL.FILL, GL.LINE], outline)
    yield from together(
        "PolygonOffset", "POLYGON", POLYGON_OFFSET_FACTOR=(0, 2), POLYGON_OFFSET_UNITS=(0, -3)
    )
    stipple = ("PolygonStipple", COUNTING * 8)
    yield row(("GetPolygonStipple",), [255] * 128, "POLYGON_STIPPLE", COUNTING * 8, stipple)
    yield from switches("MULTISAMPLE", "MULTISAMPLE", initial=1)
    yield from switches(
        "SAMPLE_ALPHA_TO_COVERAGE SAMPLE_ALPHA_TO_ONE SAMPLE_COVERAGE", "MULTISAMPLE"
    )
    yield from together(
        "SampleCoverage",
        "MULTISAMPLE",
        SAMPLE_COVERAGE_VALUE=(1, 0.25),
        SAMPLE_COVERAGE_INVERT=(0, 1),
    )


def texture_objects():
    for target in TARGETS:
        is_rectangle = target == GL.TEXTURE_RECTANGLE
        wrap = (GL.CLAMP_TO_EDGE if is_rectangle else GL.REPEAT, GL.CLAMP_TO_BORDER)
        filter = GL.LINEAR if is_rectangle else GL.NEAREST_MIPMAP_LINEAR
        yield from parameters(
            "TexParameter", "GetTexParameterfv", (target,), "TEXTURE",
            TEXTURE_BORDER_COLOR=([0] * 4, TINT), TEXTURE_MIN_FILTER=(filter, GL.NEAREST),
            TEXTURE_MAG_FILTER=(GL.LINEAR, GL.NEAREST), TEXTURE_WRAP_S=wrap, TEXTURE_WRAP_T=wrap,
            TEXTURE_WRAP_R=wrap, TEXTURE_PRIORITY=(1, 0.25), TEXTURE_MIN_LOD=(-1000, 2),
            TEXTURE_MAX_LOD=(1000, 3), TEXTURE_BASE_LEVEL=(0, 0 if is_rectangle else 2),
            TEXTURE_MAX_LEVEL=(1000, 3), TEXTURE_LOD_BIAS=(0, 1.5),
            DEPTH_TEXTURE_MODE=(GL.LUMINANCE, GL.ALPHA),
            TEXTURE_COMPARE_MODE=(GL.NONE, GL.COMPARE_R_TO_TEXTURE),
            TEXTURE_COMPARE_FUNC=(GL.LEQUAL, GL.LESS), GENERATE_MIPMAP=(0, 1),
            TEXTURE_MAX_ANISOTROPY=(1, 2), TEXTURE_SWIZZLE_R=(GL.RED, GL.ONE),
            TEXTURE_SWIZZLE_G=(GL.GREEN, GL.ZERO), TEXTURE_SWIZZLE_B=(GL.BLUE, GL.ALPHA),
            TEXTURE_SWIZZLE_A=(GL.ALPHA, GL.RED),
        )  # fmt: skip
        image = GL.TEXTURE_CUBE_MAP_NEGATIVE_Y if target == GL.TEXTURE_CUBE_MAP else target
        sizes = "RED GREEN BLUE ALPHA LUMINANCE INTENSITY DEPTH STENCIL".replace(" ", "_SIZE ")
        for name in f"{sizes}_SIZE WIDTH HEIGHT DEPTH BORDER COMPRESSED INTERNAL_FORMAT".split():
            query = ("GetTexLevelParameteriv", image, 0, GL[f"TEXTURE_{name}"])
            yield row(query, int(name == "INTERNAL_FORMAT"), "")
    yield row("ACTIVE_TEXTURE", GL.TEXTURE0, "TEXTURE", GL.TEXTURE3, "ActiveTexture")
    yield from ungrouped_switches("TEXTURE_CUBE_MAP_SEAMLESS")


def texture_unit(number):
    coordinates = ("MultiTexCoord4fv", GL[f"TEXTURE{number}"], TINT)
    place = ("RasterPos2i", 0, 0)
    yield row("CURRENT_TEXTURE_COORDS", [0, 0, 0, 1], "CURRENT", TINT, coordinates)
    yield row("CURRENT_RASTER_TEXTURE_COORDS", [0, 0, 0, 1], "CURRENT", TINT, coordinates, place)
    yield from array("TEXTURE_COORD", "TexCoordPointer", SIZE=(4, 2), TYPE=(GL.FLOAT, GL.SHORT))
    yield from matrix("TEXTURE")
    for target in TARGETS:
        kind = target.name.removeprefix("GL_TEXTURE_")
        yield from switches(f"TEXTURE_{kind}", "TEXTURE")
        yield row(f"TEXTURE_BINDING_{kind}", 0, "TEXTURE", 5, ("BindTexture", target, 5))
    for kind in ("1D_ARRAY", "2D_ARRAY", "BUFFER", "2D_MULTISAMPLE", "2D_MULTISAMPLE_ARRAY"):
        bind = ("BindTexture", GL[f"TEXTURE_{kind}"], 5)
        yield row(f"TEXTURE_BINDING_{kind}", 0, "" if "SAMPLE" in kind else "TEXTURE", 5, bind)
    for name in ("SAMPLER_BINDING", "TEXTURE_BUFFER_DATA_STORE_BINDING"):
        yield row(name, 0, "")
    yield row("TEXTURE_BUFFER_FORMAT", None, "")
    rows = {}
    for index, source in enumerate((GL.TEXTURE, GL.PREVIOUS, GL.CONSTANT)):
        operand = GL.SRC_ALPHA if index == 2 else GL.SRC_COLOR
        rows[f"SRC{index}_RGB"] = (source, GL.TEXTURE2)
        rows[f"SRC{index}_ALPHA"] = (source, GL.PRIMARY_COLOR)
        rows[f"OPERAND{index}_RGB"] = (operand, GL.ONE_MINUS_SRC_COLOR)
        rows[f"OPERAND{index}_ALPHA"] = (GL.SRC_ALPHA, GL.ONE_MINUS_SRC_ALPHA)
    environment = ("TexEnv", "GetTexEnvfv")
    yield from parameters(
        *environment, (GL.TEXTURE_ENV,), "TEXTURE", **rows,
        TEXTURE_ENV_MODE=(GL.MODULATE, GL.COMBINE), TEXTURE_ENV_COLOR=([0] * 4, TINT),
        COMBINE_RGB=(GL.MODULATE, GL.DOT3_RGBA), COMBINE_ALPHA=(GL.MODULATE, GL.SUBTRACT),
        RGB_SCALE=(1, 2), ALPHA_SCALE=(1, 4),
    )  # fmt: skip
    control = (GL.TEXTURE_FILTER_CONTROL,)
    yield from parameters(*environment, control, "TEXTURE", TEXTURE_LOD_BIAS=(0, -1.5))
    yield from parameters(*environment, (GL.POINT_SPRITE,), "POINT", COORD_REPLACE=(0, 1))
    for axis in "STRQ":
        plane = ([int(axis == "S"), int(axis == "T"), 0, 0], TINT)
        yield from switches(f"TEXTURE_GEN_{axis}", "TEXTURE")
        yield from parameters(
            "TexGen", "GetTexGenfv", (GL[axis],), "TEXTURE",
            EYE_PLANE=plane, OBJECT_PLANE=plane, TEXTURE_GEN_MODE=(GL.EYE_LINEAR, GL.OBJECT_LINEAR),
        )  # fmt: skip


def fragment_operations():
    color, depth, stencil = "COLOR_BUFFER", "DEPTH_BUFFER", "STENCIL_BUFFER"
    yield from switches("SCISSOR_TEST", "SCISSOR")
    yield row("SCISSOR_BOX", [0, 0, SIZE, SIZE], "SCISSOR", [-1, 2, 3, 4], "Scissor")
    yield from switches("ALPHA_TEST BLEND INDEX_LOGIC_OP COLOR_LOGIC_OP FRAMEBUFFER_SRGB", color)
    blend = ("Enablei", GL.BLEND, 7)
    yield row(("GetBooleani_v", GL.BLEND, 7), 0, f"ENABLE {color}", 1, blend)
    mask = ("ColorMaski", 7, 0, 1, 0, 0)
    yield row(("GetBooleani_v", GL.COLOR_WRITEMASK, 7), [1] * 4, color, [0, 1, 0, 0], mask)
    for number in range(8):
        yield row(f"DRAW_BUFFER{number}", GL.NONE if number else GL.FRONT, "")
    yield from switches("DITHER", color, initial=1)
    yield from together(
        "AlphaFunc", color, ALPHA_TEST_FUNC=(GL.ALWAYS, GL.LESS), ALPHA_TEST_REF=(0, 0.25)
    )
    yield from switches("STENCIL_TEST", stencil)
    yield from together(
        "StencilFunc", stencil,
        STENCIL_FUNC=(GL.ALWAYS, GL.LESS), STENCIL_REF=(0, 3), STENCIL_VALUE_MASK=(None, 5),
    )  # fmt: skip
    yield from together(
        "StencilOp", stencil,
        STENCIL_FAIL=(GL.KEEP, GL.INCR), STENCIL_PASS_DEPTH_FAIL=(GL.KEEP, GL.DECR_WRAP),
        STENCIL_PASS_DEPTH_PASS=(GL.KEEP, GL.INVERT),
    )  # fmt: skip
    for command, rows in {
        "StencilFuncSeparate": dict(FUNC=(GL.ALWAYS, GL.LESS), REF=(0, 3), VALUE_MASK=(None, 5)),
        "StencilOpSeparate": dict(
            FAIL=(GL.KEEP, GL.INCR), PASS_DEPTH_FAIL=(GL.KEEP, GL.DECR_WRAP),
            PASS_DEPTH_PASS=(GL.KEEP, GL.INVERT),
        ),
        "StencilMaskSeparate": dict(WRITEMASK=(None, 5)),
    }.items():  # fmt: skip
        change = (command, GL.BACK, *(changed for _, changed in rows.values()))
        for name, (initial, changed) in rows.items():
            yield row(f"STENCIL_BACK_{name}", initial, stencil, changed, change)
    yield from switches("DEPTH_TEST", depth)
    yield row("DEPTH_FUNC", GL.LESS, depth, GL.GEQUAL, "DepthFunc")
    source, destination = (GL.ONE, GL.DST_COLOR), (GL.ZERO, GL.SRC_COLOR)
    yield from together("BlendFunc", color, BLEND_SRC=source, BLEND_DST=destination)
    yield from together(
        "BlendFuncSeparate", color, BLEND_SRC_RGB=source, BLEND_DST_RGB=destination,
        BLEND_SRC_ALPHA=(GL.ONE, GL.DST_ALPHA), BLEND_DST_ALPHA=(GL.ZERO, GL.SRC_ALPHA),
    )  # fmt: skip
    yield from together(
        "BlendEquationSeparateEXT", color,
        BLEND_EQUATION=(GL.FUNC_ADD, GL.MIN), BLEND_EQUATION_ALPHA=(GL.FUNC_ADD, GL.MAX),
    )  # fmt: skip
    yield row("BLEND_COLOR", [0] * 4, color, TINT, "BlendColor")
    yield row("LOGIC_OP_MODE", GL.COPY, color, GL.XOR, "LogicOp")
    yield row("DRAW_BUFFER", GL.FRONT, color, GL.NONE, "DrawBuffer")
    yield row("INDEX_WRITEMASK", None, color, 5, "IndexMask")
    yield row("COLOR_WRITEMASK", [1] * 4, color, [0, 1, 0, 0], "ColorMask")
    yield row("DEPTH_WRITEMASK", 1, depth, 0, "DepthMask")
    yield row("STENCIL_WRITEMASK", None, stencil, 5, "StencilMask")
    yield row("COLOR_CLEAR_VALUE", [0] * 4, color, TINT, "ClearColor")
    yield row("INDEX_CLEAR_VALUE", 0, color, 5, "ClearIndex")
    yield row("DEPTH_CLEAR_VALUE", 1, depth, 0.25, "ClearDepth")
    yield row("STENCIL_CLEAR_VALUE", 0, stencil, 5, "ClearStencil")
    yield row("ACCUM_CLEAR_VALUE", [0] * 4, "ACCUM_BUFFER", TINT, "ClearAccum")


def pixels():
    store = {"SWAP_BYTES": (0, 1), "LSB_FIRST": (0, 1), "ALIGNMENT": (4, 2)}
    for name in ("IMAGE_HEIGHT", "SKIP_IMAGES", "ROW_LENGTH", "SKIP_ROWS", "SKIP_PIXELS"):
        store[name] = (0, 5)
    rows = {f"{way}_{name}": values for way in ("PACK", "UNPACK") for name, values in store.items()}
    yield from parameters("PixelStore", "Get", (), "CLIENT_PIXEL_STORE", **rows)
    rows = dict(MAP_COLOR=(0, 1), MAP_STENCIL=(0, 1), INDEX_SHIFT=(0, -2), INDEX_OFFSET=(0, 3))
    for channel in ("RED", "GREEN", "BLUE", "ALPHA", "DEPTH"):
        rows |= {f"{channel}_SCALE": (1, 2.5), f"{channel}_BIAS": (0, -1.5)}
    yield from parameters("PixelTransfer", "Get", (), "PIXEL_MODE", **rows)
    yield from together("PixelZoom", "PIXEL_MODE", ZOOM_X=(1, 2), ZOOM_Y=(1, -3))
    for source, result in zip("ISIIIIRGBA", "ISRGBARGBA", strict=True):
        name = f"PIXEL_MAP_{source}_TO_{result}"
        load = ("PixelMapfv", GL[name], 2, [1, 0])
        yield row(("GetPixelMapfv", GL[name]), 0, "", [1, 0], load)
        yield row(f"{name}_SIZE", 1, "", 2, load)
    yield row("READ_BUFFER", GL.FRONT, "PIXEL_MODE", GL.FRONT_LEFT, "ReadBuffer")


def evaluators():
    for kind, point in {
        "VERTEX_3": [0, 0, 0],
        "VERTEX_4": [0, 0, 0, 1],
        "INDEX": [1],
        "COLOR_4": [1, 1, 1, 1],
        "NORMAL": [0, 0, 1],
        **{f"TEXTURE_COORD_{size}": [0, 0, 0, 1][:size] for size in (1, 2, 3, 4)},
    }.items():
        size = len(point)
        yield from switches(f"MAP1_{kind} MAP2_{kind}", "EVAL")
        for dimensions in (1, 2):
            target = GL[f"MAP{dimensions}_{kind}"]
            axes = [2, 3, size * dimensions, 2, 4, 5, size, 2][: 4 * dimensions]
            load = (f"Map{dimensions}f", target, *axes, COUNTING)
            for query, initial, changed in (
                (GL.ORDER, [1] * dimensions, [2] * dimensions),
                (GL.DOMAIN, [0, 1] * dimensions, [2, 3, 4, 5][: 2 * dimensions]),
                (GL.COEFF, point, COUNTING[: 2 * dimensions * size]),
            ):
                yield row(("GetMapfv", target, query), initial, "", changed, load)
    yield from switches("AUTO_NORMAL", "EVAL")
    line, grid = ("MapGrid1f", 7, 2, 3), ("MapGrid2f", 7, 2, 3, 8, 4, 5)
    yield row("MAP1_GRID_DOMAIN", [0, 1], "EVAL", [2, 3], line)
    yield row("MAP1_GRID_SEGMENTS", 1, "EVAL", 7, line)
    yield row("MAP2_GRID_DOMAIN", [0, 1, 0, 1], "EVAL", [2, 3, 4, 5], grid)
    yield row("MAP2_GRID_SEGMENTS", [1, 1], "EVAL", [7, 8], grid)


def miscellany():
    for name in (
        "PERSPECTIVE_CORRECTION", "POINT_SMOOTH", "LINE_SMOOTH", "POLYGON_SMOOTH", "FOG",
        "GENERATE_MIPMAP", "TEXTURE_COMPRESSION", "FRAGMENT_SHADER_DERIVATIVE",
    ):  # fmt: skip
        hint = ("Hint", GL[f"{name}_HINT"], GL.NICEST)
        yield row(f"{name}_HINT", GL.DONT_CARE, "HINT", GL.NICEST, hint)
    yield row("LIST_BASE", 0, "LIST", 5, "ListBase")
    for name in ("LIST_INDEX", "LIST_MODE", "ATTRIB_STACK_DEPTH", "CLIENT_ATTRIB_STACK_DEPTH"):
        yield row(name, 0, "")
    select, feed = ("SelectBuffer", 9, _SCRATCH), ("FeedbackBuffer", 9, GL["3D"], _SCRATCH)
    yield row("RENDER_MODE", GL.RENDER, "", GL.SELECT, select, "RenderMode")
    yield row("NAME_STACK_DEPTH", 0, "", 1, select, ("RenderMode", GL.SELECT), "PushName")
    yield row("SELECTION_BUFFER_SIZE", 0, "", 9, select)
    yield row("FEEDBACK_BUFFER_SIZE", 0, "", 9, feed)
    yield row("FEEDBACK_BUFFER_TYPE", GL["2D"], "", GL["3D"], feed)
    for name, call in ((GL.SELECTION_BUFFER_POINTER, select), (GL.FEEDBACK_BUFFER_POINTER, feed)):
        yield row(("GetPointerv", name), 0, "", _SCRATCH.ctypes.data, call)
    for target in GL.all(
        "SAMPLES_PASSED ANY_SAMPLES_PASSED PRIMITIVES_GENERATED TIME_ELAPSED"
        " TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN"
    ):
        yield row(("GetQueryiv", target, GL.CURRENT_QUERY), 0, "", 5, ("BeginQuery", target, 5))
    yield from ungrouped_switches("DEBUG_OUTPUT DEBUG_OUTPUT_SYNCHRONOUS")
    group = ("PushDebugGroup", GL.DEBUG_SOURCE_APPLICATION, 1, -1, b"group")
    yield row("DEBUG_GROUP_STACK_DEPTH", 1, "", 2, group)
    for name in ("CURRENT_PROGRAM", "DEBUG_LOGGED_MESSAGES", "DEBUG_NEXT_LOGGED_MESSAGE_LENGTH"):
        yield row(name, 0, "")
    for name in ("DRAW_FRAMEBUFFER", "READ_FRAMEBUFFER", "RENDERBUFFER"):
        kind = name.split("_")[-1].title()
        yield row(f"{name}_BINDING", 0, "", 5, (f"Bind{kind}EXT", GL[name], 5))


_SCRATCH = np.zeros(9, "u4")
_TABLES = (
    current_values, vertex_arrays, generic_attributes, buffer_bindings, transformation, coloring,
    lighting, rasterization, texture_objects, fragment_operations, pixels, evaluators, miscellany,
)  # fmt: skip
STATES = [state for table in _TABLES for state in table()]
STATES += [state._replace(unit=unit) for unit in UNITS for state in texture_unit(unit)]
_BY_UNIT = {unit: {s.label: s for s in STATES if s.unit == unit} for unit in (None, *UNITS)}


def choose_unit(gl, server, client):
    gl.ActiveTexture(int(server))
    gl.ClientActiveTexture(int(client))


def snapshot(gl):
    """Every value by its label."""
    units = gl.get(GL.ACTIVE_TEXTURE), gl.get(GL.CLIENT_ACTIVE_TEXTURE)
    values = {}
    for unit, states in _BY_UNIT.items():
        if unit is not None:
            choose_unit(gl, GL.TEXTURE0 + unit, GL.TEXTURE0 + unit)
        values |= {label: state.read(gl) for label, state in states.items()}
    choose_unit(gl, *units)
    return values
