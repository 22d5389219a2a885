"""The calls of GL/osmesa.h. An OSMesa context is a context with a surface of its own."""

from libc.string cimport memset

from frontends.binding cimport (
    BAD_VALUE, NO_MEMORY, SUCCESS, Status, change_pixels, failure, finish_surface, make_current,
    require_available, require_surface_size,
)
from GL.gl cimport *
from pipeline.limits cimport MAX_SIZE
from pixels.layout cimport Layout, describe_pixels
from runtime.float_mode cimport enter_float_mode, leave_float_mode
from runtime.memory cimport hand_over, new_shared, release
from state.context.context cimport DRAW_STATE, Context, current_context, flush_and_mark_dirty
from state.context.guards cimport fail_enum, require_enum, require_memory, require_size
from state.context.lifetime cimport new_context
from state.context.surface cimport Surface, new_surface, read_whole_image


cdef extern void swglDestroyContext(Context* gl) noexcept nogil
cdef extern Status swglMakeCurrent(Context* gl, Surface* surface) noexcept nogil
cdef extern void* swglGetProcAddress(const char* name) noexcept nogil

cdef enum:
    BGRA = 1
    ARGB = 2
    BGR = 4
    RGB_565 = 5

    ROW_LENGTH = 0x10
    Y_UP

    WIDTH = 0x20
    HEIGHT
    FORMAT
    TYPE
    MAX_WIDTH
    MAX_HEIGHT

    DEPTH_BITS = 0x30
    STENCIL_BITS
    ACCUM_BITS
    PROFILE
    CORE_PROFILE
    COMPATIBILITY_PROFILE
    MAJOR_VERSION
    MINOR_VERSION


cdef Context* no_context(Status status, const char* sentence) noexcept nogil:
    failure(status, sentence)
    return NULL


cdef extern Context* OSMesaCreateContextExt(
    GLenum format, int depth_bits, int stencil_bits, int accum_bits, const Context* share
) noexcept nogil:
    if format not in (GL_RGBA, BGRA, ARGB, GL_RGB, BGR, RGB_565, GL_COLOR_INDEX):
        return no_context(BAD_VALUE, "OSMesa has no such pixel format.")
    cdef Context* gl = new_context(format == GL_COLOR_INDEX, share)
    cdef Surface* surface = NULL
    if gl != NULL:
        surface = gl.own_surface = new_surface(
            depth_bits, stencil_bits, 0 if gl.indexed else accum_bits
        )
    if surface == NULL:
        release(gl)
        return no_context(NO_MEMORY, "There is not enough memory for a context.")
    surface.format, surface.indexed, surface.y_up = format, gl.indexed, True
    surface.has_alpha, surface.has_565_pixels = format in (GL_RGBA, BGRA, ARGB), format == RGB_565
    return gl


cdef extern Context* OSMesaCreateContext(GLenum format, const Context* share) noexcept nogil:
    return OSMesaCreateContextExt(format, 24, 8, 0, share)


cdef extern Context* OSMesaCreateContextAttribs(
    const int* attributes, const Context* share
) noexcept nogil:
    cdef int format = GL_RGBA
    cdef int values[MINOR_VERSION + 1]
    memset(values, 0, sizeof(values))
    values[PROFILE], values[MAJOR_VERSION] = COMPATIBILITY_PROFILE, 1
    while attributes != NULL and attributes[0] != 0:
        if attributes[0] == FORMAT:
            format = attributes[1]
        elif DEPTH_BITS <= attributes[0] <= MINOR_VERSION and attributes[1] >= 0 and (
            attributes[0] not in (CORE_PROFILE, COMPATIBILITY_PROFILE)
        ):
            values[attributes[0]] = attributes[1]
        else:
            return no_context(
                BAD_VALUE, "The attribute list has an unknown name or a negative value."
            )
        attributes += 2
    if values[PROFILE] != COMPATIBILITY_PROFILE or values[MAJOR_VERSION] != 1 or (
        values[MINOR_VERSION] > 5
    ):
        return no_context(BAD_VALUE, "swgl has OpenGL 1.0 to 1.5, and no core profile.")
    return OSMesaCreateContextExt(
        format, values[DEPTH_BITS], values[STENCIL_BITS], values[ACCUM_BITS], share
    )


cdef extern void OSMesaDestroyContext(Context* gl) noexcept nogil:
    swglDestroyContext(gl)


cdef bint describe_buffer(GLenum format, GLenum type, Layout* layout) noexcept nogil:
    cdef int i
    if not (type == GL_UNSIGNED_SHORT_5_6_5 if format == RGB_565 else type == GL_UNSIGNED_BYTE or (
        format != GL_COLOR_INDEX and type in (GL_UNSIGNED_SHORT, GL_FLOAT)
    )):
        return False
    describe_pixels(
        GL_BGRA if format in (BGRA, ARGB) else GL_BGR if format == BGR
        else GL_RGB if format == RGB_565 else format, type, layout,
    )
    for i in range(4 if format == ARGB else 0):
        layout.channels[i] = i + 3 & 3
    return True


cdef Status use_buffer(
    Surface* surface, char* buffer, GLenum type, int width, int height
) noexcept nogil:
    cdef Layout layout
    if not describe_buffer(surface.format, type, &layout):
        return failure(BAD_VALUE, "The buffer's type does not fit the context's format.")
    cdef Status status = require_surface_size(width, height) or finish_surface(surface)
    cdef char* bottom_row = buffer
    layout.row_stride = <ptrdiff_t>max(surface.row_length, width) * layout.size
    if not surface.y_up:
        bottom_row, layout.row_stride = (
            buffer + (height - 1) * layout.row_stride, -layout.row_stride
        )
    if status == SUCCESS and not (
        bottom_row == surface.bottom_row and layout.row_stride == surface.layout.row_stride
        and type == surface.type and width == surface.width and height == surface.height
    ):
        status = change_pixels(surface, bottom_row, &layout, width, height)
    if status == SUCCESS:
        surface.buffer, surface.type = buffer, type
    return status


