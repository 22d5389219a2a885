from libc.stdint cimport uint32_t

from glsl.language.job cimport Job
from glsl.language.syntax cimport Expression


cdef extern const uint32_t* evaluate_constant(Job* job, const Expression* e) noexcept nogil
