# The NURBS object (GLU 1.3, chapter 7).
#
# A callback may call GLU on this object, even delete it. So a function here touches the object no
# more once it has reported an error or begun to draw.

from libc.limits cimport INT_MAX
from libc.math cimport fabs
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from GL.gl cimport *
from glu.callbacks cimport TakesEnum
from glu.calls cimport gl
from glu.interface cimport *
from glu.lists cimport List, append, clear
from glu.nurbs.drawing cimport draw_shape
from glu.nurbs.shape cimport MAPS, TEXTURE_MAP, VERTEX_MAP, Settings, Shape, TrimCurve, View
from glu.nurbs.splines cimport GivenAxis, Spline, free_spline, make_spline
from glu.vectors cimport multiply


cdef struct Renderer "GLUnurbs":
    Settings settings
    TakesEnum on_error
    Shape curve, surface
    bint in_trim


cdef void report(TakesEnum on_error, GLenum error) noexcept nogil:
    if error and on_error:
        on_error(error)


cdef void free_shape(Shape* shape) noexcept nogil:
    cdef int i
    for i in range(MAPS):
        free_spline(&shape.maps[i])
    for i in range(shape.trim_curves.count):
        free_spline(&(<TrimCurve*>shape.trim_curves.items)[i].spline)
    clear(&shape.trim_curves)
    shape.is_open = shape.is_spoiled = False


cdef void set_view(
    View* view, const float* model, const float* projection, const GLint* viewport
) noexcept nogil:
    cdef double[16] left, right
    cdef int i
    for i in range(16):
        left[i], right[i] = projection[i], model[i]
    multiply(left, right, view.to_clip)
    view.width, view.height = fabs(viewport[2]), fabs(viewport[3])


cdef void load_view(View* view, bint from_gl) noexcept nogil:
    """Identity matrices and an empty viewport where no context answers."""
    cdef float[16] model, projection
    cdef GLint[4] viewport = [0, 0, 0, 0]
    cdef int i
    for i in range(16):
        model[i] = projection[i] = i % 5 == 0
    if from_gl:
        gl.GetFloatv(GL_MODELVIEW_MATRIX, model)
        gl.GetFloatv(GL_PROJECTION_MATRIX, projection)
        gl.GetIntegerv(GL_VIEWPORT, viewport)
    set_view(view, model, projection, viewport)


cdef extern Renderer* new_nurbs_renderer() noexcept nogil:
    cdef Renderer* nurbs = <Renderer*>calloc(1, sizeof(Renderer))
    if not nurbs:
        return NULL
    cdef Settings* settings = &nurbs.settings
    settings.mode, settings.display_mode, settings.auto_load = GLU_NURBS_RENDERER, GLU_FILL, True
    settings.method, settings.path_tolerance, settings.error_tolerance = GLU_PATH_LENGTH, 50, 0.5
    settings.steps_a_unit = [100, 100]
    load_view(&settings.view, False)
    nurbs.surface.is_surface = True
    return nurbs


cdef extern void delete_nurbs_renderer(Renderer* nurbs) noexcept nogil:
    free_shape(&nurbs.curve)
    free_shape(&nurbs.surface)
    free(nurbs)


cdef extern void nurbs_callback(Renderer* nurbs, GLenum which, _GLUfuncptr callback) noexcept nogil:
    if which == GLU_NURBS_ERROR:
        nurbs.on_error = <TakesEnum>callback
    elif GLU_NURBS_BEGIN <= which <= GLU_NURBS_END:
        nurbs.settings.callbacks[which - GLU_NURBS_BEGIN].plain = callback
    elif GLU_NURBS_BEGIN_DATA <= which <= GLU_NURBS_END_DATA:
        nurbs.settings.callbacks[which - GLU_NURBS_BEGIN_DATA].with_data = callback
    else:
        report(nurbs.on_error, GLU_INVALID_ENUM)


cdef extern void nurbs_callback_data(Renderer* nurbs, void* data) noexcept nogil:
    nurbs.settings.data = data


cdef extern void nurbs_callback_data_ext(Renderer* nurbs, void* data) noexcept nogil:
    nurbs_callback_data(nurbs, data)


cdef float* find_property(Settings* settings, GLenum which) noexcept nogil:
    if which == GLU_NURBS_MODE:
        return &settings.mode
    cdef (float*)[8] properties = [  # in the order of their names
        &settings.auto_load, &settings.culling, &settings.error_tolerance, &settings.path_tolerance,
        &settings.display_mode, &settings.method,
        &settings.steps_a_unit[0], &settings.steps_a_unit[1],
    ]
    if GLU_AUTO_LOAD_MATRIX <= which <= GLU_V_STEP:
        return properties[which - GLU_AUTO_LOAD_MATRIX]
    return NULL


