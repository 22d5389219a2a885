"""Evaluators (section 5.1), read back through feedback."""

from math import comb

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import RED, draw, fed_back, use_texture

pytestmark = pytest.mark.usefixtures("window")
SQUARE = np.array([[[4, 4, 0], [4, 20, 0]], [[20, 4, 0], [20, 20, 0]]], "f4")


def bernstein(order, t):
    return np.array([comb(order - 1, i) * t**i * (1 - t) ** (order - 1 - i) for i in range(order)])


def use_map(kind, points, domain=(0, 1, 0, 1)):
    """`points` is indexed [u, component] or [u, v, component], with any strides."""
    target = GL[f"MAP{points.ndim - 1}_{kind}"]
    axes = []
    for axis in range(points.ndim - 1):
        stride = points.strides[axis] // points.itemsize
        axes += [*domain[2 * axis : 2 * axis + 2], stride, points.shape[axis]]
    getattr(gl, f"Map{points.ndim - 1}{points.dtype.char}")(target, *axes, points)
    gl.Enable(target)


def evaluated(*parameters):
    """x, y, z, the colour and the texture coordinates."""

    def point():
        gl.Begin(GL.POINTS)
        getattr(gl, f"EvalCoord{len(parameters)}d")(*parameters)
        gl.End()

    return fed_back(point, GL["3D_COLOR_TEXTURE"])[1:]


@pytest.mark.parametrize("orders", [(1,), (2,), (8,), (1, 3), (4, 2), (8, 8)], ids=str)
@pytest.mark.parametrize("dtype", ["f4", "f8"])
def test_a_map_is_a_bezier_over_its_domain(orders, dtype):
    use_texture([[RED]])
    points = np.random.default_rng(4).uniform(0.1, 0.9, (*orders, 11)).astype(dtype, order="C")
    parts = {"VERTEX_3": points[..., :3], "COLOR_4": points[..., 3:7]}
    for kind, part in (parts | {"TEXTURE_COORD_4": points[..., 7:]}).items():
        use_map(kind, part, domain=(2, 6, 1, -1))
    expected = points
    for order, t in zip(orders, (0.25, 0.8), strict=False):
        expected = np.tensordot(bernstein(order, t), expected, 1)
    assert evaluated(*(3, -0.6)[: len(orders)]) == approx(expected, abs=1e-5)


def test_the_map_of_most_components_wins():
    use_texture([[RED]])
    use_map("VERTEX_3", np.array([[1.0, 1, 1]]))
    use_map("VERTEX_4", np.array([[8.0, 4, 1, 2]]))
    use_map("TEXTURE_COORD_1", np.array([[9.0]]))
    use_map("TEXTURE_COORD_2", np.array([[5.0, 6]]))
    gl.TexCoord4f(7, 7, 7, 7)
    assert evaluated(0) == [4, 2, 0.5, 1, 1, 1, 1, 5, 6, 0, 1]


def test_current_values_stand_in_for_missing_maps_and_are_left_alone():
    use_map("VERTEX_3", SQUARE)
    gl.Color4f(0, 1, 0, 1)
    assert evaluated(0, 0)[3:7] == [0, 1, 0, 1]
    use_map("COLOR_4", np.zeros((1, 1, 4)))
    assert evaluated(0, 0)[3:7] == [0, 0, 0, 0]
    assert gl.get(GL.CURRENT_COLOR) == [0, 1, 0, 1]


def test_without_a_vertex_map_nothing_is_drawn():
    use_map("COLOR_4", np.zeros((1, 4)))
    use_map("VERTEX_3", SQUARE)
    assert evaluated(0) == []


@pytest.mark.parametrize("rational", [False, True])
@pytest.mark.parametrize("reversed_domain", [False, True])
def test_the_automatic_normal_is_the_unit_cross_product_of_the_partials(rational, reversed_domain):
    use_texture([[RED]])
    for axis in range(3):
        gl.TexGeni(GL.S + axis, GL.TEXTURE_GEN_MODE, GL.NORMAL_MAP)
        gl.Enable(GL.TEXTURE_GEN_S + axis)
    plane = np.array([[[1, 1, 0], [1, 3, 0]], [[1.8, 1, 0.6], [1.8, 3, 0.6]]])
    if rational:
        plane = np.dstack([plane, np.ones((2, 2))]) * [[[1], [2]], [[3], [0.5]]]
    use_map(f"VERTEX_{plane.shape[2]}", plane, (1, 0, 0, 1) if reversed_domain else (0, 1, 0, 1))
    use_map("NORMAL", np.ones((1, 1, 3)))
    gl.Enable(GL.AUTO_NORMAL)
    # The partials are those of the map over the unit square, whatever its domain.
    assert evaluated(0.3, 0.6)[7:10] == approx([-0.6, 0, 0.8], abs=1e-5)


@pytest.mark.parametrize("mode", [GL.POINT, GL.LINE, GL.FILL], ids=str)
def test_a_mesh_is_the_specification_s_loop_over_the_grid(mode):
    use_map("VERTEX_3", SQUARE)
    gl.MapGrid2f(4, 0, 1, 4, 1, 0)
    columns, rows = range(1, 4), range(0, 3)

    def at(i, j):
        return 4 + 4 * i, 20 - 4 * j

    def by_hand():
        if mode == GL.POINT:
            draw(GL.POINTS, *(at(i, j) for j in rows for i in columns))
        elif mode == GL.LINE:
            for j in rows:
                draw(GL.LINE_STRIP, *(at(i, j) for i in columns))
            for i in columns:
                draw(GL.LINE_STRIP, *(at(i, j) for j in rows))
        else:
            for j in rows[:-1]:
                draw(GL.QUAD_STRIP, *(at(i, j + step) for i in columns for step in (0, 1)))

    assert fed_back(lambda: gl.EvalMesh2(mode, 1, 3, 0, 2)) == approx(fed_back(by_hand))


def test_the_last_point_of_a_grid_is_exactly_its_end():
    use_map("VERTEX_3", np.array([[0.0, 0, 0], [31, 0, 0]]))
    for steps in range(1, 60):
        gl.MapGrid1f(steps, 0.1, 0.7)
        last = fed_back(lambda n=steps: gl.EvalMesh1(GL.POINT, n, n))
        assert last[1:] == evaluated(np.float32(0.7))[:3]
