from fragment.batch cimport Batch


cdef extern void apply_stipples(Batch* batch) noexcept nogil
cdef extern void test_scissor(Batch* batch) noexcept nogil
cdef extern void apply_sample_coverage(Batch* batch) noexcept nogil
cdef extern void test_alpha(Batch* batch) noexcept nogil
cdef extern void drop_empty_blocks(Batch* batch) noexcept nogil
cdef extern int count_fragments(const Batch* batch) noexcept nogil
cdef extern int count_samples(const Batch* batch) noexcept nogil