cdef bint is_allowed(GLenum which, float value) noexcept nogil:
    if which == GLU_NURBS_MODE:
        return value in (GLU_NURBS_RENDERER, GLU_NURBS_TESSELLATOR)
    if which == GLU_DISPLAY_MODE:
        return value in (GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH)
    if which == GLU_SAMPLING_METHOD:
        return value in (
            GLU_PATH_LENGTH, GLU_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE,
            GLU_OBJECT_PATH_LENGTH, GLU_OBJECT_PARAMETRIC_ERROR,
        )
    return value > 0


cdef extern void nurbs_property(Renderer* nurbs, GLenum which, float value) noexcept nogil:
    cdef float* property = find_property(&nurbs.settings, which)
    if which == GLU_AUTO_LOAD_MATRIX or which == GLU_CULLING:
        property[0] = value != 0
    elif property and is_allowed(which, value):
        property[0] = value
    elif property and which != GLU_NURBS_MODE:
        report(nurbs.on_error, GLU_INVALID_VALUE)
    else:
        report(nurbs.on_error, GLU_INVALID_ENUM)


cdef extern void get_nurbs_property(Renderer* nurbs, GLenum which, float* value) noexcept nogil:
    cdef float* property = find_property(&nurbs.settings, which)
    if property and value:
        value[0] = property[0]
    else:
        report(nurbs.on_error, GLU_INVALID_VALUE if property else GLU_INVALID_ENUM)


cdef extern void load_sampling_matrices(
    Renderer* nurbs, const float* model, const float* projection, const GLint* viewport
) noexcept nogil:
    if model and projection and viewport:
        set_view(&nurbs.settings.view, model, projection, viewport)
    else:
        report(nurbs.on_error, GLU_INVALID_VALUE)


cdef void begin_shape(Renderer* nurbs, Shape* shape, GLenum if_open) noexcept nogil:
    """An unfinished one is dropped."""
    cdef GLenum error = if_open if shape.is_open else 0
    free_shape(shape)
    shape.is_open = True
    report(nurbs.on_error, error)


cdef void finish_shape(Renderer* nurbs, Shape* unfinished, GLenum earlier_error) noexcept nogil:
    cdef Shape shape = unfinished[0]
    cdef Settings settings = nurbs.settings
    cdef TakesEnum on_error = nurbs.on_error
    memset(unfinished, 0, sizeof(Shape))
    unfinished.is_surface = shape.is_surface
    report(on_error, earlier_error)
    if not shape.is_spoiled:
        if settings.auto_load:
            load_view(&settings.view, True)
        report(
            on_error,
            draw_shape(&shape, &settings) if shape.maps[<int>VERTEX_MAP].type else GLU_NURBS_ERROR8,
        )
    free_shape(&shape)


cdef void add_map(
    Renderer* nurbs, Shape* shape, GLenum type, const float* points, GivenAxis s, GivenAxis t
) noexcept nogil:
    """Outside gluBeginCurve or gluBeginSurface, a map is a whole shape."""
    # GL's map types: colour, index, normal, four of texture coordinates and two of vertices.
    cdef unsigned kind = type - (GL_MAP2_COLOR_4 if shape.is_surface else GL_MAP1_COLOR_4)
    cdef int[9] components = [4, 1, 3, 1, 2, 3, 4, 3, 4]
    cdef int slot = VERTEX_MAP if kind > 6 else min(kind, <unsigned>TEXTURE_MAP)
    cdef Spline spline
    cdef GLenum error
    if not points:
        error = GLU_NURBS_ERROR36
    elif kind > 8:
        error = GLU_NURBS_ERROR22 if is_trim_type(type) else GLU_NURBS_ERROR35
    else:
        error = make_spline(&spline, type, components[kind], points, s, t)
    if error:
        shape.is_spoiled = shape.is_open
        report(nurbs.on_error, error)
        return
    free_spline(&shape.maps[slot])
    shape.maps[slot] = spline
    if not shape.is_open:
        finish_shape(nurbs, shape, 0)


cdef inline bint is_trim_type(GLenum type) noexcept nogil:
    return type == GLU_MAP1_TRIM_2 or type == GLU_MAP1_TRIM_3


cdef inline GivenAxis no_axis() noexcept nogil:
    return GivenAxis(NULL, 2, 1, 0)


