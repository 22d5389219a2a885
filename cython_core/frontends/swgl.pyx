"""The calls of swgl.h."""

from libc.string cimport memset

from formats.storage cimport SAMPLES
from frontends.binding cimport (
    BAD_VALUE, NO_MEMORY, SUCCESS, Status, abandon_current, change_pixels, failure, finish_surface,
    make_current, require_available, require_surface_size,
)
from GL.gl cimport *
from pipeline.counters cimport PUBLIC_COUNTERS
from pixels.layout cimport Layout
from runtime.float_mode cimport enter_float_mode, leave_float_mode
from runtime.machine cimport atomic_read, atomic_write, thread_failure
from runtime.memory cimport release, retain
from runtime.settings cimport instruction_set_name, settings
from state.context.context cimport Context, current_context
from state.context.lifetime cimport new_context
from state.context.surface cimport (
    Surface, describe_client_pixels, new_surface, read_whole_image, swap_buffers,
)
from state.snapshots.drawing cimport finish


cdef enum:
    INDEXED = 1
    DOUBLE_BUFFER
    ALPHA_BITS
    DEPTH_BITS
    STENCIL_BITS
    ACCUMULATION_BITS
    SAMPLE_COUNT
    ATTRIBUTE_NAMES

cdef enum:
    FRONT = 1
    BACK
    DEPTH
    STENCIL


cdef Status missing_argument() noexcept nogil:
    return failure(BAD_VALUE, "A handle or a pointer that is needed is NULL.")


cdef Status read_attributes(const int* attributes, int* values) noexcept nogil:
    cdef const char* largest = "\0\1\1\x08\x20\x08\x10\4"
    memset(values, 0, ATTRIBUTE_NAMES * sizeof(int))
    values[ALPHA_BITS], values[DEPTH_BITS], values[STENCIL_BITS] = 8, 24, 8
    while attributes != NULL and attributes[0] != 0:
        if not 0 < attributes[0] < ATTRIBUTE_NAMES:
            return failure(BAD_VALUE, "The attribute list has a name that swgl.h does not define.")
        if not 0 <= attributes[1] <= largest[attributes[0]]:
            return failure(
                BAD_VALUE, "swgl has at most 8 bits of alpha, 32 of depth, 8 of stencil and 16 of "
                "accumulation, and 4 samples.",
            )
        values[attributes[0]] = attributes[1]
        attributes += 2
    if values[INDEXED] and (values[SAMPLE_COUNT] or values[ACCUMULATION_BITS]):
        return failure(BAD_VALUE, "Colour indices can be neither multisampled nor accumulated.")
    return SUCCESS


cdef extern const char* swglGetFailure() noexcept nogil:
    return thread_failure if thread_failure != NULL else <const char*>""


cdef extern Status swglCreateContext(
    const int* attributes, const Context* share, Context** created
) noexcept nogil:
    cdef int values[ATTRIBUTE_NAMES]
    cdef Status status = (
        missing_argument() if created == NULL else read_attributes(attributes, values)
    )
    if status != SUCCESS:
        return status
    cdef Context* gl = new_context(values[INDEXED], share)
    if gl == NULL:
        return failure(NO_MEMORY, "There is not enough memory for a context.")
    created[0] = gl
    return SUCCESS


cdef extern Status swglCreateSurface(const int* attributes, Surface** created) noexcept nogil:
    cdef int values[ATTRIBUTE_NAMES]
    cdef Status status = (
        missing_argument() if created == NULL else read_attributes(attributes, values)
    )
    if status != SUCCESS:
        return status
    cdef Surface* surface = new_surface(
        values[DEPTH_BITS], values[STENCIL_BITS], values[ACCUMULATION_BITS]
    )
    if surface == NULL:
        return failure(NO_MEMORY, "There is not enough memory for a surface.")
    surface.indexed, surface.double_buffered = values[INDEXED], values[DOUBLE_BUFFER]
    surface.has_alpha, surface.samples = (
        values[ALPHA_BITS] > 0, SAMPLES * (values[SAMPLE_COUNT] > 0)
    )
    created[0] = surface
    return SUCCESS


cdef extern Status swglMakeCurrent(Context* gl, Surface* surface) noexcept nogil:
    if (gl == NULL) != (surface == NULL):
        return missing_argument()
    if gl != NULL and surface.front == NULL:
        return failure(BAD_VALUE, "The surface has no pixels yet: call swglSetSurfacePixels.")
    if gl != NULL and gl.indexed != surface.indexed:
        return failure(BAD_VALUE, "The context and the surface must have the same colour mode.")
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status = make_current(gl, surface)
    leave_float_mode(float_mode)
    return status


