"""Which pixels points, lines and polygons cover (sections 3.3 to 3.5)."""

import math
from contextlib import nullcontext
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from .binding import GL, gl
from .drawing import (
    SIZE,
    box,
    clear,
    colors,
    compiling,
    count_fragments,
    depths,
    draw,
    fill,
    lit,
    stencils,
)  # fmt: skip

pytestmark = pytest.mark.usefixtures("window")


def shaken_grid(seed, step):
    """[row, column, (x, y)] over more than the window. A coarse `step` makes for ties."""
    lines = np.linspace(-8, SIZE + 8, 9)
    shake = np.random.default_rng(seed).uniform(-1.2, 1.2, (9, 9, 2))
    return np.round((np.dstack(np.meshgrid(lines, lines)) + shake) / step) * step


def draw_grid(mode, grid):
    for lower, upper in pairwise(grid):
        if mode in (GL.TRIANGLE_STRIP, GL.QUAD_STRIP):
            draw(mode, *(vertex for pair in zip(lower, upper, strict=True) for vertex in pair))
            continue
        for (a, b), (d, c) in zip(pairwise(lower), pairwise(upper), strict=True):
            draw(mode, *((a, b, d, d, c, b) if mode == GL.TRIANGLES else (a, b, c, d)))


@pytest.mark.parametrize(
    "mode", GL.all("TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON"), ids=str
)
@pytest.mark.parametrize("step", [0.5, 1 / 256, 1e-6])
def test_shared_edges_leave_no_gap_and_draw_no_pixel_twice(mode, step):
    count_fragments()
    for seed in range(5):
        draw_grid(mode, shaken_grid(seed, step))
    assert (stencils() == 5).all()


@pytest.mark.parametrize("reach", [30, 1e3, 3e4, 1e6])
@pytest.mark.parametrize("centre", [(16.5, 16.5), (16, 16), (0.5, 7.3), (-3, 12)])
def test_a_fan_of_slivers_covers_each_pixel_once_however_far_it_reaches(reach, centre):
    angles = np.linspace(0, 2 * np.pi, 200, endpoint=False)
    rim = 16 + reach * np.column_stack([np.cos(angles), np.sin(angles)])
    count_fragments()
    draw(GL.TRIANGLE_FAN, centre, *rim, rim[0])
    assert (stencils() == 1).all()


@pytest.mark.parametrize("seed", range(8))
def test_clipping_keeps_shared_edges_and_opposite_planes_meet(seed):
    rng = np.random.default_rng(seed)
    w = rng.uniform(0.5, 3, (9, 9, 1))
    grid = np.dstack([shaken_grid(seed, 1e-6), w * 0 + 0.5, w * 0 + 1]) * w
    normal = rng.normal(size=2)
    count_fragments()
    gl.Enable(GL.CLIP_PLANE3)
    for side in (1, -1):
        gl.ClipPlane(GL.CLIP_PLANE3, side * np.array([*normal, 0, -16 * normal.sum()]))
        draw_grid(GL.TRIANGLES, grid)
    assert (stencils() == 1).all()


def test_a_triangle_covers_the_centres_inside_it():
    y, x = np.mgrid[:SIZE, :SIZE] + 0.5
    for corners in np.random.default_rng(1).integers(-64, 16 * SIZE + 64, (100, 3, 2)) / 16:
        clear(0, 0, 0, 0)
        draw(GL.TRIANGLES, *corners)
        edges = zip(corners, np.roll(corners, 1, axis=0), strict=True)
        sides = np.array([(c - a) * (y - b) - (d - b) * (x - a) for (a, b), (c, d) in edges])
        inside = (sides > 0).all(axis=0) | (sides < 0).all(axis=0)
        assert ((colors()[..., 0] > 0) == inside)[(sides != 0).all(axis=0)].all(), corners


def test_colors_are_interpolated_in_perspective_and_depths_are_not():
    gl.Enable(GL.DEPTH_TEST)
    gl.Begin(GL.QUADS)
    for x, y in ((0, 0), (1, 0), (1, 1), (0, 1)):
        w = 1 + 3 * x
        gl.Color3f(x, 0, 0)
        gl.Vertex4f(SIZE * x * w, SIZE * y * w, x * w, w)
    gl.End()
    along = (np.arange(SIZE) + 0.5) / SIZE
    assert colors()[9, :, 0] == approx(255 * (along / 4) / (1 - along + along / 4), abs=0.6)
    assert depths()[9] == approx(along, abs=1e-6)


