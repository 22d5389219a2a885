"""Where Mesa cannot judge swgl. docs/conformance.md gives the reason for each."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from gl.binding import GL

from .calls import as_text

# What the random cases leave out when Mesa is to draw them too.
AVOIDED = {
    "antialiasing",
    "anisotropy",
    "attribute groups",
    "current values after evaluators",
    "formats of few bits",
    "logic operations on rounded colours",
    "mipmap filter",
    "sample masks",
    "texture borders",
}
# These would make Mesa accept what is an error in swgl.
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


EXCUSES = [
    Excuse("empty textures", "GL_.*INTERNAL_FORMAT", values=lambda a, b: (a, b) == ([1], [GL.RGBA])),
    Excuse("several errors at once", r"gl\w+ error .*, ", values=lambda a, b: a and b),
    Excuse("lenient calls", r"gl(ActiveTexture|MultiTexCoord|SecondaryColorPointer)\w* error", values=refused),
    Excuse("lenient calls", r"glTexEnv\w+ error .*GL_(COORD_REPLACE|S(OU)?RCE?\d)", values=refused),
    Excuse("empty textures", r"glGenerateMipmap\w* error", values=lambda ours, _: not ours),
    Excuse("limits", "glGetQueryiv.*COUNTER_BITS"),
    Excuse("colour index", "GL_INDEX_CLEAR_VALUE", values=lambda a, b: abs(a[0] - b[0]) < 1 or a[0] < 0),
    Excuse(
        "clamped colours", "GL_(CURRENT_RASTER_COLOR|COLOR_CLEAR_VALUE)",
        values=lambda ours, theirs: np.allclose(ours, np.clip(theirs, 0, 1), atol=0.01),
    ),
    Excuse(
        "attribute groups",
        r"GL_(LIGHT\d$|COLOR_SUM|FOG_COORD_SRC|.*GENERATE_MIPMAP)", after="glPopAttrib",
    ),
    Excuse("stencil masks", "GL_STENCIL_.*MASK", values=lambda a, b: (a[0] - b[0]) % 256 == 0),
    Excuse("texture matrices", "GL_TRANSPOSE_TEXTURE_MATRIX-unit[1-7]"),
]  # fmt: skip


def is_excused(calls, label, ours, theirs):
    if "#" in label:
        label += " " + as_text([calls[int(label.split("#")[1])]])
    return any(
        re.match(excuse.label, label)
        and (not excuse.after or re.search(excuse.after, as_text(calls.values())))
        and excuse.values(ours, theirs)
        for excuse in EXCUSES
    )


def without_lists(calls):
    """The same in immediate mode: Mesa's lists lose attributes that only some vertices have."""
    lists, body, executes = {}, None, True
    for number, (command, *arguments) in calls:
        if command == "NewList":
            body = lists[arguments[0]] = []
            executes = arguments[1] == GL.COMPILE_AND_EXECUTE
        elif command == "EndList":
            body, executes = None, True
        elif command == "CallList":
            yield from lists.get(arguments[0], [])
        else:
            call = number, (command, *arguments)
            if body is not None:
                body.append(call)
            if executes:
                yield call
