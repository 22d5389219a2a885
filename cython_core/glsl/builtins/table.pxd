# The table that is generated from functions.txt.

from libc.stdint cimport uint32_t

from glsl.builtins.signatures cimport Builtin


cdef enum Method:
    # How a call is built. It is Builtin.method.
    BY_FORMULA  # Builtin.variant is the place of its terms
    BY_LOOKUP  # Builtin.variant is a LookupKind, plus the flags below
    BY_OUTER_PRODUCT
    BY_TRANSPOSE
    BY_DETERMINANT
    BY_INVERSE
    BY_FIXED_TRANSFORM
    BY_NOISE
    BY_EMIT_VERTEX
    BY_END_PRIMITIVE

cdef enum:
    HAS_LAYER = 8
    HAS_REFERENCE = 16
    IS_PROJECTIVE = 32
    ONE_AXIS = 64  # times the number of coordinates, not counting the layer

cdef enum TermKind:
    ARGUMENT_TERM
    LITERAL_TERM
    UNARY_TERM
    BINARY_TERM
    SELECT_TERM
    REDUCTION_TERM
    NEXT_TERM

cdef struct Term:
    # A node of a formula. Its operands follow it.
    TermKind kind
    uint32_t number  # of the argument, or a literal's bits, or an Operation

# Sorted by name. Returns how many there are.
cdef extern int all_builtins(const Builtin** first) noexcept nogil
cdef extern const Term* formula_at(int place) noexcept nogil
