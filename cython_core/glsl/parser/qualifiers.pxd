from glsl.language.job cimport Position
from glsl.language.syntax cimport Packing
from glsl.language.types cimport Type
from glsl.language.words cimport Word
from glsl.parser.state cimport Parser
from pipeline.shaders cimport Interpolation


cdef enum:
    # The kinds of qualifier. Before GLSL 4.20 those down to PRECISION_QUALIFIER come in this order.
    INVARIANT_QUALIFIER = 1 << 0
    INTERPOLATION_QUALIFIER = 1 << 1
    LAYOUT_QUALIFIER = 1 << 2  # it stands for the list; what is in the list has the kinds below
    CENTROID_QUALIFIER = 1 << 3
    CONST_QUALIFIER = 1 << 4
    ATTRIBUTE_QUALIFIER = 1 << 5
    VARYING_QUALIFIER = 1 << 6
    UNIFORM_QUALIFIER = 1 << 7
    IN_QUALIFIER = 1 << 8
    OUT_QUALIFIER = 1 << 9
    INOUT_QUALIFIER = 1 << 10
    PRECISION_QUALIFIER = 1 << 11

    LOCATION_LAYOUT = 1 << 12
    INDEX_LAYOUT = 1 << 13
    BINDING_LAYOUT = 1 << 14
    PACKING_LAYOUT = 1 << 15
    MATRIX_LAYOUT = 1 << 16
    CONVENTION_LAYOUT = 1 << 17
    PRIMITIVE_LAYOUT = 1 << 18
    MAX_VERTICES_LAYOUT = 1 << 19
    QUALIFIER_KINDS = 20

    DIRECTION_QUALIFIERS = IN_QUALIFIER | OUT_QUALIFIER | INOUT_QUALIFIER
    STORAGE_QUALIFIERS = (
        ATTRIBUTE_QUALIFIER | VARYING_QUALIFIER | UNIFORM_QUALIFIER | DIRECTION_QUALIFIERS
    )
    VARYING_QUALIFIERS = INVARIANT_QUALIFIER | INTERPOLATION_QUALIFIER | CENTROID_QUALIFIER

cdef struct Qualifiers:
    # All that comes before a declaration's type.
    int present
    Position at
    const Word* words[QUALIFIER_KINDS]  # how each that is present was spelled
    Interpolation interpolation
    int location, index, binding, max_vertices, primitive  # each may be NOT_GIVEN
    Packing packing
    bint row_major
    int conventions


cdef extern void allow_only(
    Parser* p, const Qualifiers* qualifiers, int allowed, const char* subject
) noexcept nogil
cdef extern void parse_qualifiers(Parser* p, Qualifiers* qualifiers) noexcept nogil
cdef extern void check_precision(Parser* p, const Qualifiers* qualifiers, Type type) noexcept nogil
