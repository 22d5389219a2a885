from fragment.batch cimport FragmentBatch


# Returns whether a block may have lost all its fragments.
cdef extern bint test_depth_and_stencil(FragmentBatch* batch) noexcept nogil
# Drops those that are already sure to fail the depth test, and writes nothing. Answers likewise.
cdef extern bint drop_hidden_fragments(FragmentBatch* batch) noexcept nogil
