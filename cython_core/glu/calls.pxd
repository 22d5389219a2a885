# The table through which this library calls GL. Each field is a function's name without `gl`.

from GL.gl cimport *


cdef struct Calls "Calls":
    void (*Begin)(GLenum) noexcept nogil
    void (*End)() noexcept nogil
    void (*Vertex3f)(float, float, float) noexcept nogil
    void (*Normal3f)(float, float, float) noexcept nogil
    void (*TexCoord2f)(float, float) noexcept nogil
    void (*MultMatrixd)(const double*) noexcept nogil
    void (*Ortho)(double, double, double, double, double, double) noexcept nogil
    void (*Translated)(double, double, double) noexcept nogil
    void (*Scaled)(double, double, double) noexcept nogil
    void (*GetIntegerv)(GLenum, GLint*) noexcept nogil
    void (*GetTexLevelParameteriv)(GLenum, GLint, GLenum, GLint*) noexcept nogil
    void (*PixelStorei)(GLenum, GLint) noexcept nogil
    void (*TexImage1D)(GLenum, int, int, int, int, GLenum, GLenum, const void*) noexcept nogil
    void (*TexImage2D)(GLenum, int, int, int, int, int, GLenum, GLenum, const void*) noexcept nogil
    void (*TexImage3D)(
        GLenum, int, int, int, int, int, int, GLenum, GLenum, const void*
    ) noexcept nogil
    void (*PushClientAttrib)(GLbitfield) noexcept nogil
    void (*PopClientAttrib)() noexcept nogil
    void (*BindBuffer)(GLenum, GLuint) noexcept nogil
    void (*ClientActiveTexture)(GLenum) noexcept nogil
    void (*DisableClientState)(GLenum) noexcept nogil
    void (*InterleavedArrays)(GLenum, GLsizei, const void*) noexcept nogil
    void (*DrawArrays)(GLenum, GLint, GLsizei) noexcept nogil
    void (*DrawElements)(GLenum, GLsizei, GLenum, const void*) noexcept nogil
    void (*GetFloatv)(GLenum, float*) noexcept nogil
    void (*Enable)(GLenum) noexcept nogil
    void (*Disable)(GLenum) noexcept nogil
    void (*PushAttrib)(GLbitfield) noexcept nogil
    void (*PopAttrib)() noexcept nogil
    void (*Map1d)(GLenum, double, double, int, int, const double*) noexcept nogil
    void (*Map2d)(
        GLenum, double, double, int, int, double, double, int, int, const double*
    ) noexcept nogil
    void (*EvalCoord1f)(float) noexcept nogil
    void (*EvalCoord2f)(float, float) noexcept nogil


cdef extern from *:
    """
    extern struct Calls gl;
    """
    Calls gl
