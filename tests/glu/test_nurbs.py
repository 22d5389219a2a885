from ctypes import CFUNCTYPE, POINTER, c_float, c_uint, c_void_p

import numpy as np
import pytest
from glu_libraries import (
    ENUM,
    assert_same_primitives,
    drawn,
    error_recorder,
    errors_of,
    ours,
    system,
)


def floats(values):
    return np.ascontiguousarray(values, "f")


def curve(knots, points, type="GL_MAP1_VERTEX_3"):
    knots, points = floats(knots), floats(points)
    order = len(knots) - len(points)
    return [("NurbsCurve", len(knots), knots, points.shape[1], points, order, getattr(ENUM, type))]


def surface(s, t, points, type="GL_MAP2_VERTEX_3"):
    rows, columns, size = np.shape(points)
    knots = len(s), floats(s), len(t), floats(t)
    orders = len(s) - rows, len(t) - columns
    return [
        ("NurbsSurface", *knots, columns * size, size, floats(points), *orders, getattr(ENUM, type))
    ]


def path(points):
    return [("PwlCurve", len(points), floats(points), 2, ENUM.GLU_MAP1_TRIM_2)]


def within(kind, *parts):
    return [("Begin" + kind,), *(call for part in parts for call in part), ("End" + kind,)]


def properties(**values):
    return [
        ("NurbsProperty", getattr(ENUM, "GLU_" + name.upper()), vars(ENUM).get(f"GLU_{v}", v))
        for name, v in values.items()
    ]


def run(glu, calls):
    return errors_of(glu, "NurbsRenderer", calls)


def tessellated(calls):
    """Primitives as (mode, [vertex, (position, normal, colour, texture coordinates)])."""
    primitives, current, callbacks = [], np.zeros((4, 3)), []

    def receive(row, values, data):
        current[row] = values[:3]
        if row == 0 and data == 7:
            primitives[-1][1].append(current.copy())

    for row, name in enumerate(["VERTEX", "NORMAL", "COLOR", "TEXTURE_COORD"]):
        callback = CFUNCTYPE(None, POINTER(c_float), c_void_p)(lambda *a, r=row: receive(r, *a))
        callbacks.append(("NurbsCallback", getattr(ENUM, f"GLU_NURBS_{name}_DATA"), callback))
    begin = CFUNCTYPE(None, c_uint)(lambda mode: primitives.append((mode, [])))
    callbacks += [("NurbsCallback", ENUM.GLU_NURBS_BEGIN, begin), ("NurbsCallbackData", 7)]
    mode = properties(nurbs_mode="NURBS_TESSELLATOR", auto_load_matrix=0)
    assert run(ours, callbacks + mode + VIEW + calls) == []
    return [(mode, np.array(vertices)) for mode, vertices in primitives]


def triangles_of(primitives):
    triangles = []
    for mode, v in primitives:
        if mode == ENUM.GL_QUAD_STRIP:
            for i in range(0, len(v) - 2, 2):
                triangles += [v[[i, i + 1, i + 3]], v[[i, i + 3, i + 2]]]
        else:
            assert mode == ENUM.GL_TRIANGLES
            triangles += list(v.reshape(-1, 3, 4, 3))
    return np.array(triangles)


def areas(corners):
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2] / 2


def sheet(heights):
    """Control points over the unit square. With Bezier knots, x is s and y is t."""
    x, y = np.meshgrid(*(np.linspace(0, 1, n) for n in np.shape(heights)), indexing="ij")
    return np.dstack([x, y, heights])


# Object space as it is, at 100 pixels to the unit.
VIEW = [("LoadSamplingMatrices", floats(np.eye(4)), floats(np.eye(4)), np.int32([0, 0, 200, 200]))]
RANDOM = np.random.default_rng(3)
LINEAR, QUADRATIC, CUBIC = ([0] * n + [1] * n for n in (2, 3, 4))
UNEVEN = [-1, 0, 0, 0, 0.25, 0.25, 0.75, 1, 1.5, 2, 2]
HILLS = surface(UNEVEN, [0, 0, 0, 0.5, 1, 1, 1], sheet(RANDOM.random((7, 4))))
FLAT = surface([0, 0, 0.5, 1, 1], LINEAR, sheet(np.zeros((3, 2))))
SADDLE = surface(QUADRATIC, LINEAR, sheet([[0, 0], [0, 0], [0, 1]]))  # z = x * x * y
ARCH = [(0, 0, 0), (1 / 3, 1, 0), (2 / 3, 0.2, 0), (1, 0, 0)]
OUTLINE = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
HOLE = [(0.2, 0.2), (0.2, 0.6), (0.7, 0.2), (0.2, 0.2)]
CIRCLE_KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]
CIRCLE = np.array(  # of radius 1, as (x, y, weight)
    [(np.cos(a), np.sin(a), 0.5 ** (i % 2 / 2)) for i, a in enumerate(np.arange(9) * np.pi / 4)]
)
BY_DISTANCE = properties(sampling_method="DOMAIN_DISTANCE", u_step=8, v_step=6)