@pytest.mark.parametrize("size", [0.2, 1, 1.49, 1.5, 2, 3, 4.4, 7])
@pytest.mark.parametrize("at", [(10.5, 10.5), (10, 10), (10.25, 10.75)])
def test_a_point_is_a_square_of_its_rounded_size(size, at):
    gl.PointSize(size)
    draw(GL.POINTS, at)
    side = max(math.floor(size + 0.5), 1)
    x, y = (math.floor(v if side % 2 else v + 0.5) - side // 2 for v in at)
    assert lit() == box(x, y, x + side, y + side)


def test_a_wide_point_is_clipped_by_its_centre_alone():
    gl.Viewport(8, 8, 16, 16)
    gl.PointSize(4)
    draw(GL.POINTS, (0.2, 0.2), (-0.2, 20))
    assert lit() == box(6, 6, 10, 10)


def test_a_line_covers_the_diamonds_that_it_leaves():
    y, x = np.mgrid[:SIZE, :SIZE] + 0.5
    # No diamond's corner or side is met exactly: ties are the implementation's.
    for a, b in np.random.default_rng(2).integers(0, 8 * SIZE, (200, 2, 2)) / 8 + [1 / 64, 3 / 64]:
        clear(0, 0, 0, 0)
        draw(GL.LINES, a, b)
        # Turned by 45 degrees a diamond is a square, which a ray meets between two times.
        start = np.array([a[0] - x + sign * (a[1] - y) for sign in (1, -1)])
        speed = np.array([(b - a) @ (1, sign) or 1e-9 for sign in (1, -1)])[:, None, None]
        times = np.sort([(-0.5 - start) / speed, (0.5 - start) / speed], axis=0)
        enters, leaves = times[0].max(axis=0), times[1].min(axis=0)
        expected = (enters < leaves) & (leaves > 0) & (leaves < 1)
        assert ((colors()[..., 0] > 0) == expected)[abs(enters - leaves) > 1e-9].all(), (a, b)


def test_a_loop_draws_each_corner_once():
    count_fragments()
    draw(GL.LINE_LOOP, (2.5, 2.5), (9.5, 2.5), (9.5, 7.5), (2.5, 7.5))
    assert lit() == box(2, 2, 10, 8) - box(3, 3, 9, 7)
    assert stencils().max() == 1


@pytest.mark.parametrize("width", [2, 3, 4.4])
def test_a_wide_line_has_a_full_column_at_each_step(width):
    gl.LineWidth(width)
    draw(GL.LINES, (2.5, 8.2), (22.5, 19.1))
    assert (colors()[..., 0] > 0).sum(axis=0).tolist() == [0] * 2 + [round(width)] * 20 + [0] * 10


@pytest.mark.parametrize(("mode", "restarts"), [(GL.LINE_STRIP, False), (GL.LINES, True)])
@pytest.mark.parametrize("factor", [1, 3])
def test_the_stipple_runs_on_along_a_strip_and_restarts_for_each_line(mode, restarts, factor):
    pattern = 0b1010_0111_0010_1101
    gl.Enable(GL.LINE_STIPPLE)
    gl.LineStipple(factor, pattern)
    draw(mode, (0.5, 0.5), *[(11.5, 0.5)] * (1 + restarts), (31.5, 0.5))
    counters = [x - 11 * (restarts and x >= 11) for x in range(31)]
    assert lit() == {(x, 0) for x, s in enumerate(counters) if pattern >> (s // factor % 16) & 1}


def test_edge_flags_choose_the_outline_and_a_polygon_has_no_diagonal():
    gl.PolygonMode(GL.FRONT_AND_BACK, GL.LINE)
    gl.Begin(GL.POLYGON)
    for flag, corner in enumerate([(2.5, 2.5), (9.5, 2.5), (9.5, 7.5), (2.5, 7.5)]):
        gl.EdgeFlag(flag % 2)
        gl.Vertex2f(*corner)
    gl.End()
    assert lit() == box(9, 2, 10, 7) | box(2, 3, 3, 8)


@pytest.mark.parametrize(
    ("smoothing", "mode", "vertices", "area"),
    [
        (GL.POINT_SMOOTH, GL.POINTS, [(15.3, 16.8)], math.pi * 4.5**2),
        (GL.LINE_SMOOTH, GL.LINES, [(6.2, 7.1), (22.2, 19.1)], 20 * 2.5),
        (GL.POLYGON_SMOOTH, GL.TRIANGLES, [(3.3, 2.2), (27.3, 2.2), (9, 22.2)], 240),
        (GL.POLYGON_SMOOTH, GL.QUADS, [(10, 2.3), (26, 14.3), (17, 26.3), (1, 14.3)], 300),
    ],
)
def test_the_coverage_of_a_smooth_primitive_sums_to_its_area(smoothing, mode, vertices, area):
    gl.Enable(smoothing)
    gl.PointSize(9)
    gl.LineWidth(2.5)
    gl.Enable(GL.BLEND)
    gl.BlendFunc(GL.ONE, GL.ONE)
    draw(mode, *vertices)
    alpha = colors()[..., 3]
    assert alpha.sum() / 255 == approx(area, rel=0.03)
    assert len(np.unique(alpha)) > 8


@pytest.mark.parametrize(("listed", "right", "expected"), [(0, 16, 239), (1, 16, 0), (0, 48, 0)])
def test_a_quad_is_split_as_llvmpipe_splits_it(listed, right, expected):
    """Corners 0 and 2 are white, so the middle is bright only if the diagonal joins them."""
    with compiling() if listed else nullcontext():
        gl.Begin(GL.QUADS)
        for number, corner in enumerate([(0, 0), (right, 0), (right, 16), (0, 16)]):
            gl.Color3f(*[1 - number % 2] * 3)
            gl.Vertex2f(*corner)
        gl.End()
    gl.CallList(1)
    assert int(colors()[7, right // 2, 0]) == approx(expected, abs=16)


def test_a_matrix_that_is_read_and_loaded_again_draws_the_same_depths():
    gl.Enable(GL.DEPTH_TEST)
    gl.Translated(0.1, 0.2, 0.3)
    gl.Rotated(0.37, 1, 2, 3)
    gl.Scaled(1.1, 0.9, 0.7)
    fill()
    first = depths()
    gl.LoadMatrixf(gl.ask("GetFloatv", GL.MODELVIEW_MATRIX))
    gl.Clear(GL.DEPTH_BUFFER_BIT)
    fill()
    assert first.min() < 1 and (depths() == first).all()
