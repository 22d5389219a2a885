from glu.interface cimport *


cdef extern from * nogil:
    """
    #pragma weak swglGetProcAddress
    __attribute__((constructor)) static void start_on_swgl(void) { use_gl(NULL); }
    """
    _GLUfuncptr swglGetProcAddress(const char* name) noexcept

cdef public Calls table "gl"


cdef int do_nothing() noexcept nogil:
    return 0


cdef void load(void* field, SWGLUloader loader, const char* name) noexcept nogil:
    cdef _GLUfuncptr found = loader(name) if loader else NULL
    (<_GLUfuncptr*>field)[0] = found if found else <_GLUfuncptr>do_nothing


cdef extern void use_gl(SWGLUloader loader) noexcept nogil:
    """swgluUseGL. A function that the GL lacks does nothing."""
    if not loader:
        loader = swglGetProcAddress
    load(&gl.Begin, loader, "glBegin")
    load(&gl.End, loader, "glEnd")
    load(&gl.Vertex3f, loader, "glVertex3f")
    load(&gl.Normal3f, loader, "glNormal3f")
    load(&gl.TexCoord2f, loader, "glTexCoord2f")
    load(&gl.MultMatrixd, loader, "glMultMatrixd")
    load(&gl.Ortho, loader, "glOrtho")
    load(&gl.Translated, loader, "glTranslated")
    load(&gl.Scaled, loader, "glScaled")
    load(&gl.GetIntegerv, loader, "glGetIntegerv")
    load(&gl.GetTexLevelParameteriv, loader, "glGetTexLevelParameteriv")
    load(&gl.PixelStorei, loader, "glPixelStorei")
    load(&gl.TexImage1D, loader, "glTexImage1D")
    load(&gl.TexImage2D, loader, "glTexImage2D")
    load(&gl.TexImage3D, loader, "glTexImage3D")
    load(&gl.PushClientAttrib, loader, "glPushClientAttrib")
    load(&gl.PopClientAttrib, loader, "glPopClientAttrib")
    load(&gl.BindBuffer, loader, "glBindBuffer")
    load(&gl.ClientActiveTexture, loader, "glClientActiveTexture")
    load(&gl.DisableClientState, loader, "glDisableClientState")
    load(&gl.InterleavedArrays, loader, "glInterleavedArrays")
    load(&gl.DrawArrays, loader, "glDrawArrays")
    load(&gl.DrawElements, loader, "glDrawElements")
    load(&gl.GetFloatv, loader, "glGetFloatv")
    load(&gl.Enable, loader, "glEnable")
    load(&gl.Disable, loader, "glDisable")
    load(&gl.PushAttrib, loader, "glPushAttrib")
    load(&gl.PopAttrib, loader, "glPopAttrib")
    load(&gl.Map1d, loader, "glMap1d")
    load(&gl.Map2d, loader, "glMap2d")
    load(&gl.EvalCoord1f, loader, "glEvalCoord1f")
    load(&gl.EvalCoord2f, loader, "glEvalCoord2f")
