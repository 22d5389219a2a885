"""Random textures, and ways to sample and combine them."""

from gl.binding import GL

from .calls import Rough
from .random_images import (
    color_layout,
    packing,
    plain_layout,
    transferring,
    unpacking,
)
from .random_state import COMPARISONS

FORMATS = """ALPHA ALPHA8 ALPHA16 LUMINANCE LUMINANCE8 LUMINANCE12 LUMINANCE_ALPHA LUMINANCE8_ALPHA8
    LUMINANCE16_ALPHA16 INTENSITY INTENSITY8 INTENSITY16 RGB RGB RGB8 RGB12 RGB16 RGBA RGBA RGBA
    RGBA8 RGBA12 RGBA16 SRGB8 SRGB8_ALPHA8 SLUMINANCE8 SLUMINANCE8_ALPHA8"""
COARSE_FORMATS = """ALPHA4 LUMINANCE4 LUMINANCE4_ALPHA4 LUMINANCE6_ALPHA2 INTENSITY4 R3_G3_B2 RGB4
    RGB5 RGB10 RGBA2 RGBA4 RGB5_A1 RGB10_A2 COMPRESSED_RGB COMPRESSED_RGBA COMPRESSED_INTENSITY"""
DEPTH_FORMATS = "DEPTH_COMPONENT DEPTH_COMPONENT16 DEPTH_COMPONENT24 DEPTH_COMPONENT32F"
TARGETS = GL.all("TEXTURE_1D TEXTURE_2D TEXTURE_3D TEXTURE_CUBE_MAP TEXTURE_RECTANGLE")
CUBE_FACES = [
    GL[f"TEXTURE_CUBE_MAP_{sign}_{axis}"] for axis in "XYZ" for sign in ("POSITIVE", "NEGATIVE")
]
UNITS = (0, 1, 2, 7)


