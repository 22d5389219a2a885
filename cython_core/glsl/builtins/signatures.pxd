# GLSL's built-in functions. The table is generated from functions.txt.

from libc.stdint cimport uint8_t, uint16_t


cdef enum:
    MAX_BUILTIN_PARAMETERS = 5

cdef enum:
    # The extensions that add functions.
    WITH_TEXTURE_RECTANGLE = 1  # GL_ARB_texture_rectangle
    WITH_TEXTURE_ARRAY = 2  # GL_EXT_texture_array
    WITH_SHADER_TEXTURE_LOD = 4  # GL_ARB_shader_texture_lod
    WITH_SHADER_BIT_ENCODING = 8  # GL_ARB_shader_bit_encoding
    WITH_TEXTURE_MULTISAMPLE = 16  # GL_ARB_texture_multisample

cdef struct Dialect:
    # What decides which functions a shader has.
    int version  # 110 and up
    int stage  # a Stage
    bint compatibility  # it has what the core profile removed; so have all versions before 140
    int extensions  # the WITH_ bits of those that are enabled

cdef struct Shape:
    uint8_t columns, rows

cdef struct Builtin:
    # One overload. Types are GL's names for them, such as GL_FLOAT_VEC3; void is 0.
    const char* name
    uint16_t result
    uint16_t parameters[MAX_BUILTIN_PARAMETERS]
    uint8_t parameter_count
    uint8_t out_parameters  # bit i is set if parameter i is `out`
    uint8_t constant_parameters  # likewise, if it must be a constant expression (a texel offset)
    bint is_foldable  # with constant arguments, a call is a constant expression
    # For is_available and lower_builtin.
    uint16_t version
    uint8_t stages, extensions
    bint compatibility_only
    uint16_t method, variant  # see table.pxd
    Shape result_shape
    Shape shapes[MAX_BUILTIN_PARAMETERS]


# The overloads of a name, in any dialect, lie side by side. Returns how many there are. One with
# the same parameters may be there twice, for different dialects.
cdef extern int find_builtins(
    const char* name, size_t length, const Builtin** first
) noexcept nogil


cdef inline bint is_available(const Builtin* builtin, const Dialect* dialect) noexcept nogil:
    return (
        dialect.version >= builtin.version
        and builtin.stages & (1 << dialect.stage) != 0
        and builtin.extensions & ~dialect.extensions == 0
        and (dialect.compatibility or not builtin.compatibility_only)
    )
