"""Evaluators (OpenGL 1.5, section 5.1). A curve is a surface of order 1 in v."""

from libc.math cimport sqrt
from libc.stdint cimport int64_t
from libc.string cimport memcmp, memcpy, memset

from GL.gl cimport *
from pipeline.attributes cimport COLOR, COLOR_INDEX, NORMAL, TEXTURE_COORDINATES
from pipeline.mesh cimport LINE_STRIP, POINTS, QUAD_STRIP, Topology
from runtime.memory cimport hand_over, new_shared
from runtime.numbers cimport NumberType, read_number, size_of
from runtime.scalars cimport set4
from state.context.context cimport MAX_EVALUATOR_ORDER, Context, EvaluatorMap
from state.context.groups cimport MAP_TARGETS, Grid
from state.context.guards cimport (
    require, require_enum, require_memory, require_pointer, require_value,
)
from state.context.values cimport Answer, give, give_numbers
from state.lists.recording cimport capture
from state.vertices.immediate cimport add_vertex, apply_attribute, begin_run, end_run, set_attribute


cdef enum:
    # In the order of GL's names for the maps.
    COLOR_MAP
    INDEX_MAP
    NORMAL_MAP
    FIRST_COORDINATE_MAP
    VERTEX_3_MAP = FIRST_COORDINATE_MAP + 4
    VERTEX_4_MAP

cdef struct Sample:
    double value[4]
    double slopes[2][4]  # along u and v


cdef inline int components_of(int number) noexcept nogil:
    return 0x434321314LL >> 4 * number & 15


cdef inline int number_of(GLenum target) noexcept nogil:
    """-1 if `target` is no map."""
    cdef GLenum number = (target & ~0x20) - GL_MAP1_COLOR_4
    return number if number < MAP_TARGETS else -1


cdef float coefficient(const EvaluatorMap* map, int number, int index) noexcept nogil:
    if map.points != NULL:
        return map.points[index]
    return number <= INDEX_MAP or index == (2 if number == NORMAL_MAP else 3)


cdef extern void start_evaluators(Context* gl) noexcept nogil:
    cdef EvaluatorMap* map
    cdef int i
    for i in range(2 * MAP_TARGETS):
        map = &gl.maps[i & 1][i >> 1]
        map.orders[0] = map.orders[1] = 1
        set4(map.domain, 0, 1, 0, 1)
    for i in range(3):
        gl.state.evaluator.grids[i].segments = gl.state.evaluator.grids[i].end = 1


cdef bint is_valid_axis(int number, int stride, int order) noexcept nogil:
    return 1 <= order <= MAX_EVALUATOR_ORDER and stride >= components_of(number)


cdef extern const void* capture_control_points(
    Context* gl, GLenum target, const void* points, NumberType number, int u_stride, int u_order,
    int v_stride, int v_order,
) noexcept nogil:
    cdef int map = number_of(target)
    if map < 0 or not (
        is_valid_axis(map, u_stride, u_order) and is_valid_axis(map, v_stride, v_order)
    ):
        return NULL
    cdef int64_t last = <int64_t>u_stride * (u_order - 1) + <int64_t>v_stride * (v_order - 1)
    return capture(gl, points, (last + components_of(map)) * size_of(number))


cdef void define_map(
    Context* gl, GLenum first, GLenum target, float u1, float u2, int u_stride, int u_order,
    float v1, float v2, int v_stride, int v_order, const void* points, NumberType type,
) noexcept nogil:
    cdef int number = target - first
    if not (
        require_enum(gl, 0 <= number < MAP_TARGETS, "target", target)
        and require_value(gl, u1 != u2 and v1 != v2, "the domain is empty", 0)
        and require_value(
            gl, is_valid_axis(number, u_stride, u_order)
            and is_valid_axis(number, v_stride, v_order),
            "a stride is too small, or an order is not from 1 to %g", MAX_EVALUATOR_ORDER,
        )
        and require_pointer(gl, points)
        and require(gl, gl.state.texture.active == 0, "texture unit 0 is not the active one")
    ):
        return
    cdef int size = components_of(number), count = size * u_order * v_order, i
    cdef float* copy = <float*>new_shared(count * sizeof(float), NULL)
    cdef int64_t u, v
    if not require_memory(gl, copy != NULL):
        return
    for i in range(count):
        u, v = i // size // v_order, i // size % v_order
        copy[i] = read_number(
            <char*>points + (u * u_stride + v * v_stride + i % size) * size_of(type), type
        )
    cdef EvaluatorMap* map = &gl.maps[<int>(first == GL_MAP2_COLOR_4)][number]
    map.orders[0], map.orders[1] = u_order, v_order
    set4(map.domain, u1, u2, v1, v2)
    hand_over(&map.points, copy)


