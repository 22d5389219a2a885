"""Where Mesa cannot judge swgl. docs/conformance.md gives the reason for each."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from gl.binding import GL

from .calls import as_text
from .several_errors import is_one_of_several

# What the random cases leave out when Mesa is to draw them too.
AVOIDED = {
    "anisotropy",
    "antialiasing",
    "attenuated highlights",
    "attribute groups",
    "back materials",
    "colour sum under fog",
    "coplanar polygons",
    "cube clamping",
    "edge flags",
    "evaluators",
    "feedback",
    "formats of few bits",
    "fragments of images",
    "homogeneous lighting",
    "images between pixels",
    "line attributes",
    "line loops",
    "logic operations on rounded colours",
    "mipmap filter",
    "multisampling",
    "order of corners",
    "pixel storage",
    "pixel transfer",
    "point attenuation",
    "quads",
    "raster positions",
    "rectangle filters",
    "samples",
    "shadows in one dimension",
    "sprites beside polygons",
    "start of minification",
    "stipple across framebuffers",
    "stippled outlines",
    "texture borders",
    "wide points",
}
# These would make Mesa accept what is an error in OpenGL 1.5.
HIDDEN_EXTENSIONS = """
    GL_ARB_blend_func_extended GL_ARB_texture_rg GL_ARB_texture_stencil8 GL_ARB_stencil_texturing
    GL_ARB_vertex_program GL_ARB_fragment_program GL_EXT_texture_array
    GL_EXT_texture_compression_s3tc GL_NV_texture_env_combine4
