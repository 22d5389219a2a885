cdef enum:
    MAX_THREADS = 64

cdef enum InstructionSet:
    BASELINE
    AVX2
    AVX512

cdef struct Settings:
    InstructionSet instruction_set
    int threads
    int gl_version  # the highest that a context reports or grants: 33 for OpenGL 3.3
    bint debug
    bint fast_paths  # off with SWGL_DEBUG=general, so that tests can hold them against the rest
    bint optimizes_shaders  # likewise off with SWGL_DEBUG=unoptimized
    bint prints_shaders  # on with SWGL_DEBUG=shaders

# SWGL_ISA, SWGL_THREADS, SWGL_GL_VERSION and SWGL_DEBUG, read once.
cdef extern const Settings* settings() noexcept nogil
cdef extern const char* instruction_set_name(InstructionSet instruction_set) noexcept nogil


cdef inline bint is_gl_version(int major, int minor) noexcept nogil:
    cdef int last_minor = 5 if major == 1 else 1 if major == 2 else 3 if major == 3 else 6
    return 1 <= major <= 4 and 0 <= minor <= last_minor
