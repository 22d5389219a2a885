# The tessellator object (GLU 1.3, chapter 5).
#
# A callback may call GLU on this object, even delete it. So each function here finishes with the
# object first, and only then calls back, from copies.

from libc.stdlib cimport calloc, free

from GL.gl cimport *
from glu.callbacks cimport Callback, call_with_enum
from glu.interface cimport *
from glu.lists cimport List, append, clear
from glu.tess.polygon cimport ON_ERROR, Corner, Polygon, tessellate
from glu.vectors cimport Vector


cdef enum Depth:
    OUTSIDE, IN_POLYGON, IN_CONTOUR


cdef struct Tessellator "GLUtesselator":
    Polygon polygon
    Depth depth
    int contour_start
    bint lost_corners  # for lack of memory
    double tolerance


cdef struct Errors:  # waiting to be reported
    Callback callback
    void* data
    int count
    GLenum[3] codes


cdef inline void note(Errors* errors, GLenum code) noexcept nogil:
    errors.codes[errors.count] = code
    errors.count += 1


cdef void report(Errors errors) noexcept nogil:
    cdef int i
    for i in range(errors.count):
        call_with_enum(errors.callback, errors.codes[i], errors.data)


cdef void fail(const Polygon* polygon, GLenum code) noexcept nogil:
    call_with_enum(polygon.callbacks[<int>ON_ERROR], code, polygon.data)


cdef void open_polygon(Tessellator* tess, void* data) noexcept nogil:
    tess.depth, tess.polygon.data, tess.lost_corners = IN_POLYGON, data, False


cdef void open_contour(Tessellator* tess) noexcept nogil:
    tess.depth, tess.contour_start = IN_CONTOUR, tess.polygon.corners.count


cdef void close_contour(Tessellator* tess) noexcept nogil:
    cdef List* corners = &tess.polygon.corners
    tess.depth = IN_POLYGON
    if corners.count - tess.contour_start < 3:
        corners.count = tess.contour_start
    else:
        (<Corner*>corners.items)[corners.count - 1].next = tess.contour_start


cdef Errors reach(Tessellator* tess, Depth depth) noexcept nogil:
    """Make up for the calls that the program left out; an unfinished polygon is dropped."""
    cdef Errors errors
    errors.callback, errors.data = tess.polygon.callbacks[<int>ON_ERROR], tess.polygon.data
    errors.count, errors.codes = 0, [0, 0, 0]
    if tess.depth == OUTSIDE and depth != OUTSIDE:
        note(&errors, GLU_TESS_MISSING_BEGIN_POLYGON)
        open_polygon(tess, NULL)
    if tess.depth == IN_POLYGON and depth == IN_CONTOUR:
        note(&errors, GLU_TESS_MISSING_BEGIN_CONTOUR)
        open_contour(tess)
    if tess.depth == IN_CONTOUR and depth != IN_CONTOUR:
        note(&errors, GLU_TESS_MISSING_END_CONTOUR)
        close_contour(tess)
    if tess.depth == IN_POLYGON and depth == OUTSIDE:
        note(&errors, GLU_TESS_MISSING_END_POLYGON)
        clear(&tess.polygon.corners)
    return errors


cdef extern Tessellator* new_tess() noexcept nogil:
    cdef Tessellator* tess = <Tessellator*>calloc(1, sizeof(Tessellator))
    if tess:
        tess.polygon.rule = GLU_TESS_WINDING_ODD
    return tess


cdef extern void delete_tess(Tessellator* tess) noexcept nogil:
    cdef Errors errors = reach(tess, OUTSIDE)
    free(tess)
    report(errors)


cdef extern void tess_callback(
    Tessellator* tess, GLenum which, _GLUfuncptr callback
) noexcept nogil:
    if GLU_TESS_BEGIN <= which <= GLU_TESS_COMBINE:
        tess.polygon.callbacks[which - GLU_TESS_BEGIN].plain = callback
    elif GLU_TESS_BEGIN_DATA <= which <= GLU_TESS_COMBINE_DATA:
        tess.polygon.callbacks[which - GLU_TESS_BEGIN_DATA].with_data = callback
    else:
        fail(&tess.polygon, GLU_INVALID_ENUM)


