"""The version decides what a context reports, and the profile decides what it refuses."""

import ctypes
from contextlib import contextmanager

import numpy as np
import pytest

from .binding import EXTENSIONS, GL, LATER_EXTENSIONS, OSMESA, gl
from .drawing import gl_error

MAJOR, MINOR, CORE, FORWARD_COMPATIBLE, DEBUG = range(8, 13)  # swgl.h's attributes


def new_context(*attributes):
    """From swglCreateContext, or None."""
    context, listed = ctypes.c_void_p(), (ctypes.c_int * (len(attributes) + 1))(*attributes)
    gl.file.swglCreateContext(listed, None, ctypes.byref(context))
    return context if context else None


@contextmanager
def current(*attributes):
    context, surface, pixel = new_context(*attributes), ctypes.c_void_p(), ctypes.c_int()
    gl.file.swglCreateSurface(None, ctypes.byref(surface))
    gl.file.swglSetSurfacePixels(surface, ctypes.byref(pixel), 1, 1)
    assert context and gl.file.swglMakeCurrent(context, surface) == 0
    try:
        yield
        assert gl.GetError() == GL.NO_ERROR
    finally:
        gl.file.swglDestroyContext(context)
        gl.file.swglDestroySurface(surface)


def listed_extensions():
    count = int(gl.get(GL.NUM_EXTENSIONS))
    return [ctypes.string_at(gl.GetStringi(GL.EXTENSIONS, i)).decode() for i in range(count)]


@pytest.mark.parametrize(
    ("asked", "version", "language"),
    [
        ((), "1.5", "1.10"),
        ((MAJOR, 1, MINOR, 1), "1.5", "1.10"),
        ((MAJOR, 2, MINOR, 1), "2.1", "1.20"),
        ((MAJOR, 3), "3.0", "1.30"),
        ((MAJOR, 3, MINOR, 2), "3.2", "1.50"),
        ((CORE, 1), "3.3", "3.30"),
        ((MAJOR, 4, MINOR, 6), "3.3", "3.30"),
    ],
)
def test_a_context_reports_the_version_asked_for(asked, version, language):
    with current(*asked):
        assert gl.string(GL.VERSION).startswith(version + " ")
        assert gl.string(GL.SHADING_LANGUAGE_VERSION) == language
        assert f"{gl.get(GL.MAJOR_VERSION):.0f}.{gl.get(GL.MINOR_VERSION):.0f}" == version


@pytest.mark.parametrize(
    "asked",
    [
        (MAJOR, 2, MINOR, 2),
        (MAJOR, 4, MINOR, 7),
        (MAJOR, -1),
        (MINOR, 3),
        (MAJOR, 3, MINOR, 1, CORE, 1),
        (MAJOR, 2, FORWARD_COMPATIBLE, 1),
        (CORE, 2),
    ],
)
def test_a_request_that_makes_no_sense_is_refused(asked):
    assert new_context(*asked) is None


@pytest.mark.parametrize(
    ("asked", "expected"), [((), EXTENSIONS), ((MAJOR, 4), sorted(EXTENSIONS + LATER_EXTENSIONS))]
)
def test_the_extensions_follow_the_version(asked, expected):
    with current(*asked):
        assert gl.string(GL.EXTENSIONS).split() == listed_extensions() == expected
        with gl_error(GL.INVALID_VALUE):
            assert not gl.GetStringi(GL.EXTENSIONS, len(expected))
        with gl_error(GL.INVALID_ENUM):
            assert not gl.GetStringi(GL.VERSION, 0)


def test_the_core_profile_lists_no_extension_of_the_fixed_pipeline():
    with current(CORE, 1):
        names = listed_extensions()
        with gl_error(GL.INVALID_ENUM):
            assert not gl.GetString(GL.EXTENSIONS)
    assert {"GL_KHR_debug", "GL_EXT_texture_filter_anisotropic"} <= set(names)
    assert not [name for name in names if "_env_" in name or name == "GL_ARB_compatibility"]


@pytest.mark.parametrize(
    ("asked", "mask", "flags"),
    [((MAJOR, 4), 2, 0), ((CORE, 1, DEBUG, 1), 1, 2), ((FORWARD_COMPATIBLE, 1), 1, 1)],
)
def test_the_profile_and_the_flags_are_reported(asked, mask, flags):
    with current(*asked):
        assert (gl.get(GL.CONTEXT_PROFILE_MASK), gl.get(GL.CONTEXT_FLAGS)) == (mask, flags)


@pytest.mark.parametrize(("profile", "mask"), [("COMPAT_PROFILE", 2), ("CORE_PROFILE", 1)])
@pytest.mark.parametrize("major", [1, 4])
def test_osmesa_gives_3_3(profile, mask, major):
    attributes = [OSMESA.PROFILE, OSMESA[profile], OSMESA.CONTEXT_MAJOR_VERSION, major, 0]
    context, pixel = gl.OSMesaCreateContextAttribs(attributes, None), np.zeros(4, "u1")
    assert gl.OSMesaMakeCurrent(context, pixel, GL.UNSIGNED_BYTE, 1, 1)
    reported = gl.string(GL.VERSION)[:4], gl.get(GL.CONTEXT_PROFILE_MASK)
    gl.OSMesaDestroyContext(context)
    assert reported == ("3.3 ", mask)


LIMITED = """
pixel = np.zeros(4, "u1")
gl.OSMesaMakeCurrent(gl.OSMesaCreateContext(GL.RGBA, None), pixel, GL.UNSIGNED_BYTE, 1, 1)
assert gl.string(GL.VERSION).startswith("{reported}")
asked = [[OSMESA.CONTEXT_MAJOR_VERSION, major, 0] for major in (1, 2, 3, 4)]
asked.append([OSMESA.PROFILE, OSMESA.CORE_PROFILE, 0])
assert [bool(gl.OSMesaCreateContextAttribs(each, None)) for each in asked] == {granted}
"""


@pytest.mark.parametrize(
    ("limit", "reported", "granted"),
    [
        ("1.5", "1.5", [1, 0, 0, 0, 0]),
        ("2.1", "2.1", [1, 1, 0, 0, 0]),
        ("3.3", "3.3", [1, 1, 1, 0, 1]),
        ("4.1", "3.3", [1, 1, 1, 1, 1]),
    ],
)
def test_swgl_gl_version_limits_reports_and_requests(in_new_process, limit, reported, granted):
    code = LIMITED.format(reported=reported, granted=granted)
    assert in_new_process(code, SWGL_GL_VERSION=limit) == ""


@pytest.mark.parametrize("limit", ["3", "2.7", "3.3core"])
def test_a_bad_swgl_gl_version_is_named_and_ignored(in_new_process, limit):
    errors = in_new_process(LIMITED.format(reported="3.3", granted=[1] * 5), SWGL_GL_VERSION=limit)
    assert errors.count("\n") == 1 and f"SWGL_GL_VERSION={limit} is not a version" in errors