cdef extern void map_curve(
    Context* gl, GLenum target, float u1, float u2, int stride, int order, const void* points,
    NumberType number,
) noexcept nogil:
    """glMap1*."""
    define_map(gl, GL_MAP1_COLOR_4, target, u1, u2, stride, order, 0, 1, 4, 1, points, number)


cdef extern void map_surface(
    Context* gl, GLenum target, float u1, float u2, int u_stride, int u_order, float v1, float v2,
    int v_stride, int v_order, const void* points, NumberType number,
) noexcept nogil:
    """glMap2*."""
    define_map(
        gl, GL_MAP2_COLOR_4, target, u1, u2, u_stride, u_order, v1, v2, v_stride, v_order, points,
        number,
    )


cdef extern void get_map(Context* gl, GLenum target, GLenum name, Answer* answer) noexcept nogil:
    """glGetMap*."""
    cdef int number = number_of(target), axes = 1 + (target >= GL_MAP2_COLOR_4), i
    if not require_enum(gl, number >= 0, "target", target):
        return
    cdef const EvaluatorMap* map = &gl.maps[axes - 1][number]
    if name == GL_COEFF:
        for i in range(components_of(number) * map.orders[0] * map.orders[1]):
            give(answer, coefficient(map, number, i))
    elif name == GL_ORDER:
        for i in range(axes):
            give(answer, map.orders[i])
    elif require_enum(gl, name == GL_DOMAIN, "parameter", name):
        give_numbers(answer, map.domain, 2 * axes)


cdef void weigh(int order, double t, double* weights, double* slopes) noexcept nogil:
    """The Bernstein polynomials at t, and their derivatives."""
    cdef double below
    cdef int degree, i
    weights[0], slopes[0] = 1, 0
    for degree in range(1, order):
        weights[degree] = 0
        for i in range(degree, -1, -1):
            below = weights[i - 1] if i else 0
            slopes[i] = degree * (below - weights[i])
            weights[i] = t * below + (1 - t) * weights[i]


cdef Sample sample_map(const EvaluatorMap* map, int number, double u, double v) noexcept nogil:
    cdef double weights[2][MAX_EVALUATOR_ORDER]
    cdef double slopes[2][MAX_EVALUATOR_ORDER]
    cdef double point, length
    cdef int size = components_of(number), i, j, k
    cdef Sample sample
    for i in range(2):
        length = <double>map.domain[2 * i + 1] - map.domain[2 * i]
        weigh(map.orders[i], ((v if i else u) - map.domain[2 * i]) / length, weights[i], slopes[i])
    memset(&sample, 0, sizeof(sample))
    sample.value[3] = size < 4
    for i in range(map.orders[0]):
        for j in range(map.orders[1]):
            for k in range(size):
                point = coefficient(map, number, (i * map.orders[1] + j) * size + k)
                sample.value[k] += point * weights[0][i] * weights[1][j]
                sample.slopes[0][k] += point * slopes[0][i] * weights[1][j]
                sample.slopes[1][k] += point * weights[0][i] * slopes[1][j]
    return sample


cdef void set_surface_normal(Context* gl, const Sample* p) noexcept nogil:
    cdef double along[2][3]
    cdef double n[3]
    cdef int axis, i
    for axis in range(2):
        for i in range(3):
            along[axis][i] = p.slopes[axis][i] * p.value[3] - p.value[i] * p.slopes[axis][3]
    for i in range(3):
        n[i] = (
            along[0][(i + 1) % 3] * along[1][(i + 2) % 3]
            - along[0][(i + 2) % 3] * along[1][(i + 1) % 3]
        )
    cdef double length = sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]) or 1
    set_attribute(gl, NORMAL, n[0] / length, n[1] / length, n[2] / length, 1)


