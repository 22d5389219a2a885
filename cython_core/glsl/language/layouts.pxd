from glsl.language.job cimport Job
from glsl.language.types cimport Layout, Structure, Type
from glsl.language.words cimport Word


cdef extern int aligned_offset(int end, Type type, Layout layout) noexcept nogil
cdef extern int element_stride(Type type, Layout layout) noexcept nogil
cdef extern int words_in(Type type, Layout layout) noexcept nogil
cdef extern void add_field(
    Job* job, Structure* structure, const Word* name, Type type
) noexcept nogil