cdef GLenum append_trim_curve(
    List* curves, GLenum type, const float* points, GivenAxis axis
) noexcept nogil:
    if not points:
        return GLU_NURBS_ERROR36
    if not is_trim_type(type):
        return GLU_NURBS_ERROR14
    cdef TrimCurve* curve = <TrimCurve*>append(curves, sizeof(TrimCurve))
    if not curve:
        return GLU_OUT_OF_MEMORY
    memset(curve, 0, sizeof(TrimCurve))
    return make_spline(&curve.spline, type, 2 + (type == GLU_MAP1_TRIM_3), points, axis, no_axis())


cdef void spoil_surface(Renderer* nurbs, GLenum error) noexcept nogil:
    nurbs.surface.is_spoiled |= error != 0
    report(nurbs.on_error, error)


cdef extern void begin_curve(Renderer* nurbs) noexcept nogil:
    if not nurbs.in_trim:
        begin_shape(nurbs, &nurbs.curve, GLU_NURBS_ERROR6)


cdef extern void nurbs_curve(
    Renderer* nurbs, int knot_count, const float* knots, int stride, const float* points, int order,
    GLenum type,
) noexcept nogil:
    cdef GivenAxis axis = GivenAxis(knots, knot_count, order, stride)
    if not knots:
        points = NULL
    if nurbs.in_trim:
        spoil_surface(nurbs, append_trim_curve(&nurbs.surface.trim_curves, type, points, axis))
    else:
        add_map(nurbs, &nurbs.curve, type, points, axis, no_axis())


cdef extern void end_curve(Renderer* nurbs) noexcept nogil:
    if nurbs.curve.is_open:
        finish_shape(nurbs, &nurbs.curve, 0)
    elif not nurbs.in_trim:
        report(nurbs.on_error, GLU_NURBS_ERROR7)


cdef extern void begin_surface(Renderer* nurbs) noexcept nogil:
    nurbs.in_trim = False
    begin_shape(nurbs, &nurbs.surface, GLU_NURBS_ERROR27)


cdef extern void nurbs_surface(
    Renderer* nurbs, int s_count, const float* s_knots, int t_count, const float* t_knots,
    int s_stride, int t_stride, const float* points, int s_order, int t_order, GLenum type,
) noexcept nogil:
    add_map(
        nurbs, &nurbs.surface, type, points if s_knots and t_knots else NULL,
        GivenAxis(s_knots, s_count, s_order, s_stride),
        GivenAxis(t_knots, t_count, t_order, t_stride),
    )


cdef GLenum close_loop(Renderer* nurbs) noexcept nogil:
    cdef List curves = nurbs.surface.trim_curves
    nurbs.in_trim = False
    if curves.count and not (<TrimCurve*>curves.items)[curves.count - 1].ends_loop:
        (<TrimCurve*>curves.items)[curves.count - 1].ends_loop = True
        return 0
    nurbs.surface.is_spoiled = True
    return GLU_NURBS_ERROR18


cdef extern void end_surface(Renderer* nurbs) noexcept nogil:
    if not nurbs.surface.is_open:
        report(nurbs.on_error, GLU_NURBS_ERROR13)
    elif nurbs.in_trim:
        close_loop(nurbs)
        finish_shape(nurbs, &nurbs.surface, GLU_NURBS_ERROR12)
    else:
        finish_shape(nurbs, &nurbs.surface, 0)


cdef extern void begin_trim(Renderer* nurbs) noexcept nogil:
    cdef GLenum error = 0 if nurbs.surface.is_open else GLU_NURBS_ERROR15
    if nurbs.in_trim:
        close_loop(nurbs)
        error = GLU_NURBS_ERROR16
    nurbs.in_trim = nurbs.surface.is_open
    report(nurbs.on_error, error)


cdef extern void pwl_curve(
    Renderer* nurbs, int count, const float* points, int stride, GLenum type
) noexcept nogil:
    """A spline of order 2 with evenly spaced knots."""
    cdef GivenAxis axis = GivenAxis(NULL, min(count, INT_MAX - 2) + 2, 2, stride)
    if not nurbs.in_trim:
        report(nurbs.on_error, GLU_NURBS_ERROR19)
    elif count < 0:
        spoil_surface(nurbs, GLU_NURBS_ERROR33)
    elif not is_trim_type(type):
        spoil_surface(nurbs, GLU_NURBS_ERROR22)
    elif count > 1:
        spoil_surface(nurbs, append_trim_curve(&nurbs.surface.trim_curves, type, points, axis))


cdef extern void end_trim(Renderer* nurbs) noexcept nogil:
    cdef GLenum error = close_loop(nurbs) if nurbs.in_trim else GLU_NURBS_ERROR17
    report(nurbs.on_error, error)