"""


class Excuse(NamedTuple):
    topic: str
    label: str  # a pattern for what was observed, followed by the call that it came from
    after: str = ""  # a pattern for a call that the case must have
    values: Callable = lambda ours, theirs: True


def refused(ours, theirs):
    return ours and not theirs


def accepted(ours, theirs):
    return theirs and not ours


def is_close(ours, theirs):
    return np.allclose(ours, theirs, rtol=0.01, atol=0.01)


EXCUSES = [
    Excuse(
        "attribute groups",
        r"GL_(LIGHT\d$|COLOR_SUM|FOG_COORD_SRC|.*GENERATE_MIPMAP|BLEND_EQUATION_ALPHA)",
        after="glPopAttrib",
    ),
    Excuse(
        "clamped colours", "GL_(COLOR_CLEAR_VALUE|ALPHA_TEST_REF|.*_COLOR)",
        values=lambda ours, theirs: is_close(ours, np.clip(theirs, 0, 1)),
    ),
    Excuse(
        "colour index", "GL_INDEX_CLEAR_VALUE",
        values=lambda ours, theirs: abs(ours[0] - theirs[0]) < 1 or ours[0] < 0,
    ),
    Excuse("empty buffers", "glRenderMode error", after=r"Buffer\(0,", values=accepted),
    Excuse(
        "empty textures", ".*GL_TEXTURE_(INTERNAL_FORMAT|COMPONENTS)",
        values=lambda ours, theirs: (ours[0], theirs[0]) == (1, GL.RGBA),
    ),
    Excuse("empty textures", r"glGenerateMipmap\w* error", values=accepted),
    Excuse("empty textures", r"glGetCompressedTexImage\w* error", values=refused),
    Excuse(
        "formats of few bits", r".*GL_(TEXTURE|RENDERBUFFER)_\w+_SIZE",
        values=lambda ours, theirs: 0 < theirs[0] < ours[0] == 8,
    ),
    Excuse("index maps", r"glGetPixelMapu[is]v output .*(I_TO_I|S_TO_S)"),
    Excuse("inverse matrices", "GL_CLIP_PLANE|.*EYE_PLANE", values=is_close),
    Excuse(
        "inverse matrices", "GL_CLIP_PLANE|.*EYE_PLANE", after="gl(Load|Mult)(Transpose)?Matrix",
        values=lambda ours, theirs: np.abs([ours, theirs]).max() > 1000,
    ),
    Excuse(
        "lenient calls", r"gl(ActiveTexture|MultiTexCoord|SecondaryColorPointer)\w* error",
        values=refused,
    ),
    Excuse("lenient calls", r"glTexEnv\w+ error .*GL_(COORD_REPLACE|SRC|SOURCE)", values=refused),
    Excuse("lenient calls", r"glPixelMap\w+ error .*I_TO_I, 3,", values=refused),
    Excuse(
        "lenient calls", r"glTexImage\w+ error .*GL_PROXY",
        values=lambda ours, theirs: (ours, theirs) == (GL.INVALID_VALUE, GL.NO_ERROR),
    ),
    Excuse("limits", "glGetQueryiv.*COUNTER_BITS"),
    Excuse("limits", r"gl\w*StorageMultisample\w* error .*BUFFER\w*, [1-4],", values=accepted),
    Excuse("list 0", r"glCallList error .*\(0\)", values=accepted),
    Excuse("missing buffers", "glAccum error", after=r"glReadBuffer\((0|GL_NONE)", values=refused),
    Excuse("missing buffers", "glBitmap error", after="glBindFramebuffer", values=refused),
    Excuse(
        "missing buffers", r"glMapBuffer(ARB)? error", after="glBindBuffer",
        values=lambda ours, theirs: (ours, theirs) == (GL.OUT_OF_MEMORY, GL.INVALID_OPERATION),
    ),
    Excuse("packed ABGR", r"gl\w+ error .*GL_ABGR\w*, GL_UNSIGNED_\w+_\d", values=accepted),
    Excuse("pixel storage", "(gl)?GetPolygonStipple( output|$)", after="GL_(UN)?PACK_"),
    Excuse(
        "pixel transfer", "gl(ReadPixels|GetBufferSubData) output", after="GL_INDEX_SHIFT",
        values=lambda ours, theirs: ours.dtype.kind == "u" and (ours & 255 == theirs & 255).all(),
    ),
    Excuse("raster positions", "GL_CURRENT_RASTER", after="GL_ZERO_TO_ONE"),
    Excuse("rectangle levels", r"glTexParameter\w+ error .*RECTANGLE.*MAX_LEVEL", values=accepted),
    Excuse(
        "rounded parameters", "GL_(INDEX_(SHIFT|OFFSET)|(UN)?PACK_|.*_LEVEL$)", after=r"\d\.\d",
        values=lambda ours, theirs: abs(ours[0] - theirs[0]) == 1,
    ),
    Excuse("rounded parameters", "GL_.*GENERATE_MIPMAP", after=r"GENERATE_MIPMAP\w*, \D*0\.25"),
    Excuse(
        "stencil values", "GL_STENCIL_.*MASK",
        values=lambda ours, theirs: (ours[0] - theirs[0]) % 256 == 0,
    ),
    Excuse("stencil values", "GL_STENCIL_REF", after="glBindFramebuffer"),
    Excuse("texture matrices", "GL_TRANSPOSE_TEXTURE_MATRIX-unit[1-7]"),
]  # fmt: skip


def repaired(label, ours, theirs):
    """Mesa's output, but for single values that are wrong in a known way."""
    if " output" not in label or ours.shape != theirs.shape:
        return theirs
    if theirs.dtype.kind in "iu" and theirs.itemsize == 4:  # "greatest integers"
        limits = np.iinfo(theirs.dtype)
        theirs = np.where((theirs == limits.min) & (ours > limits.max - 2**18), limits.max, theirs)
        if label.startswith("glSelectBuffer"):
            theirs = np.where((theirs > limits.max - 2**18) & (ours == 0), 0, theirs)
    if re.match("gl(ReadPixels|GetBufferSubData)", label):  # "clamped colours"
        theirs = np.where((theirs < 0) & (ours >= 0), 0, theirs)
        if theirs.dtype.kind == "f":
            theirs = np.where((theirs > 1) & (ours <= 1), 1, theirs)
    return theirs


def is_raster_position_on_the_rim(state):
    """Then rounding decides whether it was valid."""
    x, y, z, _ = state["GL_CURRENT_RASTER_POSITION"].values
    left, bottom, width, height = state["GL_VIEWPORT"].values
    at_the_side = x in (left, left + width) or y in (bottom, bottom + height)
    return (x, y, z) != (0, 0, 0) and (at_the_side or z in state["GL_DEPTH_RANGE"].values)


def is_excused(calls, label, ours, theirs):
    if "#" in label:
        number = int(label.split("#")[1])
        earlier = [call for place, call in calls.items() if place < number]
        if " error " in label and theirs and is_one_of_several(ours, calls[number], earlier):
            return True
        label += " " + as_text([calls[number]])
    return any(
        re.match(excuse.label, label)
        and (not excuse.after or re.search(excuse.after, as_text(calls.values())))
        and excuse.values(ours, theirs)
        for excuse in EXCUSES
    )
