"""The calls of GL/osmesa.h. An OSMesa context draws on its own surface."""

from libc.string cimport memset

from formats.formats cimport encoding_of
from frontends.binding cimport (
    BAD_VALUE, NO_MEMORY, OSMESA_INTERFACE, SUCCESS, Status, change_pixels, failure, finish_surface,
    require_surface_size, take_over,
)
from frontends.versions cimport grant_version
from GL.gl cimport *
from pipeline.limits cimport MAX_SIZE
from pixels.layout cimport Layout, describe_pixels
from runtime.float_mode cimport enter_float_mode, leave_float_mode
from runtime.memory cimport hand_over, new_shared, release
from runtime.numbers cimport FLOAT32, UINT16
from state.context.context cimport (
    ALL_STATE, DRAW_STATE, Context, current_context, flush_and_mark_dirty,
)
from state.context.guards cimport fail_enum, require_enum, require_memory, require_size
from state.context.lifetime cimport ContextConfig, new_context
from state.context.surface cimport (
    ClientPixels, Surface, choose_buffers, move_client_pixels, read_whole_image,
)
from state.snapshots.drawing cimport finish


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

cdef struct ClientBuffer:
    # What OSMesa knows about a context's own surface.
    GLenum format
    int row_length
    bint y_up
    void* depths  # what OSMesaGetDepthBuffer hands out, once it has been called
    size_t depth_bytes


cdef void finalize_buffer_record(void* block) noexcept nogil:
    release((<ClientBuffer*>block).depths)


cdef inline ClientBuffer* buffer_of(const Surface* surface) noexcept nogil:
    """NULL unless the surface is an OSMesa context's."""
    return <ClientBuffer*>surface.record if surface.interface == OSMESA_INTERFACE else NULL


cdef inline int bytes_per_depth(const Surface* surface) noexcept nogil:
    return 2 if surface.depth_bits == 16 else 4


cdef bint copy_depths(Surface* surface) noexcept nogil:
    """The copy moves only when it has to grow, so that a client can keep its address."""
    cdef ClientBuffer* buffer = buffer_of(surface)
    cdef size_t count = <size_t>surface.width * surface.height, i
    cdef size_t size = count * bytes_per_depth(surface)
    cdef void* grown
    if size > buffer.depth_bytes:
        grown = new_shared(size, NULL)
        if grown == NULL:
            return False
        hand_over(&buffer.depths, grown)
        buffer.depth_bytes = size
    cdef GLenum type = GL_UNSIGNED_SHORT if surface.depth_bits == 16 else GL_UNSIGNED_INT
    read_whole_image(surface.depth, GL_DEPTH_COMPONENT, type, False, buffer.depths)
    for i in range(count if surface.depth_bits == 24 else 0):
        (<unsigned*>buffer.depths)[i] >>= 8  # Mesa keeps them in the low bits
    return True


cdef void on_present(Surface* surface) noexcept nogil:
    if buffer_of(surface).depths != NULL:
        copy_depths(surface)


cdef Context* no_context(Status status, const char* sentence) noexcept nogil:
    failure(status, sentence)
    return NULL


cdef Context* create_context(GLenum format, const int* values, const Context* share) noexcept nogil:
    """`values` has those of the attributes from DEPTH_BITS on."""
    cdef ContextConfig config
    memset(&config, 0, sizeof(config))
    config.indexed, config.core = format == GL_COLOR_INDEX, values[PROFILE] == CORE_PROFILE
    if format not in (GL_RGBA, BGRA, ARGB, GL_RGB, BGR, RGB_565, GL_COLOR_INDEX):
        return no_context(BAD_VALUE, "OSMesa has no such pixel format.")
    if values[PROFILE] not in (CORE_PROFILE, COMPATIBILITY_PROFILE):
        return no_context(BAD_VALUE, "OSMesa has no such profile.")
    if config.indexed and config.core:
        return no_context(BAD_VALUE, "The core profile has no colour indices.")
    if grant_version(&config, values[MAJOR_VERSION], values[MINOR_VERSION]) != SUCCESS:
        return NULL
    cdef Context* gl = new_context(&config, share)
    cdef ClientBuffer* buffer = <ClientBuffer*>new_shared(
        sizeof(ClientBuffer), finalize_buffer_record
    )
    if gl == NULL or buffer == NULL:
        release(gl)
        release(buffer)
        return no_context(NO_MEMORY, "There is not enough memory for a context.")
    cdef Surface* surface = gl.own_surface
    choose_buffers(
        surface, values[DEPTH_BITS], values[STENCIL_BITS], 0 if gl.indexed else values[ACCUM_BITS]
    )
    buffer.format, buffer.y_up = format, True
    gl.interface = surface.interface = OSMESA_INTERFACE
    surface.record, surface.on_present, surface.indexed = buffer, on_present, gl.indexed
    surface.has_alpha, surface.has_565_pixels = format in (GL_RGBA, BGRA, ARGB), format == RGB_565
    return gl