class Texture:
    """A new texture, bound to the active unit."""

    def __init__(self, case):
        self.case, self.target = case, case.pick(*TARGETS, *[GL.TEXTURE_2D] * 4)
        self.faces = CUBE_FACES if self.target == GL.TEXTURE_CUBE_MAP else [self.target]
        dimensions = {GL.TEXTURE_1D: 1, GL.TEXTURE_3D: 3}.get(self.target, 2)
        sides = (1, 2, 3, 4, 4, 5, 8, 8) + (13, 16, 32) * (dimensions < 3)
        self.size = [case.pick(*sides) for _ in range(dimensions)]
        if len(self.faces) > 1:
            self.size[1] = self.size[0]
        self.is_rectangle = self.target == GL.TEXTURE_RECTANGLE
        self.is_depth = dimensions < 3 and len(self.faces) == 1 and case.chance(0.12)
        formats = FORMATS + f" {COARSE_FORMATS}" * case.allows("formats of few bits")
        self.format = case.enum(DEPTH_FORMATS if self.is_depth else formats)
        self.border = int(
            case.allows("texture borders") and not self.is_rectangle and case.chance(0.2)
        )
        self.levels = 1
        case.BindTexture(self.target, case.new_name())

    def layout(self):
        if self.is_depth:
            return plain_layout(self.case, "DEPTH_COMPONENT")
        return color_layout(self.case)

    def size_of(self, level):
        return [max(side >> level, 1) + 2 * self.border for side in self.size]

    def set(self, name, value):
        self.case.TexParameterf(self.target, GL[name], value)

    def fill(self, mipmapped):
        case, generated = self.case, mipmapped and self.case.chance(0.3)
        if not case.allows("mipmap filter"):
            generated &= not self.is_depth and not any(side & side - 1 for side in self.size)
        self.levels = max(self.size).bit_length() if mipmapped else 1
        if generated and (automatic := case.chance()):
            self.set("GENERATE_MIPMAP", True)
        layout = self.layout()
        if layout.fields and not case.allows("formats of few bits"):
            self.format = {GL.RGB: GL.RGB8, GL.RGBA: GL.RGBA8}.get(self.format, self.format)
        with unpacking(case, layout, *self.size_of(0)) as data:
            for level in range(1 if generated else self.levels):
                for face in self.faces:
                    data = data if isinstance(data, int) else case.noise(*data[:2])
                    shape = (level, self.format, *self.size_of(level), self.border)
                    case.call(f"TexImage{len(self.size)}D", face, *shape, *layout[:2], data)
        if generated and not automatic and not self.is_depth:
            case.GenerateMipmap(self.target)

    def update(self):
        case, level = self.case, self.case.integer(0, self.levels - 1)
        whole, face = self.size_of(level), case.pick(*self.faces)
        size = [case.integer(1, side) for side in whole]
        offset = [case.integer(0, w - s) - self.border for w, s in zip(whole, size, strict=True)]
        if case.chance(0.3) and max(size) <= 24:
            source = case.integer(0, 8), case.integer(0, 8)
            case.call(f"CopyTexSubImage{len(size)}D", face, level, *offset, *source, *size[:2])
            return
        layout = self.layout()
        with transferring(case, is_drawn=False), unpacking(case, layout, *size) as data:
            case.call(f"TexSubImage{len(size)}D", face, level, *offset, *size, *layout[:2], data)

    def fetch(self):
        case, level, layout = self.case, self.case.integer(0, self.levels - 1), self.layout()
        with packing(case, layout, *self.size_of(level)) as memory:
            case.GetTexImage(case.pick(*self.faces), level, *layout[:2], memory)

    def choose_sampling(self):
        case = self.case
        may_clamp = len(self.faces) == 1 or case.allows("cube clamping")
        wraps = ("CLAMP" if may_clamp else "CLAMP_TO_EDGE") + " CLAMP_TO_EDGE CLAMP_TO_BORDER"
        wraps += " REPEAT REPEAT REPEAT MIRRORED_REPEAT" * (not self.is_rectangle)
        wrap = case.enum(wraps)
        for axis in "STR":
            self.set("TEXTURE_WRAP_" + axis, wrap if case.chance(0.7) else case.enum(wraps))
        filters = [case.pick("NEAREST", "LINEAR") for _ in range(3)]
        mipmap = f"_MIPMAP_{filters[2]}" * (self.levels > 1)
        if self.is_rectangle and not case.allows("rectangle filters"):
            filters[1] = filters[0]
        magnify, minify = filters[0], filters[case.chance(0.3)] + mipmap
        if minify.startswith("NEAREST_") and not case.allows("start of minification"):
            magnify = "NEAREST"
        self.set("TEXTURE_MAG_FILTER", GL[magnify])
        self.set("TEXTURE_MIN_FILTER", GL[minify])
        case.TexParameterfv(self.target, GL.TEXTURE_BORDER_COLOR, case.roughs(4))
        # Section 3.8.8 lets the scale factor be approximated.
        self.set("TEXTURE_LOD_BIAS", Rough(case.pick(0, 0, case.real(-1, 2)), 0.5))
        if self.levels > 1 and case.chance(0.4):
            self.set("TEXTURE_BASE_LEVEL", base := case.integer(0, self.levels - 1))
            self.set("TEXTURE_MAX_LEVEL", base + case.integer(0, 3))
        if case.chance(0.3):
            self.set("TEXTURE_MIN_LOD", least := case.real(-1, 2))
            self.set("TEXTURE_MAX_LOD", least + case.pick(0, 0.5, 2))
        if case.allows("anisotropy") and case.chance(0.2):
            self.set("TEXTURE_MAX_ANISOTROPY", case.pick(2, 3.5, 16))
        if self.is_depth:
            self.set("DEPTH_TEXTURE_MODE", case.enum("LUMINANCE INTENSITY ALPHA"))
            compares = len(self.size) > 1 or case.allows("shadows in one dimension")
            self.set("TEXTURE_COMPARE_MODE", case.enum("NONE" + " COMPARE_R_TO_TEXTURE" * compares))
            self.set("TEXTURE_COMPARE_FUNC", case.enum(COMPARISONS))


