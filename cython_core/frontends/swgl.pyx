"""The calls of swgl.h."""

from libc.string cimport memset

from formats.storage cimport SAMPLES
from frontends.binding cimport (
    BAD_VALUE, NO_MEMORY, OSMESA_INTERFACE, SUCCESS, Status, abandon_current, change_pixels,
    failure, finish_surface, make_current, require_available, require_surface_size,
)
from frontends.versions cimport grant_version
from GL.gl cimport *
from pipeline.counters cimport PUBLIC_COUNTERS
from runtime.float_mode cimport enter_float_mode, leave_float_mode
from runtime.machine cimport atomic_read, atomic_write, thread_failure
from runtime.memory cimport release, retain
from runtime.settings cimport instruction_set_name, is_gl_version, settings
from state.context.context cimport Context, TextCallback, current_context
from state.context.lifetime cimport ContextConfig, new_context
from state.context.surface cimport (
    ClientPixels, Surface, choose_buffers, describe_client_pixels, new_surface, read_whole_image,
    swap_buffers,
)
from state.debug.history cimport watch_pixel
from state.snapshots.drawing cimport finish


cdef enum:
    INDEXED = 1
    DOUBLE_BUFFER
    ALPHA_BITS
    DEPTH_BITS
    STENCIL_BITS
    ACCUMULATION_BITS
    SAMPLE_COUNT
    MAJOR_VERSION
    MINOR_VERSION
    CORE_PROFILE
    FORWARD_COMPATIBLE
    DEBUG
    SRGB
    ATTRIBUTE_NAMES

cdef enum:
    FRONT = 1
    BACK
    DEPTH
    STENCIL


cdef Status missing_argument() noexcept nogil:
    return failure(BAD_VALUE, "A handle or a pointer that is needed is NULL.")


cdef Status check_attribute(int name, int value) noexcept nogil:
    cdef int largest = 1
    if not 0 < name < ATTRIBUTE_NAMES:
        return failure(BAD_VALUE, "The attribute list has a name that swgl.h does not define.")
    if name in (MAJOR_VERSION, MINOR_VERSION):
        return SUCCESS  # they are checked together
    if ALPHA_BITS <= name <= SAMPLE_COUNT:
        largest = 32 if name == DEPTH_BITS else 16 if name == ACCUMULATION_BITS else (
            SAMPLES if name == SAMPLE_COUNT else 8
        )
    if 0 <= value <= largest:
        return SUCCESS
    if largest == 1:
        return failure(BAD_VALUE, "An attribute that is on or off must be 0 or 1.")
    return failure(
        BAD_VALUE, "swgl has at most 8 bits of alpha, 32 of depth, 8 of stencil and 16 of "
        "accumulation, and 4 samples.",
    )


cdef Status read_attributes(const int* attributes, int* values) noexcept nogil:
    memset(values, 0, ATTRIBUTE_NAMES * sizeof(int))
    values[ALPHA_BITS], values[DEPTH_BITS], values[STENCIL_BITS] = 8, 24, 8
    while attributes != NULL and attributes[0] != 0:
        if check_attribute(attributes[0], attributes[1]) != SUCCESS:
            return BAD_VALUE
        values[attributes[0]] = attributes[1]
        attributes += 2
    if values[INDEXED] and (values[SAMPLE_COUNT] or values[ACCUMULATION_BITS]):
        return failure(BAD_VALUE, "Colour indices can be neither multisampled nor accumulated.")
    if values[INDEXED] and (values[CORE_PROFILE] or values[FORWARD_COMPATIBLE] or values[SRGB]):
        return failure(BAD_VALUE, "Colour indices go with neither the core profile nor sRGB.")
    return SUCCESS


