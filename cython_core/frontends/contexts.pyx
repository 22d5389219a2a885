"""EGL_KHR_create_context and GLX_ARB_create_context ask for contexts in the same way."""

from libc.string cimport memset

from frontends.binding cimport BAD_VALUE, NO_MEMORY, SUCCESS, Status, failure
from frontends.handles cimport new_handle_name
from frontends.versions cimport grant_version
from runtime.memory cimport new_shared, release, retain
from state.context.context cimport Context
from state.context.lifetime cimport ContextConfig, new_context


cdef inline bint has_profiles(const ContextRequest* request) noexcept nogil:
    return request.major > 3 or request.major == 3 and request.minor >= 2


cdef extern bint has_valid_profile(const ContextRequest* request) noexcept nogil:
    return not has_profiles(request) or (
        request.profile_mask in (CORE_PROFILE_BIT, COMPATIBILITY_PROFILE_BIT)
    )


cdef void finalize_record(void* block) noexcept nogil:
    release((<ContextRecord*>block).display)


cdef extern Status new_recorded_context(
    int interface, const ContextRequest* request, const Context* share, void* display,
    Context** created,
) noexcept nogil:
    cdef ContextConfig config
    memset(&config, 0, sizeof(config))
    config.core = has_profiles(request) and request.profile_mask == CORE_PROFILE_BIT
    config.forward_compatible = request.flags & FORWARD_COMPATIBLE_FLAG != 0
    config.debug = request.flags & DEBUG_FLAG != 0
    if grant_version(&config, request.major, request.minor) != SUCCESS:
        return BAD_VALUE
    cdef Context* gl = new_context(&config, share)
    if gl != NULL:
        gl.record = new_shared(sizeof(ContextRecord), finalize_record)
    if gl == NULL or gl.record == NULL:
        release(gl)
        return failure(NO_MEMORY, "There is not enough memory for a context.")
    gl.interface = interface
    record_of(gl).name, record_of(gl).display = new_handle_name(), retain(display)
    created[0] = gl
    return SUCCESS
