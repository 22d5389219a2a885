import numpy as np
import pytest
from glu_libraries import ENUM, assert_same_primitives, drawn, ours, system

OFFSET = np.array([1.0, -2.0, 3.0])
DIVISIONS = [(7, 5), (2, 2), (1, 2), (3, 1), (0, 3), (3, 0)]
SHAPES = [
    *[("Sphere", 1.5, *counts) for counts in DIVISIONS],
    *[(name, 1.5, 2.5, *counts) for name in ("Cone", "Cylinder", "Torus") for counts in DIVISIONS],
    ("Sphere", -1, 4, 3),
    ("Cone", 1, -2, 4, 3),
    *[("Cube", size) for size in (3, -1)],
    *[(name,) for name in ("Tetrahedron", "Octahedron", "Dodecahedron", "Icosahedron")],
    ("RhombicDodecahedron",),
    *[("SierpinskiSponge", levels, OFFSET, 2.5) for levels in (-1, 0, 1, 4)],
    *[(name, 1.5) for name in ("Teapot", "Teacup", "Teaspoon")],
]


def shape(glut, name, arguments):
    return drawn(lambda: getattr(glut, name)(*arguments))


@pytest.mark.parametrize("style", ["Solid", "Wire"])
@pytest.mark.parametrize("case", SHAPES, ids=str)
def test_shape_is_freegluts(both, style, case):
    name, *arguments = case
    actual, expected = both(shape, f"glut{style}{name}", arguments)
    if name == "Teaspoon":  # freeglut's normals at the handle's pinched tip are rounding noise
        expected[expected[..., 2] > 0.7049 * 1.5, 3:6] = np.nan
    assert_same_primitives(actual, expected, 2e-3 if name.startswith("Tea") else 2e-5)
    if name.startswith("Tea") and style == "Solid":
        np.testing.assert_allclose(actual[..., :3], expected[..., :3], atol=2e-6)


def cube_among_other_arrays(glut):
    if glut is not ours:
        return shape(glut, "glutSolidCube", [1])
    gl, names = system.gl, np.zeros(3, "i")
    gl.glBindBuffer(ENUM.GL_ARRAY_BUFFER, 7)
    gl.glEnableClientState(ENUM.GL_TEXTURE_COORD_ARRAY)
    gl.glEnableClientState(ENUM.GL_COLOR_ARRAY)
    gl.glClientActiveTexture(ENUM.GL_TEXTURE1)
    primitives = shape(glut, "glutSolidCube", [1])
    gl.glGetIntegerv(ENUM.GL_ARRAY_BUFFER_BINDING, names)
    gl.glGetIntegerv(ENUM.GL_CLIENT_ACTIVE_TEXTURE, names[1:])
    gl.glGetIntegerv(ENUM.GL_COLOR_ARRAY, names[2:])
    assert list(names) == [7, ENUM.GL_TEXTURE1, 1]
    return primitives


def test_the_programs_arrays_are_neither_used_nor_changed(both):
    assert_same_primitives(*both(cube_among_other_arrays))


def arrays_after_a_cube_on_a_full_stack(glut):
    gl, values = system.gl, np.zeros(3, "i")
    gl.glGetIntegerv(ENUM.GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, values)
    gl.glGetIntegerv(ENUM.GL_CLIENT_ATTRIB_STACK_DEPTH, values[1:])
    room = values[0] - values[1]
    for _ in range(room):
        gl.glPushClientAttrib(ENUM.GL_CLIENT_PIXEL_STORE_BIT)
    ours.glutSolidCube(1)
    gl.glGetIntegerv(ENUM.GL_CLIENT_ATTRIB_STACK_DEPTH, values[1:])
    gl.glGetIntegerv(ENUM.GL_VERTEX_ARRAY, values[2:])
    for _ in range(room):
        gl.glPopClientAttrib()
    return gl.glGetError(), values[0] - values[1], values[2]


def test_a_shape_that_cannot_save_the_arrays_leaves_them_alone(both):
    assert both(arrays_after_a_cube_on_a_full_stack)[0] == (ENUM.GL_STACK_OVERFLOW, 0, 0)
