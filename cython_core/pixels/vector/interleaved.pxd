from pixels.kernels cimport Conversion


# By the methods from SHUFFLE_BYTES to DEPTHS_TO_WORDS. Those of two steps take a run at most.
cdef extern void convert_interleaved(
    const Conversion* conversion, const char* source, int count, char* destination
) noexcept nogil
