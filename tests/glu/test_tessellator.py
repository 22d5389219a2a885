import ctypes
from collections import Counter
from ctypes import CFUNCTYPE, POINTER, c_double, c_float, c_ubyte, c_uint, c_void_p

import numpy as np
import pytest
from glu_libraries import ENUM, errors_of, ours
from hypothesis import given, settings
from hypothesis import strategies as st

RULES = {
    "ODD": lambda winding: winding % 2 == 1,
    "NONZERO": lambda winding: winding != 0,
    "POSITIVE": lambda winding: winding > 0,
    "NEGATIVE": lambda winding: winding < 0,
    "ABS_GEQ_TWO": lambda winding: abs(winding) >= 2,
}
SIGNATURES = {
    "BEGIN": [c_uint],
    "VERTEX": [c_void_p],
    "END": [],
    "ERROR": [c_uint],
    "EDGE_FLAG": [c_ubyte],
    "COMBINE": [POINTER(c_double), POINTER(c_void_p), POINTER(c_float), POINTER(c_void_p)],
}
SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]
BOW_TIE = [(0, 0), (4, 4), (4, 0), (0, 2)]


class Tessellation:
    """Runs a tessellator. A vertex's data is its place in `points`."""

    def __init__(self, contours, rule="ODD", glu=ours, normal=(0, 0, 1), boundary=False, omit=()):
        self.points, self.primitives, self.errors, self.mixes = [None], [], [], []
        self.flag, self.flags = None, []
        tess = glu.gluNewTess()
        callbacks = {
            name: CFUNCTYPE(None, *types)(getattr(self, "on_" + name.lower()))
            for name, types in SIGNATURES.items()
            if name not in omit
        }
        for name, callback in callbacks.items():
            glu.gluTessCallback(tess, getattr(ENUM, "GLU_TESS_" + name), callback)
        rule = getattr(ENUM, "GLU_TESS_WINDING_" + rule)
        glu.gluTessProperty(tess, ENUM.GLU_TESS_WINDING_RULE, rule)
        glu.gluTessProperty(tess, ENUM.GLU_TESS_BOUNDARY_ONLY, boundary)
        glu.gluTessNormal(tess, *normal)
        glu.gluTessBeginPolygon(tess, None)
        for contour in contours:
            glu.gluTessBeginContour(tess)
            for point in contour:
                self.points.append(np.array([*point, 0][:3], "d"))
                glu.gluTessVertex(tess, self.points[-1], len(self.points) - 1)
            glu.gluTessEndContour(tess)
        glu.gluTessEndPolygon(tess)
        glu.gluDeleteTess(tess)

    def on_begin(self, mode):
        self.primitives.append((mode, []))

    def on_vertex(self, index):
        self.primitives[-1][1].append(index)
        self.flags.append(self.flag)

    def on_end(self):
        self.primitives[-1] = (self.primitives[-1][0], tuple(self.primitives[-1][1]))

    def on_error(self, code):
        self.errors.append(code)

    def on_edge_flag(self, flag):
        self.flag = flag

    def on_combine(self, position, sources, weights, made):
        made[0] = len(self.points)
        self.points.append(np.array(position[:3]))
        self.mixes.append((made[0], sources[:4], weights[:4]))

    def triangles(self):
        for mode, v in self.primitives:
            if mode == ENUM.GL_TRIANGLE_FAN:
                yield from ((v[0], v[i - 1], v[i]) for i in range(2, len(v)))
            else:
                assert mode == ENUM.GL_TRIANGLES
                yield from zip(v[::3], v[1::3], v[2::3], strict=True)

    def shapes(self, loops):
        return [[self.points[index] for index in loop] for loop in loops]

    def area(self):
        return sum(map(area_of, self.shapes(self.triangles())))


def sides(loop):
    return zip(loop, [*loop[1:], *loop[:1]], strict=True)


def area_of(loop):
    return sum(a[0] * b[1] - a[1] * b[0] for a, b in sides(loop)) / 2


PROBES = np.random.default_rng(0).uniform(0, 8, (2, 400))


def windings(loops):
    """The winding number of each probe, by counting crossings of a ray."""
    x, y = PROBES
    total = np.zeros(len(x), int)
    for a, b in (side for loop in loops for side in sides(loop)):
        left = (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])
        total += (a[1] <= y) & (y < b[1]) & (left > 0)
        total -= (b[1] <= y) & (y < a[1]) & (left < 0)
    return total