cdef void set_default_attributes(int* values) noexcept nogil:
    memset(values, 0, (MINOR_VERSION + 1) * sizeof(int))
    values[PROFILE], values[MAJOR_VERSION] = COMPATIBILITY_PROFILE, 1


cdef extern Context* OSMesaCreateContextExt(
    GLenum format, int depth_bits, int stencil_bits, int accum_bits, const Context* share
) noexcept nogil:
    cdef int values[MINOR_VERSION + 1]
    set_default_attributes(values)
    values[DEPTH_BITS], values[STENCIL_BITS] = depth_bits, stencil_bits
    values[ACCUM_BITS] = accum_bits
    return create_context(format, values, share)


cdef extern Context* OSMesaCreateContext(GLenum format, const Context* share) noexcept nogil:
    return OSMesaCreateContextExt(format, 24, 8, 0, share)


cdef extern Context* OSMesaCreateContextAttribs(
    const int* attributes, const Context* share
) noexcept nogil:
    cdef int format = GL_RGBA
    cdef int values[MINOR_VERSION + 1]
    set_default_attributes(values)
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
    return create_context(format, values, share)


cdef extern void OSMesaDestroyContext(Context* gl) noexcept nogil:
    swglDestroyContext(gl)


cdef bint describe_layout(GLenum format, GLenum type, Layout* layout) noexcept nogil:
    if not (type == GL_UNSIGNED_SHORT_5_6_5 if format == RGB_565 else type == GL_UNSIGNED_BYTE or (
        format != GL_COLOR_INDEX and type in (GL_UNSIGNED_SHORT, GL_FLOAT)
    )):
        return False
    describe_pixels(
        GL_BGRA if format in (BGRA, ARGB) else GL_BGR if format == BGR
        else GL_RGB if format == RGB_565 else format, type, layout,
    )
    if format == ARGB:
        layout.encoding = encoding_of(layout.encoding.type, "argb", 0x02020202U * layout.size)
        layout.encoding.is_clients = True
    return True


cdef GLenum type_of(const Surface* surface) noexcept nogil:
    if surface.has_565_pixels:
        return GL_UNSIGNED_SHORT_5_6_5
    if surface.layout.number == FLOAT32:
        return GL_FLOAT
    return GL_UNSIGNED_SHORT if surface.layout.number == UINT16 else GL_UNSIGNED_BYTE


cdef char* first_row_of(const Surface* surface) noexcept nogil:
    return surface.bottom_row + (surface.height - 1) * min(surface.layout.row_stride, 0)


cdef void arrange_rows(
    const ClientBuffer* buffer, char* start, ClientPixels* pixels
) noexcept nogil:
    cdef ptrdiff_t stride = <ptrdiff_t>max(buffer.row_length, pixels.width) * pixels.layout.size
    pixels.bottom_row = start if buffer.y_up else start + (pixels.height - 1) * stride
    pixels.layout.row_stride = stride if buffer.y_up else -stride


cdef extern GLboolean OSMesaMakeCurrent(
    Context* gl, char* start, GLenum type, int width, int height
) noexcept nogil:
    cdef ClientPixels pixels
    if gl == NULL and start == NULL:
        return swglMakeCurrent(NULL, NULL) == SUCCESS
    if gl == NULL or start == NULL or gl.interface != OSMESA_INTERFACE:
        failure(BAD_VALUE, "OSMesaMakeCurrent needs both an OSMesa context and a buffer.")
        return False
    cdef ClientBuffer* buffer = buffer_of(gl.own_surface)
    if not describe_layout(buffer.format, type, &pixels.layout):
        failure(BAD_VALUE, "The buffer's type does not fit the context's format.")
        return False
    if require_surface_size(width, height) != SUCCESS:
        return False
    pixels.width, pixels.height = width, height
    arrange_rows(buffer, start, &pixels)
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status = take_over(gl, &pixels)
    leave_float_mode(float_mode)
    return status == SUCCESS


