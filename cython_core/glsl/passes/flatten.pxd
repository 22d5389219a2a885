from glsl.ir.program cimport ShaderIR


cdef enum:
    # A loop, together with those within it, is left after this many turns.
    MAX_LOOP_TURNS = 1 << 17

# Replaces a program as it was built by its static single assignment form.
cdef extern void flatten(ShaderIR* ir) noexcept nogil