def polygons(coordinates):
    return st.lists(st.lists(st.tuples(coordinates, coordinates), max_size=12), max_size=4)


WHOLE = st.integers(0, 8)  # full of coincident points, overlapping edges and triple crossings
NEARLY_WHOLE = st.builds(
    lambda n, error: n * 0.9 + error, WHOLE, st.sampled_from([0, 0, 1e-15, -1e-12, 2e-11, 1e-9])
)
POLYGONS = polygons(WHOLE) | polygons(NEARLY_WHOLE) | polygons(st.floats(0, 8))
ANY_RULE = st.sampled_from(list(RULES))
thorough = settings(max_examples=200)


@thorough
@given(POLYGONS, ANY_RULE, st.sampled_from([(), ("EDGE_FLAG",)]))
def test_triangles_cover_the_interior_once(contours, rule, omit):
    result = Tessellation(contours, rule, omit=omit)
    triangles = result.shapes(result.triangles())
    assert result.errors == []
    assert all(area_of(triangle) > -1e-7 for triangle in triangles)
    assert (windings(triangles) == RULES[rule](windings(contours))).all()


@thorough
@given(POLYGONS, ANY_RULE)
def test_the_boundary_goes_once_round_the_interior(contours, rule):
    result = Tessellation(contours, rule, boundary=True)
    assert all(mode == ENUM.GL_LINE_LOOP for mode, _ in result.primitives)
    loops = result.shapes(loop for _, loop in result.primitives)
    assert (windings(loops) == RULES[rule](windings(contours))).all()


@thorough
@given(polygons(WHOLE), ANY_RULE)
def test_flagged_edges_are_the_boundary_and_the_others_are_shared(contours, rule):
    result = Tessellation(contours, rule)
    edges = [side for triangle in result.triangles() for side in sides(triangle)]
    counts = Counter(edges)
    assert all(count == 1 for count in counts.values())
    assert result.flags == [(b, a) not in counts for a, b in edges]
    assert all(area_of(triangle) > 1e-9 for triangle in result.shapes(result.triangles()))
    loops = Tessellation(contours, rule, boundary=True).primitives
    boundary = {side for _, loop in loops for side in sides(loop)}
    assert boundary == {edge for edge, flag in zip(edges, result.flags, strict=True) if flag}


@thorough
@given(POLYGONS)
def test_a_combined_vertex_is_the_weighted_mean_of_its_sources(contours):
    result = Tessellation(contours)
    for made, sources, weights in result.mixes:
        mean = sum(w * result.points[s] for s, w in zip(sources, weights, strict=True) if s)
        assert sum(weights) == pytest.approx(1)
        np.testing.assert_allclose(result.points[made], mean, atol=1e-5)


@thorough
@given(st.lists(st.lists(st.tuples(*[st.floats()] * 3), max_size=8)), st.tuples(*[st.floats()] * 3))
def test_any_numbers_give_whole_triangles(contours, normal):
    result = Tessellation(contours, normal=normal)
    too_large = sum(not all(abs(x) <= 1e150 for x in p) for c in contours for p in c)
    assert result.errors == [ENUM.GLU_TESS_COORD_TOO_LARGE] * too_large
    assert all(0 < index < len(result.points) for t in result.triangles() for index in t)


def vector_area(glu, contours, rule, normal):
    result = Tessellation(contours, rule, glu, normal)
    return sum((np.cross(b - a, c - a) for a, b, c in result.shapes(result.triangles())), 0.0)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", range(6))
def test_area_and_facing_in_any_plane_are_the_systems(both, rule, seed):
    random = np.random.default_rng(seed)
    axes = random.normal(size=(2, 3))
    contours = random.normal(size=(3, 9, 2)) @ axes + 5
    normal = np.cross(*axes) * (seed % 3 - 1)
    np.testing.assert_allclose(*both(vector_area, contours, rule, normal), rtol=1e-4)


@pytest.mark.parametrize("scale", [1e-140, 1e-9, 1e9, 1e140])
def test_size_does_not_matter(scale):
    result = Tessellation([np.array(BOW_TIE) * scale], normal=(0, 0, 0))
    assert abs(result.area()) / scale**2 == pytest.approx(20 / 3)