def rendered(glu, calls, auto_normal=True):
    def draw():
        if auto_normal:
            system.gl.glEnable(ENUM.GL_AUTO_NORMAL)
        assert run(glu, calls) == []
        assert not system.gl.glIsEnabled(ENUM.GL_MAP2_VERTEX_3)

    return drawn(draw)


@pytest.mark.parametrize(
    "calls",
    [
        BY_DISTANCE + within("Curve", curve(UNEVEN, RANDOM.random((7, 3)))),
        BY_DISTANCE + curve(CIRCLE_KNOTS, np.insert(CIRCLE, 2, 0, axis=1), "GL_MAP1_VERTEX_4"),
        properties(auto_load_matrix=0, sampling_tolerance=7) + VIEW + curve(CUBIC, ARCH),
        properties(sampling_tolerance=0.3) + curve(CUBIC, ARCH),
    ],
)
def test_curves_are_the_systems(both, calls):
    assert_same_primitives(*both(rendered, calls))


def distinct_vertices(primitives):
    vertices = primitives.reshape(-1, 8)
    close = abs(vertices[:, None] - vertices).max(axis=2) < 1e-4
    return vertices[~np.tril(close, -1).any(axis=1), None]


@pytest.mark.parametrize("mode", ["FILL", "OUTLINE_POLYGON"])
@pytest.mark.parametrize("auto_normal", [False, True])
def test_surfaces_are_the_systems(both, mode, auto_normal):
    texture = surface(LINEAR, LINEAR, RANDOM.random((2, 2, 2)), "GL_MAP2_TEXTURE_COORD_2")
    normals = surface(CUBIC, LINEAR, RANDOM.random((4, 2, 3)), "GL_MAP2_NORMAL")
    calls = BY_DISTANCE + properties(display_mode=mode) + within("Surface", texture, normals, HILLS)
    actual, expected = both(rendered, calls, auto_normal)
    assert actual.shape == expected.shape
    assert_same_primitives(distinct_vertices(actual), distinct_vertices(expected), 1e-4)


def test_a_trimmed_surface_has_the_systems_area(both):
    arc = curve(CUBIC, [(0.2, 0.5), (0.2, 0.9), (0.8, 0.9), (0.8, 0.5)], "GLU_MAP1_TRIM_2")
    hole = within("Trim", arc, path([(0.8, 0.5), (0.5, 0.1), (0.2, 0.5)]))
    calls = properties(sampling_method="DOMAIN_DISTANCE", u_step=40, v_step=40)
    calls += within("Surface", FLAT, within("Trim", path(OUTLINE)), hole)
    actual, expected = (areas(triangles[..., :3]).sum() for triangles in both(rendered, calls))
    assert actual == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize("trims", [[], within("Trim", path(HOLE[::-1]))])
def test_callbacks_get_points_of_the_surface_with_their_attributes(trims):
    colors = np.insert(sheet(np.ones((2, 2))), 3, 1, axis=2)
    texture = surface(LINEAR, LINEAR, colors[..., 1::-1], "GL_MAP2_TEXTURE_COORD_2")
    colors = surface(LINEAR, LINEAR, colors, "GL_MAP2_COLOR_4")
    triangles = triangles_of(tessellated(within("Surface", SADDLE, colors, texture, trims)))
    position, normal, color, coordinates = triangles.reshape(-1, 4, 3).transpose(1, 2, 0)
    x, y, z = position
    upwards = np.array([-2 * x * y, -x * x, x**0])
    np.testing.assert_allclose(z, x * x * y, atol=1e-6)
    np.testing.assert_allclose(normal, upwards / np.linalg.norm(upwards, axis=0), atol=1e-6)
    np.testing.assert_allclose(color, [x, y, x**0], atol=1e-6)
    np.testing.assert_allclose(coordinates, [y, x, 0 * x], atol=1e-6)