cdef Status choose_version(const int* values, ContextConfig* config) noexcept nogil:
    """Unlike a driver's, these contexts report the version that was asked for, from 1.5 up."""
    cdef int major = values[MAJOR_VERSION], minor = values[MINOR_VERSION]
    config.core, config.forward_compatible = values[CORE_PROFILE], values[FORWARD_COMPATIBLE]
    config.debug, config.indexed = values[DEBUG], values[INDEXED]
    if major == 0 and minor == 0:
        major, minor = (3, 3) if config.core or config.forward_compatible else (1, 0)
    if config.core and is_gl_version(major, minor) and 10 * major + minor < 32:
        return failure(BAD_VALUE, "The core profile needs OpenGL 3.2 or later.")
    cdef Status status = grant_version(config, major, minor)
    if status == SUCCESS:
        config.version = min(config.version, max(10 * major + minor, 15))
    return status


cdef extern const char* swglGetFailure() noexcept nogil:
    return thread_failure if thread_failure != NULL else <const char*>""


cdef extern Status swglCreateContext(
    const int* attributes, const Context* share, Context** created
) noexcept nogil:
    cdef int values[ATTRIBUTE_NAMES]
    cdef ContextConfig config
    if created == NULL:
        return missing_argument()
    cdef Status status = read_attributes(attributes, values) or choose_version(values, &config)
    if status != SUCCESS:
        return status
    cdef Context* gl = new_context(&config, share)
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
    cdef Surface* surface = new_surface()
    if surface == NULL:
        return failure(NO_MEMORY, "There is not enough memory for a surface.")
    choose_buffers(surface, values[DEPTH_BITS], values[STENCIL_BITS], values[ACCUMULATION_BITS])
    surface.is_srgb = values[SRGB]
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
    cdef Status status = make_current(gl, surface, surface)
    leave_float_mode(float_mode)
    return status


cdef extern void swglDestroyContext(Context* gl) noexcept nogil:
    if gl == NULL:
        return
    atomic_write(&gl.is_destroyed, True)
    if gl.interface == OSMESA_INTERFACE:  # its client's buffer may go next
        atomic_write(&gl.own_surface.is_destroyed, True)
    if gl == current_context():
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
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status
    if gl == NULL or surface == NULL or atomic_read(&gl.is_destroyed) or (
        atomic_read(&surface.is_destroyed)
    ):
        status = make_current(NULL, NULL, NULL)
    else:
        status = make_current(gl, surface, surface)
    leave_float_mode(float_mode)
    release(surface)
    release(gl)
    return status


cdef extern Status swglSetSurfacePixels(
    Surface* surface, char* pixels, int width, int height
) noexcept nogil:
    if surface == NULL or pixels == NULL:
        return missing_argument()
    if require_surface_size(width, height) != SUCCESS:
        return BAD_VALUE
    cdef ClientPixels given
    describe_client_pixels(GL_RGBA, GL_UNSIGNED_BYTE, surface.indexed, &given.layout)
    given.width, given.height, given.layout.row_stride = width, height, -4 * width
    given.bottom_row = pixels - (height - 1) * given.layout.row_stride
    cdef unsigned float_mode = enter_float_mode()
    cdef Status status = change_pixels(surface, &given)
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


cdef extern Status swglSetMessageCallback(
    Context* gl, TextCallback callback, void* user_data
) noexcept nogil:
    cdef Status status = finish_counts(gl)
    if status == SUCCESS:
        gl.debug_output.host_callback, gl.debug_output.host_data = callback, user_data
    return status


cdef extern Status swglWatchPixel(
    Context* gl, int x, int y, TextCallback callback, void* user_data
) noexcept nogil:
    if min(x, y) < 0:
        return failure(BAD_VALUE, "A pixel's coordinates cannot be negative.")
    cdef Status status = finish_counts(gl)
    if status == SUCCESS and not watch_pixel(gl, x, y, callback, user_data):
        return failure(NO_MEMORY, "There is not enough memory to watch a pixel.")
    return status


cdef extern const char* swglGetInstructionSet() noexcept nogil:
    return instruction_set_name(settings().instruction_set)


cdef extern int swglGetThreadCount() noexcept nogil:
    return settings().threads
