from glsl.language.job cimport Job
from glsl.linker.state cimport Linker, StageLink


cdef extern int* dropped_slots(Job* job, const StageLink* stage) noexcept nogil
cdef extern void generate_stage(Linker* linker, const StageLink* stage) noexcept nogil
