from pipeline.primitives cimport Clear
from runtime.box cimport Box


cdef extern void clear_tile(const Clear* clear, Box tile) noexcept nogil