cdef extern GLboolean OSMesaMakeCurrent(
    Context* gl, char* buffer, GLenum type, int width, int height
) noexcept nogil:
    if gl == NULL and buffer == NULL:
        return swglMakeCurrent(NULL, NULL) == SUCCESS
    if gl == NULL or buffer == NULL or gl.own_surface == NULL:
        failure(BAD_VALUE, "OSMesaMakeCurrent needs both an OSMesa context and a buffer.")
        return False
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status = require_available(gl) or use_buffer(
        gl.own_surface, buffer, type, width, height
    ) or make_current(gl, gl.own_surface)
    leave_float_mode(float_mode)
    return status == SUCCESS


cdef extern Context* OSMesaGetCurrentContext() noexcept nogil:
    return current_context()


cdef extern void OSMesaPixelStore(int name, int value) noexcept nogil:
    cdef Context* gl = current_context()
    if gl == NULL or gl.surface != gl.own_surface:
        return
    cdef Surface* surface = gl.surface
    gl.call = "OSMesaPixelStore"
    if not require_enum(gl, name in (ROW_LENGTH, Y_UP), "parameter", name) or (
        name == ROW_LENGTH and not require_size(gl, value)
    ):
        return
    cdef unsigned float_mode = enter_float_mode()
    if name == ROW_LENGTH:
        surface.row_length = value
    else:
        surface.y_up = value != 0
    require_memory(gl, SUCCESS == use_buffer(
        surface, <char*>surface.buffer, surface.type, surface.width, surface.height
    ))
    leave_float_mode(float_mode)


cdef extern void OSMesaGetIntegerv(int name, int* value) noexcept nogil:
    cdef Context* gl = current_context()
    if value != NULL and name in (MAX_WIDTH, MAX_HEIGHT):
        value[0] = MAX_SIZE
    elif gl == NULL or value == NULL:
        return
    elif name in (WIDTH, HEIGHT):
        value[0] = gl.surface.width if name == WIDTH else gl.surface.height
    elif name in (FORMAT, TYPE):
        value[0] = gl.surface.format or GL_RGBA if name == FORMAT else (
            gl.surface.type or GL_UNSIGNED_BYTE
        )
    elif name in (ROW_LENGTH, Y_UP):
        value[0] = gl.surface.row_length if name == ROW_LENGTH else gl.surface.y_up
    else:
        gl.call = "OSMesaGetIntegerv"
        fail_enum(gl, "parameter", name)


cdef bint describe_result(
    const Surface* surface, void* data, int detail, int* width, int* height, int* out_detail,
    void** buffer,
) noexcept nogil:
    if width == NULL or height == NULL or out_detail == NULL or buffer == NULL:
        return False
    buffer[0], width[0], height[0], out_detail[0] = data, 0, 0, 0
    if data != NULL:
        width[0], height[0], out_detail[0] = surface.width, surface.height, detail
    return data != NULL


cdef Surface* finished_surface(Context* gl) noexcept nogil:
    if gl == NULL or gl.own_surface == NULL:
        return NULL
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status = finish_surface(gl.own_surface)
    leave_float_mode(float_mode)
    return gl.own_surface if status == SUCCESS else NULL


cdef extern GLboolean OSMesaGetColorBuffer(
    Context* gl, int* width, int* height, int* format, void** buffer
) noexcept nogil:
    cdef const Surface* surface = finished_surface(gl)
    if surface == NULL:
        return describe_result(NULL, NULL, 0, width, height, format, buffer)
    return describe_result(surface, surface.buffer, surface.format, width, height, format, buffer)


cdef extern GLboolean OSMesaGetDepthBuffer(
    Context* gl, int* width, int* height, int* size, void** buffer
) noexcept nogil:
    cdef Surface* surface = finished_surface(gl)
    if surface == NULL or surface.depth == NULL:
        return describe_result(NULL, NULL, 0, width, height, size, buffer)
    cdef int bytes = 2 if surface.depth_bits == 16 else 4
    cdef size_t i
    cdef unsigned float_mode = enter_float_mode()
    hand_over(&surface.depth_copy, new_shared(<size_t>bytes * surface.width * surface.height, NULL))
    if surface.depth_copy != NULL:
        read_whole_image(
            surface.depth, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT if bytes == 2 else GL_UNSIGNED_INT,
            False, surface.depth_copy,
        )
        for i in range(<size_t>surface.width * surface.height if surface.depth_bits == 24 else 0):
            (<unsigned*>surface.depth_copy)[i] >>= 8  # Mesa keeps them in the low bits
    leave_float_mode(float_mode)
    return describe_result(surface, surface.depth_copy, bytes, width, height, size, buffer)


cdef extern void* OSMesaGetProcAddress(const char* name) noexcept nogil:
    return swglGetProcAddress(name)


cdef extern void OSMesaColorClamp(GLboolean enable) noexcept nogil:
    cdef Context* gl = current_context()
    cdef unsigned float_mode = enter_float_mode()
    if gl != NULL:
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.max_color = 1 if enable else 1e30
    leave_float_mode(float_mode)


cdef extern void OSMesaPostprocess(Context* gl, const char* filter, unsigned enable) noexcept nogil:
    failure(BAD_VALUE, "swgl has no post-processing filter of that name.")
