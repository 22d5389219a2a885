# Which language a shader is written in: its version, profile, stage and extensions.

from glsl.language.job cimport Job, Position
from pipeline.shaders cimport Stage


cdef enum:
    # The extensions that #extension knows, as bits, in the order of `extension_name`.
    ARB_COMPATIBILITY = 1 << 0
    ARB_DRAW_BUFFERS = 1 << 1
    ARB_DRAW_INSTANCED = 1 << 2
    ARB_EXPLICIT_ATTRIB_LOCATION = 1 << 3
    ARB_EXPLICIT_UNIFORM_LOCATION = 1 << 4
    ARB_FRAGMENT_COORD_CONVENTIONS = 1 << 5
    ARB_SHADER_BIT_ENCODING = 1 << 6
    ARB_SHADER_TEXTURE_LOD = 1 << 7
    ARB_SHADING_LANGUAGE_420PACK = 1 << 8
    ARB_TEXTURE_MULTISAMPLE = 1 << 9
    ARB_TEXTURE_RECTANGLE = 1 << 10
    ARB_UNIFORM_BUFFER_OBJECT = 1 << 11
    EXT_TEXTURE_ARRAY = 1 << 12
    ALL_EXTENSIONS = (1 << 13) - 1

cdef enum:
    NO_VERSION = 1000  # later than any

cdef struct Dialect:
    # What the context and the directives so far allow.
    Stage stage
    int version  # such as 330
    bint core_context
    bint compatibility_profile
    int extensions  # that are enabled
    bint invariant_outputs  # by #pragma STDGL invariant(all)


cdef extern const char* extension_name(int extension) noexcept nogil
cdef extern int offered_extensions(const Dialect* dialect) noexcept nogil
cdef extern const char* stage_name(Stage stage) noexcept nogil
cdef extern void require_feature(
    Job* job, const Dialect* dialect, Position at, const char* feature, int since, int extension
) noexcept nogil
cdef extern void reject_later_feature(Job* job, Position at, const char* feature) noexcept nogil


cdef inline bint has_feature(const Dialect* dialect, int since, int extensions) noexcept nogil:
    return dialect.version >= since or dialect.extensions & extensions != 0


cdef inline bint has_420pack(const Dialect* dialect) noexcept nogil:
    return has_feature(dialect, 420, ARB_SHADING_LANGUAGE_420PACK)


cdef inline bint has_compatibility(const Dialect* dialect) noexcept nogil:
    return dialect.compatibility_profile or dialect.extensions & ARB_COMPATIBILITY != 0