cdef extern void tess_property(Tessellator* tess, GLenum which, double value) noexcept nogil:
    cdef bint is_rule = GLU_TESS_WINDING_ODD <= value <= GLU_TESS_WINDING_ABS_GEQ_TWO
    if which == GLU_TESS_WINDING_RULE and is_rule and value == <int>value:
        tess.polygon.rule = <GLenum>value
    elif which == GLU_TESS_BOUNDARY_ONLY:
        tess.polygon.boundary_only = value != 0
    elif which == GLU_TESS_TOLERANCE and 0 <= value <= 1:
        tess.tolerance = value
    elif which == GLU_TESS_WINDING_RULE or which == GLU_TESS_TOLERANCE:
        fail(&tess.polygon, GLU_INVALID_VALUE)
    else:
        fail(&tess.polygon, GLU_INVALID_ENUM)


cdef extern void get_tess_property(Tessellator* tess, GLenum which, double* value) noexcept nogil:
    if not value:
        fail(&tess.polygon, GLU_INVALID_VALUE)
    elif which == GLU_TESS_WINDING_RULE:
        value[0] = tess.polygon.rule
    elif which == GLU_TESS_BOUNDARY_ONLY:
        value[0] = tess.polygon.boundary_only
    elif which == GLU_TESS_TOLERANCE:
        value[0] = tess.tolerance
    else:
        value[0] = 0
        fail(&tess.polygon, GLU_INVALID_ENUM)


cdef extern void tess_normal(Tessellator* tess, double x, double y, double z) noexcept nogil:
    tess.polygon.normal = Vector(x, y, z)


cdef extern void tess_begin_polygon(Tessellator* tess, void* data) noexcept nogil:
    cdef Errors errors = reach(tess, OUTSIDE)
    open_polygon(tess, data)
    report(errors)


cdef extern void tess_begin_contour(Tessellator* tess) noexcept nogil:
    cdef Errors errors = reach(tess, IN_POLYGON)
    open_contour(tess)
    report(errors)


cdef inline double clamped(double value) noexcept nogil:
    return max(-GLU_TESS_MAX_COORD, min(value, GLU_TESS_MAX_COORD)) if value == value else 0


cdef extern void tess_vertex(Tessellator* tess, const double* at, void* data) noexcept nogil:
    if not at:
        fail(&tess.polygon, GLU_INVALID_VALUE)
        return
    cdef Errors errors = reach(tess, IN_CONTOUR)
    cdef Vector position = Vector(clamped(at[0]), clamped(at[1]), clamped(at[2]))
    if position.x != at[0] or position.y != at[1] or position.z != at[2]:
        note(&errors, GLU_TESS_COORD_TOO_LARGE)
    cdef Corner* corner = <Corner*>append(&tess.polygon.corners, sizeof(Corner))
    if corner:
        corner[0] = Corner(position, data, tess.polygon.corners.count)
    else:
        tess.lost_corners = True
    report(errors)


cdef extern void tess_end_contour(Tessellator* tess) noexcept nogil:
    cdef Errors errors = reach(tess, IN_CONTOUR)
    close_contour(tess)
    report(errors)


cdef void finish_polygon(Tessellator* tess, Errors errors) noexcept nogil:
    cdef Polygon polygon = tess.polygon
    cdef GLenum error = GLU_OUT_OF_MEMORY if tess.lost_corners else 0
    tess.depth, tess.polygon.corners, tess.polygon.data = OUTSIDE, List(NULL, 0, 0), NULL
    report(errors)
    error = error or tessellate(&polygon)
    clear(&polygon.corners)
    if error:
        fail(&polygon, error)


cdef extern void tess_end_polygon(Tessellator* tess) noexcept nogil:
    finish_polygon(tess, reach(tess, IN_POLYGON))


cdef extern void begin_polygon(Tessellator* tess) noexcept nogil:
    cdef Errors errors = reach(tess, OUTSIDE)
    open_polygon(tess, NULL)
    open_contour(tess)
    report(errors)


cdef extern void next_contour(Tessellator* tess, GLenum type) noexcept nogil:
    """The type is a hint, which the winding rule makes needless."""
    cdef Errors errors = reach(tess, IN_CONTOUR)
    close_contour(tess)
    open_contour(tess)
    report(errors)


cdef extern void end_polygon(Tessellator* tess) noexcept nogil:
    cdef Errors errors = reach(tess, IN_CONTOUR)
    close_contour(tess)
    finish_polygon(tess, errors)
