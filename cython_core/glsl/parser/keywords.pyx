"""GLSL's keywords, and the versions and extensions that have them."""

from libc.string cimport strcspn

from glsl.language.dialect cimport (
    ARB_EXPLICIT_ATTRIB_LOCATION, ARB_EXPLICIT_UNIFORM_LOCATION, ARB_FRAGMENT_COORD_CONVENTIONS,
    ARB_SHADING_LANGUAGE_420PACK, ARB_TEXTURE_MULTISAMPLE, ARB_TEXTURE_RECTANGLE,
    ARB_UNIFORM_BUFFER_OBJECT, EXT_TEXTURE_ARRAY,
)
from glsl.language.job cimport allocate, format_text
from glsl.language.samplers cimport (
    INT_FLAVOR, SHADOW_FLAVOR, SHAPE_1D_ARRAY, SHAPE_2D_ARRAY, SHAPE_BUFFER, SHAPE_CUBE,
    SHAPE_MULTISAMPLE, SHAPE_RECTANGLE, SHAPES, UINT_FLAVOR, sampler_gl_type,
)
from glsl.language.types cimport (
    BOOL, FLOAT, SAMPLER, UINT, VOID, Type, matrix_type, scalar_type, type_name, vector_type,
)
from glsl.language.words cimport intern_word
from glsl.parser.qualifiers cimport (
    ATTRIBUTE_QUALIFIER, CENTROID_QUALIFIER, CONST_QUALIFIER, IN_QUALIFIER, INOUT_QUALIFIER,
    INTERPOLATION_QUALIFIER, INVARIANT_QUALIFIER, LAYOUT_QUALIFIER, OUT_QUALIFIER,
    PRECISION_QUALIFIER, UNIFORM_QUALIFIER, VARYING_QUALIFIER,
)
from glsl.parser.state cimport (
    KEYWORD_BREAK, KEYWORD_CASE, KEYWORD_CONTINUE, KEYWORD_DEFAULT, KEYWORD_DISCARD, KEYWORD_DO,
    KEYWORD_ELSE, KEYWORD_FALSE, KEYWORD_FOR, KEYWORD_IF, KEYWORD_PRECISION, KEYWORD_RETURN,
    KEYWORD_STRUCT, KEYWORD_SWITCH, KEYWORD_TRUE, KEYWORD_WHILE, LATER_KEYWORD, QUALIFIER,
    RESERVED_WORD, TYPE_NAME, Keyword, Parser,
)


cdef enum:
    LAYOUT_EXTENSIONS = (
        ARB_EXPLICIT_ATTRIB_LOCATION | ARB_EXPLICIT_UNIFORM_LOCATION | ARB_UNIFORM_BUFFER_OBJECT
        | ARB_FRAGMENT_COORD_CONVENTIONS | ARB_SHADING_LANGUAGE_420PACK
    )


cdef Keyword* add_keywords(Parser* p, const char* words, int kind, int since) noexcept nogil:
    """`words` are separated by spaces, and share one Keyword."""
    cdef Keyword* keyword = <Keyword*>allocate(p.job, sizeof(Keyword))
    cdef size_t length
    keyword.kind, keyword.since, keyword.reserved_since = kind, since, since
    while words[0]:
        length = strcspn(words, " ")
        intern_word(p.job, &p.words, words, length).keyword = keyword
        words += length + (words[length] != 0)
    return keyword


cdef Keyword* add_qualifier(Parser* p, const char* words, int qualifier, int since) noexcept nogil:
    cdef Keyword* keyword = add_keywords(p, words, QUALIFIER, since)
    keyword.qualifier = qualifier
    return keyword


cdef Keyword* add_type(Parser* p, Type type, int since) noexcept nogil:
    cdef Keyword* keyword = add_keywords(p, type_name(p.job, type), TYPE_NAME, since)
    keyword.type = type
    return keyword


cdef void add_basic_types(Parser* p) noexcept nogil:
    cdef int base, columns, rows
    add_type(p, scalar_type(VOID), 110)
    for rows in range(1, 5):
        for base in range(<int>BOOL, <int>FLOAT + 1):
            add_type(p, vector_type(base, rows), 130 if base == UINT else 110)
    for columns in range(2, 5):
        add_type(p, matrix_type(FLOAT, columns, columns), 110)
        for rows in range(2, 5):
            add_keywords(p, format_text(p.job, "mat%dx%d", columns, rows), TYPE_NAME, 120).type = (
                matrix_type(FLOAT, columns, rows)
            )