def test_a_convex_contour_is_a_fan_from_its_first_vertex():
    result = Tessellation([SQUARE[::-1]], normal=(0, 0, 0), omit=["EDGE_FLAG"])
    assert result.primitives == [(ENUM.GL_TRIANGLE_FAN, (1, 2, 3, 4))]


def test_a_crossing_without_a_combine_callback_gives_an_error_and_no_output():
    result = Tessellation([BOW_TIE], omit=["COMBINE"])
    assert (result.errors, result.primitives) == ([ENUM.GLU_TESS_NEED_COMBINE_CALLBACK], [])


@pytest.mark.parametrize("height", [0.1, 0.3, 0.7, 1.1, 2.3])
def test_repeated_and_touching_vertices_need_no_combine_callback(height):
    touching = [(height / 3, height), (-1, height + 1), (-1, height)]
    result = Tessellation([[(0, 0), (1, 0), (1, 3), (0, 0)], touching], omit=["COMBINE"])
    assert result.errors == []
    assert result.area() == pytest.approx(1.5 + area_of(touching))


def test_a_spiky_polygon_of_many_vertices():
    angles = np.linspace(0, 2 * np.pi, 20_000, endpoint=False)
    radii = np.random.default_rng(0).uniform(0.1, 1, angles.size)
    contour = (radii * [np.cos(angles), np.sin(angles)]).T
    result = Tessellation([contour], omit=["COMBINE"])
    assert len(list(result.triangles())) == len(contour) - 2
    assert result.area() == pytest.approx(area_of(contour))


CALLS = [
    *[(name,) for name in ("TessBeginContour", "TessEndContour", "TessEndPolygon")],
    *[(name,) for name in ("BeginPolygon", "EndPolygon")],
    ("NextContour", ENUM.GLU_INTERIOR),
    ("TessBeginPolygon", None),
    ("TessVertex", np.zeros(3), 1),
    ("TessVertex", np.array([0, 0, 1e151]), 1),
    ("TessCallback", 0, None),
    ("TessProperty", 0, 0),
    ("TessProperty", ENUM.GLU_TESS_TOLERANCE, 2),
    ("TessProperty", ENUM.GLU_TESS_WINDING_RULE, ENUM.GLU_TESS_WINDING_ODD + 0.5),
    ("GetTessProperty", 0, np.zeros(1)),
]


@thorough
@given(calls=st.lists(st.sampled_from(CALLS), max_size=8))
def test_errors_for_any_order_of_calls_are_the_systems(both, calls):
    actual, expected = both(errors_of, "Tess", calls)
    assert actual == expected


def test_data_callbacks_win_and_may_delete_the_tessellator():
    tess, seen = ours.gluNewTess(), []
    callbacks = {
        ENUM.GLU_TESS_BEGIN: CFUNCTYPE(None, c_uint)(lambda mode: ours.gluDeleteTess(tess)),
        ENUM.GLU_TESS_VERTEX: CFUNCTYPE(None, c_void_p)(seen.append),
        ENUM.GLU_TESS_VERTEX_DATA: CFUNCTYPE(None, c_void_p, c_void_p)(lambda *a: seen.append(a)),
        ENUM.GLU_TESS_END_DATA: CFUNCTYPE(None, c_void_p)(seen.append),
    }
    for which, callback in callbacks.items():
        ours.gluTessCallback(tess, which, callback)
    ours.gluTessBeginPolygon(tess, 77)
    for index, point in enumerate(SQUARE[:3], 1):
        ours.gluTessVertex(tess, (c_double * 3)(*point), index)
    ours.gluTessEndPolygon(tess)
    assert seen == [(1, 77), (2, 77), (3, 77), 77]


def test_properties_read_back():
    tess, value = ours.gluNewTess(), c_double()
    for which, initial, changed in [
        (ENUM.GLU_TESS_WINDING_RULE, ENUM.GLU_TESS_WINDING_ODD, ENUM.GLU_TESS_WINDING_NEGATIVE),
        (ENUM.GLU_TESS_BOUNDARY_ONLY, 0, 1),
        (ENUM.GLU_TESS_TOLERANCE, 0, 0.25),
    ]:
        for expected in initial, changed:
            ours.gluGetTessProperty(tess, which, ctypes.byref(value))
            assert value.value == expected
            ours.gluTessProperty(tess, which, changed)
    ours.gluDeleteTess(tess)
