"""The names of extensions and stages, and the error for a feature that a dialect lacks."""

from glsl.language.job cimport Job, Position, either, format_text, reject
from pipeline.shaders cimport GEOMETRY_STAGE, VERTEX_STAGE, Stage


cdef extern const char* extension_name(int extension) noexcept nogil:
    if extension == ARB_COMPATIBILITY:
        return "GL_ARB_compatibility"
    if extension == ARB_DRAW_BUFFERS:
        return "GL_ARB_draw_buffers"
    if extension == ARB_DRAW_INSTANCED:
        return "GL_ARB_draw_instanced"
    if extension == ARB_EXPLICIT_ATTRIB_LOCATION:
        return "GL_ARB_explicit_attrib_location"
    if extension == ARB_EXPLICIT_UNIFORM_LOCATION:
        return "GL_ARB_explicit_uniform_location"
    if extension == ARB_FRAGMENT_COORD_CONVENTIONS:
        return "GL_ARB_fragment_coord_conventions"
    if extension == ARB_SHADER_BIT_ENCODING:
        return "GL_ARB_shader_bit_encoding"
    if extension == ARB_SHADER_TEXTURE_LOD:
        return "GL_ARB_shader_texture_lod"
    if extension == ARB_SHADING_LANGUAGE_420PACK:
        return "GL_ARB_shading_language_420pack"
    if extension == ARB_TEXTURE_MULTISAMPLE:
        return "GL_ARB_texture_multisample"
    if extension == ARB_TEXTURE_RECTANGLE:
        return "GL_ARB_texture_rectangle"
    if extension == ARB_UNIFORM_BUFFER_OBJECT:
        return "GL_ARB_uniform_buffer_object"
    return "GL_EXT_texture_array"


cdef extern int offered_extensions(const Dialect* dialect) noexcept nogil:
    return ALL_EXTENSIONS & ~ARB_COMPATIBILITY if dialect.core_context else ALL_EXTENSIONS


cdef extern const char* stage_name(Stage stage) noexcept nogil:
    if stage == VERTEX_STAGE:
        return "vertex"
    return either(stage == GEOMETRY_STAGE, "geometry", "fragment")


cdef extern void require_feature(
    Job* job, const Dialect* dialect, Position at, const char* feature, int since, int extension
) noexcept nogil:
    """`feature` came with the version `since`, and with `extension` unless that is 0."""
    if has_feature(dialect, since, extension):
        return
    cdef const char* remedy = format_text(job, "#version %d", since)
    if extension:
        remedy = format_text(job, "#extension %s : enable", extension_name(extension))
        if since != NO_VERSION:
            remedy = format_text(job, "#version %d or %s", since, remedy)
    reject(job, at, "%s needs %s, and this shader is version %d", feature, remedy, dialect.version)


cdef extern void reject_later_feature(Job* job, Position at, const char* feature) noexcept nogil:
    reject(job, at, "%s is a feature of GLSL 4, and swgl implements GLSL 3.30", feature)
