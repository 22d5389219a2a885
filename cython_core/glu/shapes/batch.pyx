from GL.gl cimport *
from glu.calls cimport gl


cdef GLint client_stack_depth() noexcept nogil:
    cdef GLint depth = 0
    gl.GetIntegerv(GL_CLIENT_ATTRIB_STACK_DEPTH, &depth)
    return depth


cdef extern bint open_batch(Batch* batch, bint textured) noexcept nogil:
    cdef GLint units = 1, unit, depth = client_stack_depth()
    batch.count = 0
    gl.PushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT)
    if client_stack_depth() == depth:
        return False
    gl.BindBuffer(GL_ARRAY_BUFFER, 0)
    gl.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0)
    gl.GetIntegerv(GL_MAX_TEXTURE_UNITS, &units)
    for unit in range(units - 1, -1, -1):
        gl.ClientActiveTexture(GL_TEXTURE0 + unit)
        gl.DisableClientState(GL_TEXTURE_COORD_ARRAY)
    if textured:
        gl.InterleavedArrays(GL_T2F_N3F_V3F, sizeof(Vertex), batch.vertices)
    else:
        gl.InterleavedArrays(GL_N3F_V3F, sizeof(Vertex), &batch.vertices[0].normal_x)
    return True


cdef extern void close_batch() noexcept nogil:
    gl.PopClientAttrib()


cdef extern void draw_batch(Batch* batch, GLenum mode) noexcept nogil:
    gl.DrawArrays(mode, 0, batch.count)
    batch.count = 0