cdef extern void swglDestroyContext(Context* gl) noexcept nogil:
    if gl == NULL:
        return
    atomic_write(&gl.is_destroyed, True)
    if gl == current_context():
        if gl.surface == gl.own_surface:
            abandon_current()
        else:
            swglMakeCurrent(NULL, NULL)
    release(gl)


cdef extern void swglDestroySurface(Surface* surface) noexcept nogil:
    if surface != NULL:
        atomic_write(&surface.is_destroyed, True)
        if swglGetCurrentSurface() == surface:
            abandon_current()
        release(surface)


cdef extern Context* swglGetCurrentContext() noexcept nogil:
    return current_context()


cdef extern Surface* swglGetCurrentSurface() noexcept nogil:
    return current_context().surface if current_context() != NULL else NULL


cdef extern void swglSaveCurrent(Context** gl, Surface** surface) noexcept nogil:
    if gl != NULL and surface != NULL:
        gl[0] = <Context*>retain(current_context())
        surface[0] = <Surface*>retain(swglGetCurrentSurface())


cdef extern Status swglRestoreCurrent(Context* gl, Surface* surface) noexcept nogil:
    cdef Status status
    if gl == NULL or surface == NULL or atomic_read(&gl.is_destroyed) or (
        atomic_read(&surface.is_destroyed)
    ):
        status = swglMakeCurrent(NULL, NULL)
    else:
        status = swglMakeCurrent(gl, surface)
    release(surface)
    release(gl)
    return status


cdef extern Status swglSetSurfacePixels(
    Surface* surface, char* pixels, int width, int height
) noexcept nogil:
    if surface == NULL or pixels == NULL:
        return missing_argument()
    cdef Layout layout
    describe_client_pixels(GL_RGBA, GL_UNSIGNED_BYTE, surface.indexed, &layout)
    layout.row_stride = -4 * <ptrdiff_t>width
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status = require_surface_size(width, height) or finish_surface(surface) or (
        change_pixels(surface, pixels - (height - 1) * layout.row_stride, &layout, width, height)
    )
    leave_float_mode(float_mode)
    return status


cdef extern Status swglSwapBuffers(Surface* surface) noexcept nogil:
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status = missing_argument() if surface == NULL else finish_surface(surface)
    if status == SUCCESS:
        swap_buffers(surface)
    leave_float_mode(float_mode)
    return status


cdef extern Status swglReadSurface(Surface* surface, int buffer, void* out) noexcept nogil:
    if surface == NULL or out == NULL:
        return missing_argument()
    if not FRONT <= buffer <= STENCIL or (&surface.front)[buffer - FRONT] == NULL:
        return failure(BAD_VALUE, "The surface has no such buffer.")
    cdef GLenum format = GL_DEPTH_COMPONENT if buffer == DEPTH else GL_STENCIL_INDEX
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status = finish_surface(surface)
    if status == SUCCESS:
        read_whole_image(
            (&surface.front)[buffer - FRONT], GL_RGBA if buffer < DEPTH else format,
            GL_FLOAT if buffer == DEPTH else GL_UNSIGNED_BYTE, True, out,
        )
    leave_float_mode(float_mode)
    return status


cdef Status finish_counts(Context* gl) noexcept nogil:
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status = missing_argument() if gl == NULL else require_available(gl)
    if status == SUCCESS and gl == current_context():
        finish(gl)
    leave_float_mode(float_mode)
    return status


cdef extern Status swglSetCounting(Context* gl, int on) noexcept nogil:
    cdef Status status = finish_counts(gl)
    if status == SUCCESS:
        gl.queue.counting = on != 0
    return status


cdef extern Status swglGetCount(Context* gl, int counter, unsigned long long* count) noexcept nogil:
    if not 0 <= counter < PUBLIC_COUNTERS:
        return failure(BAD_VALUE, "swgl.h defines no such counter.")
    cdef Status status = missing_argument() if count == NULL else finish_counts(gl)
    if status == SUCCESS:
        count[0] = gl.queue.counts[counter]
    return status


cdef extern const char* swglGetInstructionSet() noexcept nogil:
    return instruction_set_name(settings().instruction_set)


cdef extern int swglGetThreadCount() noexcept nogil:
    return settings().threads
