cdef enum:
    MAX_THREADS = 64

cdef enum InstructionSet:
    BASELINE
    AVX2
    AVX512

cdef struct Settings:
    InstructionSet instruction_set
    int threads
    bint debug
    bint fast_paths  # off with SWGL_DEBUG=general, so that tests can hold them against the rest

# SWGL_ISA, SWGL_THREADS and SWGL_DEBUG, read once.
cdef extern const Settings* settings() noexcept nogil
cdef extern const char* instruction_set_name(InstructionSet instruction_set) noexcept nogil