cdef void evaluate(Context* gl, int axes, double u, double v) noexcept nogil:
    """Of several maps for one attribute the last prevails. The current values do not change."""
    cdef const bint* enabled = gl.state.evaluator.enabled[axes - 1]
    cdef float saved[TEXTURE_COORDINATES + 1][4]
    cdef Sample s
    cdef int number, attribute
    if not (enabled[VERTEX_3_MAP] or enabled[VERTEX_4_MAP]):
        return
    memcpy(saved, gl.state.current, sizeof(saved))
    for number in range(VERTEX_3_MAP):
        if enabled[number]:
            s = sample_map(&gl.maps[axes - 1][number], number, u, v)
            attribute = COLOR if number == COLOR_MAP else COLOR_INDEX if number == INDEX_MAP else (
                NORMAL if number == NORMAL_MAP else TEXTURE_COORDINATES
            )
            set_attribute(gl, attribute, s.value[0], s.value[1], s.value[2], s.value[3])
    number = VERTEX_4_MAP if enabled[VERTEX_4_MAP] else VERTEX_3_MAP
    s = sample_map(&gl.maps[axes - 1][number], number, u, v)
    if axes == 2 and gl.state.evaluator.auto_normal:
        set_surface_normal(gl, &s)
    add_vertex(gl, s.value[0], s.value[1], s.value[2], s.value[3])
    for attribute in range(NORMAL, TEXTURE_COORDINATES + 1):
        if memcmp(saved[attribute], gl.state.current[attribute], sizeof(saved[0])) != 0:
            apply_attribute(gl, attribute, saved[attribute])


cdef extern void evaluate_curve(Context* gl, float u) noexcept nogil:
    """glEvalCoord1*."""
    evaluate(gl, 1, u, 0)


cdef extern void evaluate_surface(Context* gl, float u, float v) noexcept nogil:
    """glEvalCoord2*."""
    evaluate(gl, 2, u, v)


cdef bint require_segments(Context* gl, int count) noexcept nogil:
    return require_value(gl, count > 0, "a grid cannot have %g segments", count)


cdef extern void curve_grid(Context* gl, int segments, float u1, float u2) noexcept nogil:
    """glMapGrid1*."""
    if require_segments(gl, segments):
        gl.state.evaluator.grids[0] = Grid(segments, u1, u2)


cdef extern void surface_grid(
    Context* gl, int u_segments, float u1, float u2, int v_segments, float v1, float v2
) noexcept nogil:
    """glMapGrid2*."""
    if require_segments(gl, min(u_segments, v_segments)):
        gl.state.evaluator.grids[1] = Grid(u_segments, u1, u2)
        gl.state.evaluator.grids[2] = Grid(v_segments, v1, v2)


cdef double grid_line(Context* gl, int number, int i) noexcept nogil:
    cdef const Grid* grid = &gl.state.evaluator.grids[number]
    if i == grid.segments:
        return grid.end
    return grid.start + i * (<double>grid.end - grid.start) / grid.segments


cdef extern void curve_point(Context* gl, int i) noexcept nogil:
    """glEvalPoint1."""
    evaluate(gl, 1, grid_line(gl, 0, i), 0)


cdef extern void surface_point(Context* gl, int i, int j) noexcept nogil:
    """glEvalPoint2."""
    evaluate(gl, 2, grid_line(gl, 1, i), grid_line(gl, 2, j))


cdef bint begin_mesh_run(Context* gl, Topology topology) noexcept nogil:
    begin_run(gl, topology)
    return gl.immediate.inside


cdef extern void curve_mesh(Context* gl, GLenum mode, int first, int last) noexcept nogil:
    """glEvalMesh1."""
    cdef int64_t i
    if require_enum(gl, mode in (GL_POINT, GL_LINE), "mode", mode) and begin_mesh_run(
        gl, POINTS if mode == GL_POINT else LINE_STRIP
    ):
        for i in range(first, <int64_t>last + 1):
            curve_point(gl, i)
        end_run(gl)


cdef extern void surface_mesh(
    Context* gl, GLenum mode, int64_t i1, int64_t i2, int64_t j1, int64_t j2
) noexcept nogil:
    """glEvalMesh2."""
    cdef Topology topology = (
        POINTS if mode == GL_POINT else LINE_STRIP if mode == GL_LINE else QUAD_STRIP
    )
    cdef int64_t i, j
    if not require_enum(gl, GL_POINT <= mode <= GL_FILL, "mode", mode) or i2 < i1 or j2 < j1:
        return
    for j in range(j1, j2 + (mode != GL_FILL)):
        if not begin_mesh_run(gl, topology):
            return
        for i in range(i1, i2 + 1):
            surface_point(gl, i, j)
            if mode == GL_FILL:
                surface_point(gl, i, j + 1)
        end_run(gl)
    for i in range(i1, i2 + 1 if mode == GL_LINE else i1):
        begin_run(gl, LINE_STRIP)
        for j in range(j1, j2 + 1):
            surface_point(gl, i, j)
        end_run(gl)
