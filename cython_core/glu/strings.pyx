# Version, extensions and error messages (GLU 1.3, chapters 2 and 8).

from libc.string cimport strcspn, strlen, strncmp, strspn

from GL.gl cimport *
from glu.interface cimport *


cdef extern const GLubyte* get_string(GLenum name) noexcept nogil:
    if name == GLU_VERSION:
        return <const GLubyte*>"1.3"
    if name == GLU_EXTENSIONS:
        return <const GLubyte*>"GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess"
    return NULL


cdef extern GLboolean check_extension(
    const GLubyte* name, const GLubyte* extensions
) noexcept nogil:
    cdef const char* word = <const char*>extensions
    cdef size_t length
    while name and word and word[0]:
        length = strcspn(word, " ")
        if length and length == strlen(<char*>name) and strncmp(word, <char*>name, length) == 0:
            return True
        word += length
        word += strspn(word, " ")
    return False


cdef const char* line_of(const char* lines, unsigned index) noexcept nogil:
    """One of several strings that stand end to end, or NULL past the last."""
    while index and lines[0]:
        lines += strlen(lines) + 1
        index -= 1
    return lines if lines[0] else NULL


cdef const char* nurbs_message(GLenum error) noexcept nogil:
    return line_of(
        "the spline's order is not supported\0"  # 1
        "too few knots\0"
        "the knots span no range\0"
        "the knots decrease\0"
        "a knot is repeated more often than the spline's order\0"  # 5
        "gluEndCurve is missing\0"
        "gluBeginCurve is missing\0"
        "the map of vertices is missing\0"
        "a piecewise linear curve can only trim\0"
        "the maps share no domain\0"  # 10
        "a map's domain is missing or surplus\0"
        "gluEndTrim must come before gluEndSurface\0"
        "gluBeginSurface must come before gluEndSurface\0"
        "a trimming curve needs the type GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3\0"
        "gluBeginSurface must come before gluBeginTrim\0"  # 15
        "gluEndTrim is missing\0"
        "gluBeginTrim must come before gluEndTrim\0"
        "a trimming loop is empty or not valid\0"
        "gluBeginTrim must come before gluPwlCurve\0"
        "a piecewise linear curve is used twice\0"  # 20
        "a piecewise linear curve is mixed with a NURBS curve\0"
        "a trimming type is used outside a trimming loop\0"
        "a NURBS curve is used twice\0"
        "a NURBS curve is mixed with a piecewise linear curve\0"
        "a NURBS surface is used twice\0"  # 25
        "the property is not valid\0"
        "gluEndSurface is missing\0"
        "trimming loops cross or run the wrong way\0"
        "trimming loops cross\0"
        "unused error code\0"  # 30
        "the curves of a trimming loop do not meet\0"
        "a knot is not finite\0"
        "the number of points is negative\0"
        "the stride is negative\0"
        "the type of the map is unknown\0"  # 35
        "the knots or control points are NULL\0"
        "a piecewise linear curve repeats a point\0",
        error - GLU_NURBS_ERROR1,
    )


cdef const char* message(GLenum error) noexcept nogil:
    # Programs and their tests match the words for GL's and GLU's general errors.
    if error == GL_NO_ERROR:
        return "no error"
    if error >= GLU_INVALID_ENUM:
        return line_of(
            "invalid enumerant\0invalid value\0out of memory\0incompatible gl version\0"
            "invalid operation\0",
            error - GLU_INVALID_ENUM,
        )
    if error >= GLU_NURBS_ERROR1:
        return nurbs_message(error)
    if error >= GLU_TESS_ERROR1:
        return line_of(
            "gluTessBeginPolygon is missing\0gluTessBeginContour is missing\0"
            "gluTessEndPolygon is missing\0gluTessEndContour is missing\0"
            "a coordinate is too large\0need combine callback\0",
            error - GLU_TESS_ERROR1,
        )
    if error == 0x8031:  # GL_TABLE_TOO_LARGE, of the imaging subset
        return "table too large"
    return line_of(
        "invalid enumerant\0invalid value\0invalid operation\0stack overflow\0stack underflow\0"
        "out of memory\0invalid framebuffer operation\0",
        error - GL_INVALID_ENUM,
    )


cdef extern const GLubyte* error_string(GLenum error) noexcept nogil:
    return <const GLubyte*>message(error)
