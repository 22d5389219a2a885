from GL.gl cimport *


cdef extern void finalize_list(void* list) noexcept nogil
# Of one of glCallLists' names, in bytes; 0 if `type` is none of its types.
cdef extern int size_of_list_name(GLenum type) noexcept nogil
