from GL.gl cimport *
from state.context.context cimport Context
from state.objects.objects cimport Array, VertexArray


cdef extern void start_vertex_array(VertexArray* object) noexcept nogil
cdef extern void finalize_vertex_array(void* object) noexcept nogil
# By the name that enables it, or by the name of its pointer. NULL for any other name.
cdef extern Array* find_array(Context* gl, GLenum name) noexcept nogil
cdef extern Array* find_array_pointer(Context* gl, GLenum name) noexcept nogil
