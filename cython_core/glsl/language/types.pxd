# GLSL's types, as small values. There are no arrays of arrays before GLSL 4.30.

from libc.stdint cimport int64_t, uint8_t, uint64_t

from GL.gl cimport *
from glsl.language.job cimport Job, Pointers, Position
from glsl.language.words cimport Word


cdef enum Base:
    VOID
    BOOL
    INT
    UINT
    FLOAT
    SAMPLER
    STRUCT

cdef enum:
    UNSIZED = -1

cdef enum Layout:
    # How a value lies in 32-bit words. Shared and packed blocks are laid out as std140 too.
    TIGHT  # one scalar after another, and matrices column by column
    STD140
    STD140_ROW_MAJOR
    LAYOUTS

cdef struct Structure

cdef struct Type:
    # A Base with its shape, or an array of that.
    uint8_t base
    uint8_t columns, rows  # a vector is one column
    uint8_t sampler  # see samplers.pxd
    int length  # of an array, or UNSIZED; 0 if it is none
    const Structure* structure

cdef struct Field:
    # A member of a struct.
    const Word* name
    Type type
    int offsets[<int>LAYOUTS]  # in words
    int samplers_before

cdef struct Structure:
    # What a struct's declaration says.
    const char* name
    Pointers fields
    int ends[<int>LAYOUTS]  # of its last field, in words
    int depth
    int bases  # a bit for each Base in it, however deep
    int samplers
    uint64_t digest  # a hash of its members' names and types, however deep


cdef extern bint same_type(Type a, Type b) noexcept nogil
cdef extern bint matching_types(Type a, Type b) noexcept nogil
cdef extern void check_type_size(Job* job, Position at, int64_t scalars) noexcept nogil
cdef extern Type type_of_scalar(Type type, int index) noexcept nogil
cdef extern const char* type_name(Job* job, Type type) noexcept nogil
cdef extern GLenum gl_type_of(Type type) noexcept nogil
cdef extern Type type_from_gl(GLenum name) noexcept nogil


cdef inline Type matrix_type(int base, int columns, int rows) noexcept nogil:
    return Type(base, columns, rows, 0, 0, NULL)


cdef inline Type vector_type(int base, int rows) noexcept nogil:
    return matrix_type(base, 1, rows)


cdef inline Type scalar_type(int base) noexcept nogil:
    return matrix_type(base, 1, 1)


cdef inline Type struct_type(const Structure* structure) noexcept nogil:
    return Type(STRUCT, 1, 1, 0, 0, structure)


cdef inline Type array_of(Type type, int length) noexcept nogil:
    type.length = length
    return type


cdef inline Type element_of(Type type) noexcept nogil:
    return array_of(type, 0)


cdef inline Type with_base(Type type, int base) noexcept nogil:
    type.base = base
    return type


cdef inline const Field* field_of(Type type, int index) noexcept nogil:
    return <Field*>type.structure.fields.items[index]


cdef inline bint is_basic(Type type) noexcept nogil:
    """A scalar, a vector or a matrix."""
    return type.length == 0 and BOOL <= type.base <= FLOAT


cdef inline bint is_numeric(Type type) noexcept nogil:
    return is_basic(type) and type.base != BOOL


cdef inline bint is_integral(Type type) noexcept nogil:
    return type.length == 0 and type.base in (INT, UINT)


cdef inline bint is_scalar(Type type) noexcept nogil:
    return is_basic(type) and type.rows == 1


cdef inline bint is_vector(Type type) noexcept nogil:
    return is_basic(type) and type.columns == 1 and type.rows > 1


cdef inline bint is_matrix(Type type) noexcept nogil:
    return is_basic(type) and type.columns > 1


cdef inline bint contains_base(Type type, int base) noexcept nogil:
    return type.structure.bases >> base & 1 if type.base == STRUCT else type.base == base


cdef inline int element_scalars(Type type) noexcept nogil:
    """A sampler counts as one scalar."""
    return type.structure.ends[<int>TIGHT] if type.base == STRUCT else type.columns * type.rows


cdef inline int scalars_in(Type type) noexcept nogil:
    return element_scalars(type) * max(type.length, 1)


cdef inline Type indexed_type(Type type) noexcept nogil:
    """What `[]` gives: an element, a column or a component."""
    if type.length:
        return element_of(type)
    return vector_type(type.base, type.rows if type.columns > 1 else 1)


cdef inline int index_count(Type type) noexcept nogil:
    return type.length or (type.columns if type.columns > 1 else type.rows)


cdef inline int part_count(Type type) noexcept nogil:
    """How many elements, members, columns or components the type has."""
    if type.base == STRUCT and not type.length:
        return type.structure.fields.count
    return index_count(type)


cdef inline Type part_type(Type type, int index) noexcept nogil:
    if type.base == STRUCT and not type.length:
        return field_of(type, index).type
    return indexed_type(type)


cdef inline int samplers_in(Type type) noexcept nogil:
    cdef int in_element = type.structure.samplers if type.base == STRUCT else type.base == SAMPLER
    return in_element * max(type.length, 1)


cdef inline int number_of_first_sampler(int first, int copies, const Field* field) noexcept nogil:
    """In a field of a struct, of which arrays make `copies`, with samplers numbered from `first`.

    All the copies of one sampler are numbered in a row, so an index known only at run time chooses
    among neighbours of one type.
    """
    return first + copies * field.samplers_before
