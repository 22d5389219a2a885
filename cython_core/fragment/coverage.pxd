from fragment.batch cimport FragmentBatch


cdef extern void apply_stipples(FragmentBatch* batch) noexcept nogil
cdef extern void test_scissor(FragmentBatch* batch) noexcept nogil
cdef extern void apply_sample_coverage(FragmentBatch* batch) noexcept nogil
cdef extern void test_alpha(FragmentBatch* batch) noexcept nogil
cdef extern void drop_empty_blocks(FragmentBatch* batch) noexcept nogil
cdef extern int count_fragments(const FragmentBatch* batch) noexcept nogil
cdef extern int count_samples(const FragmentBatch* batch) noexcept nogil
