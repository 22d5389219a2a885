import numpy as np
import pytest
from glu_libraries import ENUM, assert_same_primitives, drawn, error_recorder

QUADRICS = [
    ("gluSphere", 1.5, 5, 4),
    ("gluSphere", 1.5, 3, 2),
    ("gluCylinder", 2, 2, 3, 5, 3),
    ("gluCylinder", 2, 0, 3, 5, 2),
    ("gluDisk", 0, 2, 5, 3),
    ("gluDisk", 1, 2, 4, 2),
    ("gluPartialDisk", 0, 2, 3, 2, 30, 100),
    ("gluPartialDisk", 1, 2, 3, 3, 30, -200),
    ("gluPartialDisk", 1, 2, 3, 1, 30, -400),
]


def quadric(glu, call, style, normals, orientation, textured):
    handle = glu.gluNewQuadric()
    glu.gluQuadricDrawStyle(handle, getattr(ENUM, style))
    glu.gluQuadricNormals(handle, getattr(ENUM, normals))
    glu.gluQuadricOrientation(handle, getattr(ENUM, orientation))
    glu.gluQuadricTexture(handle, textured)
    primitives = drawn(lambda: getattr(glu, call[0])(handle, *call[1:]))
    glu.gluDeleteQuadric(handle)
    return primitives


@pytest.mark.parametrize("style", ["GLU_FILL", "GLU_LINE", "GLU_SILHOUETTE", "GLU_POINT"])
@pytest.mark.parametrize("call", QUADRICS, ids=str)
@pytest.mark.parametrize("orientation", ["GLU_OUTSIDE", "GLU_INSIDE"])
def test_quadric_is_the_systems(both, call, style, orientation):
    for normals, textured in ("GLU_SMOOTH", True), ("GLU_SMOOTH", False), ("GLU_NONE", False):
        actual, expected = both(quadric, call, style, normals, orientation, textured)
        if call[0] == "gluCylinder" and orientation == "GLU_INSIDE" and normals != "GLU_NONE":
            expected[..., 5] *= -1  # libGLU turns only x and y of a cone's normals inwards
        assert_same_primitives(actual, expected)


@pytest.mark.parametrize("call", QUADRICS, ids=str)
def test_flat_shaded_faces_have_the_systems_normals(both, call):
    actual, expected = both(quadric, call, "GLU_FILL", "GLU_FLAT", "GLU_OUTSIDE", False)
    expected[:, :2, 3:6] = np.nan
    assert_same_primitives(actual, expected)


@pytest.mark.parametrize("call", QUADRICS, ids=str)
@pytest.mark.parametrize("normals", ["GLU_SMOOTH", "GLU_FLAT"])
@pytest.mark.parametrize("orientation", ["GLU_OUTSIDE", "GLU_INSIDE"])
def test_normals_are_on_the_front_of_faces(both, call, normals, orientation):
    triangles, _ = both(quadric, call, "GLU_FILL", normals, orientation, False)
    a, b, c = triangles[..., :3].transpose(1, 0, 2)
    fronts = np.cross(b - a, c - a)
    facing = (fronts * triangles[:, 2, 3:6]).sum(axis=1)
    assert (facing[np.linalg.norm(fronts, axis=1) > 1e-6] > 0).all()


def errors_of(glu, name, *arguments):
    errors, callback = error_recorder()
    handle = glu.gluNewQuadric()
    glu.gluQuadricCallback(handle, ENUM.GLU_ERROR, callback)
    getattr(glu, name)(handle, *arguments)
    glu.gluDeleteQuadric(handle)
    return errors


@pytest.mark.parametrize(
    "call",
    [
        ("gluSphere", -1, 4, 4),
        ("gluSphere", 1, 1, 4),
        ("gluSphere", 1, 4, 0),
        ("gluCylinder", -1, 1, 1, 4, 4),
        ("gluCylinder", 1, -1, 1, 4, 4),
        ("gluCylinder", 1, 1, -1, 4, 4),
        ("gluCylinder", 1, 1, 0, 4, 4),
        ("gluDisk", 2, 1, 4, 4),
        ("gluDisk", 0, 0, 4, 4),
        ("gluDisk", -1, 1, 4, 4),
        ("gluQuadricNormals", ENUM.GLU_FILL),
        ("gluQuadricDrawStyle", ENUM.GLU_FLAT),
        ("gluQuadricOrientation", 0),
        ("gluQuadricCallback", 0, None),
    ],
    ids=str,
)
def test_errors_are_the_systems(both, call):
    actual, expected = both(errors_of, *call)
    assert actual == expected != []
