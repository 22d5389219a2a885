"""What a context says about itself (OpenGL 3.3, section 6.1.5). No answer depends on the CPU."""

from GL.gl cimport *
from state.context.context cimport Context
from state.context.guards cimport fail, require_enum, require_value


cdef extern from "api/identity.h":
    ctypedef struct Identity:
        # The texts of one version and profile.
        int version
        bint core
        const char* gl_version
        const char* glsl_version
        const char* extension_string
        const char** extensions
        int extension_count

    const Identity* identities


cdef const Identity* identity_of(const Context* gl) noexcept nogil:
    cdef const Identity* identity = identities
    while identity.version != gl.version or identity.core != gl.core:
        identity += 1
    return identity


cdef extern int extension_count(const Context* gl) noexcept nogil:
    return identity_of(gl).extension_count


cdef extern int context_flags(const Context* gl) noexcept nogil:
    cdef int flags = GL_CONTEXT_FLAG_DEBUG_BIT if gl.debug else 0
    return flags | (GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT if gl.forward_compatible else 0)


cdef extern int profile_mask(const Context* gl) noexcept nogil:
    return GL_CONTEXT_CORE_PROFILE_BIT if gl.core else GL_CONTEXT_COMPATIBILITY_PROFILE_BIT


cdef extern const char* get_string(Context* gl, GLenum name) noexcept nogil:
    """glGetString."""
    cdef const Identity* identity = identity_of(gl)
    if name == GL_VENDOR or name == GL_RENDERER:
        return "swgl"
    if name == GL_VERSION:
        return identity.gl_version
    if name == GL_SHADING_LANGUAGE_VERSION:
        return identity.glsl_version
    if name == GL_EXTENSIONS and gl.core:
        fail(gl, GL_INVALID_ENUM, "the core profile lists its extensions with glGetStringi", 0)
    elif require_enum(gl, name == GL_EXTENSIONS, "name", name):
        return identity.extension_string
    return NULL


cdef extern const char* get_indexed_string(Context* gl, GLenum name, GLuint index) noexcept nogil:
    """glGetStringi."""
    cdef const Identity* identity = identity_of(gl)
    if require_enum(gl, name == GL_EXTENSIONS, "name", name) and require_value(
        gl, index < <GLuint>identity.extension_count, "there is no extension number %g", index
    ):
        return identity.extensions[index]
    return NULL