cdef extern Context* OSMesaGetCurrentContext() noexcept nogil:
    return current_context()


cdef bint rearrange_rows(Context* gl) noexcept nogil:
    """As in Mesa, what is already drawn appears in the new rows when it is next finished."""
    cdef Surface* surface = gl.surface
    cdef const ClientBuffer* buffer = buffer_of(surface)
    cdef ClientPixels pixels = ClientPixels(NULL, surface.layout, surface.width, surface.height)
    arrange_rows(buffer, first_row_of(surface), &pixels)
    finish(gl)
    if not surface.front_changed and not surface.has_picture:
        return change_pixels(surface, &pixels) == SUCCESS
    gl.dirty = ALL_STATE
    return move_client_pixels(surface, &pixels)


cdef extern void OSMesaPixelStore(int name, int value) noexcept nogil:
    cdef Context* gl = current_context()
    cdef ClientBuffer* buffer = buffer_of(gl.surface) if gl != NULL else NULL
    if buffer == NULL:
        return
    gl.call = "OSMesaPixelStore"
    if not require_enum(gl, name in (ROW_LENGTH, Y_UP), "parameter", name) or (
        name == ROW_LENGTH and not require_size(gl, value)
    ):
        return
    cdef unsigned float_mode = enter_float_mode()
    if name == ROW_LENGTH:
        buffer.row_length = value
    else:
        buffer.y_up = value != 0
    require_memory(gl, rearrange_rows(gl))
    leave_float_mode(float_mode)


cdef extern void OSMesaGetIntegerv(int name, int* value) noexcept nogil:
    cdef Context* gl = current_context()
    cdef ClientBuffer plain = ClientBuffer(GL_RGBA, 0, False, NULL, 0)  # as swgl.h's surfaces are
    cdef const ClientBuffer* buffer = buffer_of(gl.surface) if gl != NULL else NULL
    buffer = buffer if buffer != NULL else &plain
    if value != NULL and name in (MAX_WIDTH, MAX_HEIGHT):
        value[0] = MAX_SIZE
    elif gl == NULL or value == NULL:
        return
    elif name in (WIDTH, HEIGHT):
        value[0] = gl.surface.width if name == WIDTH else gl.surface.height
    elif name in (FORMAT, TYPE):
        value[0] = buffer.format if name == FORMAT else (
            type_of(gl.surface) if buffer != &plain else GL_UNSIGNED_BYTE
        )
    elif name in (ROW_LENGTH, Y_UP):
        value[0] = buffer.row_length if name == ROW_LENGTH else buffer.y_up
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
    """What another thread has not finished is left out."""
    if gl == NULL or gl.interface != OSMESA_INTERFACE:
        return NULL
    cdef unsigned float_mode = enter_float_mode()
    finish_surface(gl.own_surface)
    leave_float_mode(float_mode)
    return gl.own_surface


cdef extern GLboolean OSMesaGetColorBuffer(
    Context* gl, int* width, int* height, int* format, void** buffer
) noexcept nogil:
    cdef const Surface* surface = finished_surface(gl)
    if surface == NULL or surface.front == NULL:
        return describe_result(NULL, NULL, 0, width, height, format, buffer)
    return describe_result(
        surface, first_row_of(surface), buffer_of(surface).format, width, height, format, buffer
    )


cdef extern GLboolean OSMesaGetDepthBuffer(
    Context* gl, int* width, int* height, int* size, void** buffer
) noexcept nogil:
    cdef Surface* surface = finished_surface(gl)
    cdef unsigned float_mode = enter_float_mode()
    cdef bint has_copy = surface != NULL and surface.depth != NULL and copy_depths(surface)
    leave_float_mode(float_mode)
    if not has_copy:
        return describe_result(NULL, NULL, 0, width, height, size, buffer)
    return describe_result(
        surface, buffer_of(surface).depths, bytes_per_depth(surface), width, height, size, buffer
    )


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