def disk(radius, direction):
    points = CIRCLE[::direction] * [radius, radius, 1] + CIRCLE[:, 2:] * [0.5, 0.5, 0]
    return within("Trim", curve(CIRCLE_KNOTS, points, "GLU_MAP1_TRIM_3"))


@pytest.mark.parametrize(
    ("loops", "area"),
    [
        (within("Trim", path(OUTLINE)) + within("Trim", path(HOLE)), 0.9),
        (within("Trim", path(np.array(OUTLINE) * 3 - 1)), 1),
        (within("Trim", path(np.array(OUTLINE) + 0.5)), 0.25),
        (disk(0.5, 1) + disk(0.3, -1) + disk(0.1, 1), np.pi * (0.25 - 0.09 + 0.01)),
    ],
)
def test_trimming_keeps_what_lies_to_the_left(loops, area):
    calls = properties(sampling_tolerance=8) + within("Surface", FLAT, loops)
    parts = areas(triangles_of(tessellated(calls))[:, :, 0])
    assert parts.min() > -1e-7
    assert parts.sum() == pytest.approx(area, rel=2e-3)


@pytest.mark.parametrize(
    ("loops", "length"),
    [([], 6), (within("Trim", path(HOLE[::-1])), 0.9 + np.hypot(0.4, 0.5) + 2 * 0.16)],
)
def test_patch_outlines_go_round_each_patch(loops, length):
    total = 0
    for mode, v in tessellated(
        properties(display_mode="OUTLINE_PATCH") + within("Surface", FLAT, loops)
    ):
        steps = np.linalg.norm(np.diff(v[:, 0], axis=0), axis=1)
        total += steps[:: 2 if mode == ENUM.GL_LINES else 1].sum()
    assert total == pytest.approx(length)


def test_polygon_outlines_of_a_trimmed_surface_are_its_cells(both):
    calls = properties(sampling_method="DOMAIN_DISTANCE", u_step=2, v_step=2)
    calls += properties(display_mode="OUTLINE_POLYGON")
    calls += within("Surface", FLAT, within("Trim", path([(0, 0), (1, 0), (0, 1), (0, 0)])))
    lines, _ = both(rendered, calls)
    length = np.linalg.norm(lines[:, 1, :3] - lines[:, 0, :3], axis=1).sum()
    assert length == pytest.approx(2 + 2**0.5 + 0.5 + 2 * 0.5)  # both patches draw the knot line


@pytest.mark.parametrize(("method", "scale"), [("PATH_LENGTH", 100), ("OBJECT_PATH_LENGTH", 1)])
@pytest.mark.parametrize("loops", [[], disk(0.4, 1)])
def test_no_edge_is_longer_than_the_tolerance(method, scale, loops):
    calls = properties(sampling_method=method, sampling_tolerance=0.2 * scale)
    corners = triangles_of(tessellated(calls + within("Surface", HILLS, loops)))[:, :, 0]
    edges = (corners - np.roll(corners, 1, axis=1))[..., : 3 if scale == 1 else 2]
    assert 0.05 < np.linalg.norm(edges, axis=2).max() <= 0.2


def test_a_surface_stays_within_the_parametric_tolerance():
    calls = properties(sampling_method="OBJECT_PARAMETRIC_ERROR", parametric_tolerance=1e-3)
    corners = triangles_of(tessellated(calls + SADDLE))[:, :, 0]
    x, y, z = ((corners + np.roll(corners, 1, axis=1)) / 2).T
    assert 1e-4 < abs(z - x * x * y).max() <= 1e-3


def test_a_curve_stays_within_the_parametric_tolerance():
    parabola = curve(QUADRATIC, [(0, 0, 0), (0.5, 0, 0), (1, 1, 0)])
    [(_, v)] = tessellated(properties(sampling_method="PARAMETRIC_ERROR") + parabola)
    x, y, _ = (v[1:, 0] + v[:-1, 0]).T / 2
    assert 0.2 < 100 * abs(y - x * x).max() <= 0.5