def combiner(case, unit):
    functions = "REPLACE MODULATE ADD ADD_SIGNED INTERPOLATE SUBTRACT"
    sources = f"TEXTURE TEXTURE PREVIOUS CONSTANT PRIMARY_COLOR TEXTURE{unit}"
    sources += " TEXTURE0" * ("unit 0 is complete" in case.facts)
    settings = {"COMBINE_RGB": functions + " DOT3_RGB DOT3_RGBA", "COMBINE_ALPHA": functions}
    for index in range(3):
        settings[f"SRC{index}_RGB"] = settings[f"SRC{index}_ALPHA"] = sources
        settings[f"OPERAND{index}_ALPHA"] = alphas = "SRC_ALPHA ONE_MINUS_SRC_ALPHA"
        settings[f"OPERAND{index}_RGB"] = f"SRC_COLOR SRC_COLOR ONE_MINUS_SRC_COLOR {alphas}"
    for name, choices in settings.items():
        case.TexEnvi(GL.TEXTURE_ENV, GL[name], case.enum(choices))
    for name in GL.all("RGB_SCALE ALPHA_SCALE"):
        case.TexEnvf(GL.TEXTURE_ENV, name, case.pick(1, 1, 1, 2, 4))


def environment(case, unit, texture):
    modes = "MODULATE MODULATE REPLACE BLEND ADD COMBINE COMBINE"
    # The decal is undefined for the other formats.
    mode = case.enum(modes + " DECAL" * ("RGB" in texture.format.name))
    case.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, mode)
    case.TexEnvfv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR, case.roughs(4))
    if mode == GL.COMBINE:
        combiner(case, unit)
    if case.chance(0.2):
        case.TexEnvf(GL.TEXTURE_FILTER_CONTROL, GL.TEXTURE_LOD_BIAS, case.real(-1, 1))


def generation(case):
    for axis in case.some("STRQ", 0.6):
        modes = "EYE_LINEAR OBJECT_LINEAR" + " NORMAL_MAP REFLECTION_MAP" * (axis != "Q")
        case.TexGeni(
            GL[axis], GL.TEXTURE_GEN_MODE, case.enum(modes + " SPHERE_MAP" * (axis in "ST"))
        )
        for plane in (GL.EYE_PLANE, GL.OBJECT_PLANE):
            reach = 0.2 if axis == "Q" else 1
            case.TexGenfv(GL[axis], plane, [*case.roughs(3, -reach, reach), case.rough(0.8, 1.2)])
        case.switch(GL["TEXTURE_GEN_" + axis])


def texture_matrix(case, scale=(1, 1)):
    case.MatrixMode(GL.TEXTURE)
    case.LoadIdentity()
    case.Scalef(*scale, 1)
    case.Translatef(*case.roughs(3, -0.3, 0.3, slack=0.004))
    if case.chance(0.3):
        case.Rotatef(case.real(-90, 90), case.real(), case.real(), 1)
    case.MatrixMode(GL.MODELVIEW)


def texturing(case):
    unit = case.pick(0, 0, *UNITS)
    case.ActiveTexture(GL[f"TEXTURE{unit}"])
    texture = Texture(case)
    texture.fill(mipmapped=not texture.is_rectangle and case.chance(0.4))
    if case.chance(0.25):
        texture.update()
    texture.choose_sampling()
    for target in TARGETS:
        case.switch(target, probability=target == texture.target)
    if texture.target == GL.TEXTURE_CUBE_MAP:
        case.switch(GL.TEXTURE_CUBE_MAP_SEAMLESS, 0.3)
        case.MultiTexCoord3f(GL[f"TEXTURE{unit}"], 0.3, 0.2, 0.1)  # no face lies towards 0
    if unit == 0 and not texture.is_depth:
        case.facts.add("unit 0 is complete")
    environment(case, unit, texture)
    if case.chance(0.25):
        generation(case)
    if texture.is_rectangle or case.chance(0.7):
        texture_matrix(case, texture.size if texture.is_rectangle else (1, 1))


def texture_round_trip(case):
    texture = Texture(case)
    with transferring(case, 0.2, is_drawn=False):
        texture.fill(mipmapped=not texture.is_rectangle and case.chance())
    for _ in range(case.integer(0, 2)):
        texture.update()
    texture.fetch()


def texture_from_the_window(case):
    texture = Texture(case)
    if texture.target != GL.TEXTURE_3D:
        for face in texture.faces:
            area = case.integer(0, 3), 0, *texture.size_of(0)
            case.call(
                f"CopyTexImage{len(texture.size)}D", face, 0, texture.format, *area, texture.border
            )
        texture.fetch()
