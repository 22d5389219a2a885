"""Where the parts of a value lie, in 32-bit words (for std140: OpenGL 3.3, section 2.11.4)."""

from libc.stdint cimport uint8_t, uint64_t
from libc.string cimport strlen

from GL.gl cimport *
from glsl.language.job cimport Job, allocate, append_pointer
from glsl.language.types cimport (
    LAYOUTS, STD140_ROW_MAJOR, STRUCT, TIGHT, Field, Layout, Structure, Type, element_scalars,
    gl_type_of, is_scalar, is_vector, samplers_in,
)
from glsl.language.words cimport Word


cdef inline int round_up(int words, int alignment) noexcept nogil:
    return (words + alignment - 1) // alignment * alignment


cdef extern int aligned_offset(int end, Type type, Layout layout) noexcept nogil:
    """Where a member goes if the one before it ends at `end`."""
    if layout == TIGHT:
        return end
    if is_scalar(type) or is_vector(type):
        return round_up(end, 4 if type.rows == 3 else type.rows)
    return round_up(end, 4)


cdef extern int element_stride(Type type, Layout layout) noexcept nogil:
    if layout == TIGHT:
        return element_scalars(type)
    if type.base == STRUCT:
        return round_up(type.structure.ends[<int>layout], 4)
    return 4 * (type.rows if type.columns > 1 and layout == STD140_ROW_MAJOR else type.columns)


cdef extern int words_in(Type type, Layout layout) noexcept nogil:
    if is_scalar(type) or is_vector(type):
        return type.rows
    return element_stride(type, layout) * max(type.length, 1)


cdef uint64_t with_bytes(uint64_t digest, const void* data, size_t size) noexcept nogil:
    cdef size_t i
    for i in range(size):
        digest = (digest ^ (<const uint8_t*>data)[i]) * 0x100000001B3ULL + 1
    return digest


cdef uint64_t with_field(uint64_t digest, const Word* name, Type type) noexcept nogil:
    digest = with_bytes(digest, name.text, name.length + 1)
    digest = with_bytes(digest, &type.length, sizeof(type.length))
    if type.base == STRUCT:
        digest = with_bytes(digest, type.structure.name, strlen(type.structure.name) + 1)
        return with_bytes(digest, &type.structure.digest, sizeof(digest))
    cdef GLenum gl_type = gl_type_of(type)
    return with_bytes(digest, &gl_type, sizeof(gl_type))


cdef extern void add_field(
    Job* job, Structure* structure, const Word* name, Type type
) noexcept nogil:
    cdef Field* field = <Field*>allocate(job, sizeof(Field))
    cdef int layout
    field.name, field.type, field.samplers_before = name, type, structure.samplers
    structure.samplers += samplers_in(type)
    structure.digest = with_field(structure.digest, name, type)
    append_pointer(job, &structure.fields, field)
    for layout in range(<int>LAYOUTS):
        field.offsets[layout] = aligned_offset(structure.ends[layout], type, <Layout>layout)
        structure.ends[layout] = field.offsets[layout] + words_in(type, <Layout>layout)
    if type.base == STRUCT:
        structure.bases |= type.structure.bases
        structure.depth = max(structure.depth, type.structure.depth + 1)
    else:
        structure.bases |= 1 << type.base
