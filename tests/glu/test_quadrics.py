import numpy as np
import pytest
from glu_libraries import ENUM, assert_same_primitives, drawn, errors_of

QUADRICS = [
    ("Sphere", 1.5, 5, 4),
    ("Sphere", 1.5, 3, 2),
    ("Cylinder", 2, 2, 3, 5, 3),
    ("Cylinder", 2, 0, 3, 5, 2),
    ("Disk", 0, 2, 5, 3),
    ("Disk", 1, 2, 4, 2),
    ("PartialDisk", 0, 2, 3, 2, 30, 100),
    ("PartialDisk", 1, 2, 3, 3, 30, -200),
    ("PartialDisk", 1, 2, 3, 1, 30, -400),
]


def quadric(glu, call, style, normals, orientation, textured):
    handle = glu.gluNewQuadric()
    glu.gluQuadricDrawStyle(handle, getattr(ENUM, style))
    glu.gluQuadricNormals(handle, getattr(ENUM, normals))
    glu.gluQuadricOrientation(handle, getattr(ENUM, orientation))
    glu.gluQuadricTexture(handle, textured)
    primitives = drawn(lambda: getattr(glu, "glu" + call[0])(handle, *call[1:]))
    glu.gluDeleteQuadric(handle)
    return primitives


@pytest.mark.parametrize("style", ["GLU_FILL", "GLU_LINE", "GLU_SILHOUETTE", "GLU_POINT"])
@pytest.mark.parametrize("call", QUADRICS, ids=str)
@pytest.mark.parametrize("orientation", ["GLU_OUTSIDE", "GLU_INSIDE"])
def test_quadric_is_the_systems(both, call, style, orientation):
    for normals, textured in ("GLU_SMOOTH", True), ("GLU_SMOOTH", False), ("GLU_NONE", False):
        actual, expected = both(quadric, call, style, normals, orientation, textured)
        if call[0] == "Cylinder" and orientation == "GLU_INSIDE" and normals != "GLU_NONE":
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


@pytest.mark.parametrize(
    "call",
    [
        ("Sphere", -1, 4, 4),
        ("Sphere", 1, 1, 4),
        ("Sphere", 1, 4, 0),
        ("Cylinder", -1, 1, 1, 4, 4),
        ("Cylinder", 1, -1, 1, 4, 4),
        ("Cylinder", 1, 1, -1, 4, 4),
        ("Cylinder", 1, 1, 0, 4, 4),
        ("Disk", 2, 1, 4, 4),
        ("Disk", 0, 0, 4, 4),
        ("Disk", -1, 1, 4, 4),
        ("QuadricNormals", ENUM.GLU_FILL),
        ("QuadricDrawStyle", ENUM.GLU_FLAT),
        ("QuadricOrientation", 0),
        ("QuadricCallback", 0, None),
    ],
    ids=str,
)
def test_errors_are_the_systems(both, call):
    actual, expected = both(errors_of, "Quadric", [call])
    assert actual == expected != []