cdef void add_sampler_type(Parser* p, int shape, int flavor) noexcept nogil:
    cdef Type type = scalar_type(SAMPLER)
    cdef bint is_integer = flavor in (INT_FLAVOR, UINT_FLAVOR)
    type.sampler = shape + flavor
    if not sampler_gl_type(type.sampler):
        return
    cdef Keyword* keyword = add_type(p, type, 130)
    if shape >= SHAPE_MULTISAMPLE:
        keyword.since = keyword.reserved_since = 150
        keyword.extensions = ARB_TEXTURE_MULTISAMPLE
    elif shape in (SHAPE_RECTANGLE, SHAPE_BUFFER):
        keyword.since = 140
        if is_integer:
            keyword.reserved_since = 140
        elif shape == SHAPE_RECTANGLE:
            keyword.reserved_since, keyword.extensions = 110, ARB_TEXTURE_RECTANGLE
    elif is_integer or type.sampler == SHAPE_CUBE + SHADOW_FLAVOR:
        return
    elif shape in (SHAPE_1D_ARRAY, SHAPE_2D_ARRAY):
        keyword.extensions = EXT_TEXTURE_ARRAY
    else:
        keyword.since = 110


cdef void add_reserved_words(Parser* p) noexcept nogil:
    add_keywords(
        p, "asm class union enum typedef template this packed goto inline noinline volatile public "
        "static extern external interface long short half fixed unsigned input output hvec2 hvec3 "
        "hvec4 fvec2 fvec3 fvec4 sampler3DRect sizeof cast namespace using", RESERVED_WORD, 110,
    )
    add_keywords(
        p, "common partition active superp filter row_major image1DShadow image2DShadow "
        "image1DArrayShadow image2DArrayShadow", RESERVED_WORD, 130,
    )
    add_keywords(p, "double dvec2 dvec3 dvec4", LATER_KEYWORD, 110)
    add_keywords(
        p, "image1D image2D image3D imageCube image1DArray image2DArray imageBuffer iimage1D "
        "iimage2D iimage3D iimageCube iimage1DArray iimage2DArray iimageBuffer uimage1D uimage2D "
        "uimage3D uimageCube uimage1DArray uimage2DArray uimageBuffer", LATER_KEYWORD, 130,
    )
    add_keywords(
        p, "dmat2 dmat3 dmat4 dmat2x2 dmat2x3 dmat2x4 dmat3x2 dmat3x3 dmat3x4 dmat4x2 dmat4x3 "
        "dmat4x4 patch sample subroutine precise samplerCubeArray samplerCubeArrayShadow "
        "isamplerCubeArray usamplerCubeArray", LATER_KEYWORD, 400,
    )
    add_keywords(
        p, "atomic_uint coherent restrict readonly writeonly image2DRect imageCubeArray image2DMS "
        "image2DMSArray", LATER_KEYWORD, 420,
    )
    add_keywords(p, "buffer shared", LATER_KEYWORD, 430)


cdef extern void declare_keywords(Parser* p) noexcept nogil:
    cdef int shape, flavor
    add_basic_types(p)
    for shape in range(SHAPES):
        for flavor in range(4):
            add_sampler_type(p, shape, flavor * INT_FLAVOR)
    add_reserved_words(p)

    add_qualifier(p, "const", CONST_QUALIFIER, 110)
    add_qualifier(p, "attribute", ATTRIBUTE_QUALIFIER, 110)
    add_qualifier(p, "varying", VARYING_QUALIFIER, 110)
    add_qualifier(p, "uniform", UNIFORM_QUALIFIER, 110)
    add_qualifier(p, "in", IN_QUALIFIER, 110)
    add_qualifier(p, "out", OUT_QUALIFIER, 110)
    add_qualifier(p, "inout", INOUT_QUALIFIER, 110)
    add_qualifier(p, "centroid", CENTROID_QUALIFIER, 120)
    add_qualifier(p, "invariant", INVARIANT_QUALIFIER, 120)
    add_qualifier(p, "smooth flat noperspective", INTERPOLATION_QUALIFIER, 130)
    add_qualifier(p, "lowp mediump highp", PRECISION_QUALIFIER, 130).reserved_since = 120
    add_qualifier(p, "layout", LAYOUT_QUALIFIER, 140).extensions = LAYOUT_EXTENSIONS

    add_keywords(p, "break", KEYWORD_BREAK, 110)
    add_keywords(p, "case", KEYWORD_CASE, 130)
    add_keywords(p, "continue", KEYWORD_CONTINUE, 110)
    add_keywords(p, "default", KEYWORD_DEFAULT, 130).reserved_since = 110
    add_keywords(p, "discard", KEYWORD_DISCARD, 110)
    add_keywords(p, "do", KEYWORD_DO, 110)
    add_keywords(p, "else", KEYWORD_ELSE, 110)
    add_keywords(p, "false", KEYWORD_FALSE, 110)
    add_keywords(p, "for", KEYWORD_FOR, 110)
    add_keywords(p, "if", KEYWORD_IF, 110)
    add_keywords(p, "precision", KEYWORD_PRECISION, 130).reserved_since = 120
    add_keywords(p, "return", KEYWORD_RETURN, 110)
    add_keywords(p, "struct", KEYWORD_STRUCT, 110)
    add_keywords(p, "switch", KEYWORD_SWITCH, 130).reserved_since = 110
    add_keywords(p, "true", KEYWORD_TRUE, 110)
    add_keywords(p, "while", KEYWORD_WHILE, 110)