def test_surfaces_that_share_an_edge_share_its_vertices():
    seams = []
    for far_side in np.array(ARCH) * 3 - [0, 2, 0], np.array(ARCH) + np.array([0, 1, 0]):
        strips = tessellated(surface(CUBIC, LINEAR, np.stack([ARCH, far_side], axis=1)))
        seams.append({tuple(point) for point in strips[0][1][1::2, 0]})
    assert seams[0] == seams[1]


def test_normals_at_a_pole_are_those_next_to_it():
    fan = surface(LINEAR, LINEAR, [[(0, 0, 0), (0, 0, 0)], [(1, 0, 0), (0, 1, 0)]])
    assert (triangles_of(tessellated(fan))[:, :, 1] == [0, 0, 1]).all()


def test_culling_drops_what_lies_outside_the_view():
    outside = curve(CUBIC, np.array(ARCH) + np.array([1.1, 0, 0]))
    assert tessellated(outside) != []
    assert tessellated(properties(culling=1) + outside) == []
    assert tessellated(properties(culling=1) + curve(CUBIC, ARCH)) != []


def changed(calls, index, value):
    return [(*calls[0][:index], value, *calls[0][index + 1 :])]


@pytest.mark.parametrize(
    "calls",
    [
        *[[(name,)] for name in ("EndCurve", "EndSurface", "BeginTrim", "EndTrim")],
        [("BeginSurface",), ("BeginSurface",)],
        path(OUTLINE),
        within("Surface", FLAT, within("Trim")),
        within("Surface", FLAT, [("BeginTrim",)], path(OUTLINE)),
        within("Surface", FLAT, within("Trim", changed(path(OUTLINE), 1, -1))),
        within("Surface", FLAT, within("Trim", changed(path(OUTLINE), 4, ENUM.GL_MAP1_VERTEX_3))),
        curve([0] * 8, ARCH),
        curve([1, 0, 0, 0, 1, 1, 1, 1], ARCH),
        curve([0, *CUBIC], ARCH + ARCH[:1]),
        *[
            changed(curve(CUBIC, ARCH), *change)
            for change in [(1, 7), (3, -3), (4, None), (5, 0), (5, 30), (6, 5)]
        ],
        properties(display_mode=1),
        properties(sampling_method=1),
        properties(nurbs_mode=1),
        [("NurbsProperty", 5, 1)],
        [("NurbsCallback", 5, None)],
    ],
)
def test_errors_are_the_systems(both, calls):
    actual, expected = both(run, calls)
    assert actual == expected != []


@pytest.mark.parametrize(
    ("parts", "error"),
    [
        (within("Trim", path(HOLE)), 28),
        (within("Trim", path(OUTLINE)) + within("Trim", path(HOLE[::-1])), 28),
        (within("Trim", path([(0, 0), (1, 1), (1, 0), (0, 0.9), (0, 0)])), 29),
        (within("Trim", path(OUTLINE[:-1])), 31),
        (within("Trim", path([(0, 0), (1, np.nan), (0, 1), (0, 0)])), 18),
        (within("Trim", curve(CUBIC, ARCH), path(OUTLINE)), 14),
        (surface([2, 2, 3, 3], LINEAR, np.zeros((2, 2, 3)), "GL_MAP2_NORMAL"), 10),
        (surface([0, 0, 1, np.inf], LINEAR, np.zeros((2, 2, 3)), "GL_MAP2_NORMAL"), 32),
    ],
)
def test_a_faulty_surface_is_reported_and_not_drawn(parts, error):
    begun, callback = error_recorder()
    calls = [("NurbsCallback", ENUM.GLU_NURBS_BEGIN, callback)]
    calls += properties(nurbs_mode="NURBS_TESSELLATOR") + within("Surface", FLAT, parts)
    assert run(ours, calls) == [getattr(ENUM, f"GLU_NURBS_ERROR{error}")]
    assert begun == []


def initial_properties(glu):
    names = [ENUM.GLU_NURBS_MODE, *range(ENUM.GLU_AUTO_LOAD_MATRIX, ENUM.GLU_V_STEP + 1)]
    values = np.zeros(len(names), "f")
    run(glu, [("GetNurbsProperty", name, values[i:]) for i, name in enumerate(names)])
    return list(values)


def test_initial_properties_are_the_systems(both):
    actual, expected = both(initial_properties)
    assert actual == expected
