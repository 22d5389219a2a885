from glsl.language.types cimport Type
from glsl.parser.qualifiers cimport Qualifiers
from glsl.parser.state cimport Parser


cdef extern bint is_at_type_name(const Parser* p) noexcept nogil
cdef extern int parse_array_length(Parser* p) noexcept nogil
cdef extern Type parse_array_suffix(Parser* p, Type type) noexcept nogil
cdef extern Type parse_member_type(Parser* p, const Qualifiers* qualifiers) noexcept nogil
cdef extern Type parse_type(Parser* p) noexcept nogil
