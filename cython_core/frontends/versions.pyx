"""Which versions are granted. Many programs ask for 4.x and use only 3.3, so they get 3.3."""

from frontends.binding cimport BAD_VALUE, SUCCESS, Status, failure
from runtime.settings cimport is_gl_version, settings
from state.context.lifetime cimport ContextConfig


cdef enum:
    HIGHEST_VERSION = 33


cdef extern Status grant_version(ContextConfig* config, int major, int minor) noexcept nogil:
    cdef int limit = settings().gl_version
    if not is_gl_version(major, minor):
        return failure(BAD_VALUE, "OpenGL has no such version.")
    cdef int asked = 10 * major + minor
    if config.forward_compatible and asked < 30:
        return failure(BAD_VALUE, "A forward-compatible context needs OpenGL 3.0 or later.")
    if asked > limit or (config.core and limit < 32):
        return failure(BAD_VALUE, "SWGL_GL_VERSION allows no context of this version.")
    config.version = min(limit, HIGHEST_VERSION)
    config.core = config.core or config.forward_compatible
    return SUCCESS
