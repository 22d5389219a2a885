from glsl.language.job cimport Job
from glsl.linker.state cimport StageLink


cdef extern void resolve_functions(Job* job, StageLink* stage) noexcept nogil
