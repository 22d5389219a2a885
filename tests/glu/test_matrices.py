import ctypes

import numpy as np
import pytest
from glu_libraries import ENUM, PROTOTYPES, ours, system

VIEWPORT = np.array([10, 20, 300, 200], "i")


def matrix_after(glu, name, *arguments):
    matrix = np.zeros(16)
    system.gl.glRotated(20, 1, 2, 3)
    getattr(glu, name)(*arguments)
    system.gl.glGetDoublev(ENUM.GL_MODELVIEW_MATRIX, matrix)
    return matrix


@pytest.mark.parametrize(
    "call",
    [
        ("gluOrtho2D", -1, 5, 2, 9),
        ("gluPerspective", 45, 1.5, 0.1, 100),
        ("gluPerspective", 200, -2, 0, 10),
        ("gluPerspective", 0, 1, 1, 10),
        ("gluPerspective", 45, 0, 1, 10),
        ("gluPerspective", 45, 1, 2, 2),
        ("gluLookAt", 1, 2, 3, -4, 0, 1, 0.1, 3, 0),
        ("gluLookAt", 0, 5, 0, 0, 0, 0, 0, 1, 0),
        ("gluLookAt", 1, 1, 1, 1, 1, 1, 0, 1, 0),
        ("gluPickMatrix", 50, 60, 5, 3, VIEWPORT),
        ("gluPickMatrix", 50, 60, 0, 3, VIEWPORT),
    ],
    ids=str,
)
def test_matrix_is_the_systems(both, call):
    np.testing.assert_allclose(*both(matrix_after, *call), rtol=1e-6, atol=1e-6)


def projected(glu, model, projection):
    out = np.zeros(10)
    at = [out[i:] for i in range(10)]
    frame = model, projection, VIEWPORT
    succeeded = [
        glu.gluProject(1, 2, 3, *frame, *at[:3]),
        glu.gluUnProject(40, 50, 0.3, *frame, *at[3:6]),
        glu.gluUnProject4(40, 50, 0.3, 2, *frame, 0.1, 0.9, *at[6:]),
    ]
    return np.concatenate([succeeded, out])


@pytest.mark.parametrize("seed", range(5))
def test_projection_is_the_systems(both, seed):
    model, projection = np.random.default_rng(seed).normal(size=(2, 16))
    np.testing.assert_allclose(*both(projected, model, projection), rtol=1e-9)


@pytest.mark.parametrize("diagonal", [(0, 0, 0, 0), (1, 1, 0, 1)])
def test_singular_matrices_fail_as_the_systems_do(both, diagonal):
    np.testing.assert_allclose(*both(projected, np.diag(np.double(diagonal)), np.eye(4)))


def known_errors(glu):
    return [code for code in range(101_000) if glu.gluErrorString(code)]


def test_every_error_has_a_string(both):
    actual, expected = both(known_errors)
    assert actual == expected


def test_strings():
    assert ctypes.string_at(ours.gluGetString(ENUM.GLU_VERSION)) == b"1.3"
    assert ctypes.string_at(ours.gluErrorString(ENUM.GL_INVALID_VALUE)) == b"invalid value"
    assert ours.gluGetString(ENUM.GL_VERSION) is None
    assert ours.gluCheckExtension(b"GLU_EXT_nurbs_tessellator", ours.gluGetString(100801))
    names = [b"ab", b"a", b"b", b"abc", b"cd", b"ab cd", b"", None]
    assert [name for name in names if ours.gluCheckExtension(name, b" ab  cd")] == [b"ab", b"cd"]


def test_all_functions_are_exported():
    names = [name for name in PROTOTYPES if name.startswith("glu")]
    assert sum(not name.startswith("glut") for name in names) == 59
    assert sum(name.startswith("glut") for name in names) == 28
    assert all(hasattr(ours.files[0], name) for name in names)
