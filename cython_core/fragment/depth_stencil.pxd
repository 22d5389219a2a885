from fragment.batch cimport Batch


# Returns whether a block may have lost all its fragments.
cdef extern bint test_depth_and_stencil(Batch* batch) noexcept nogil
