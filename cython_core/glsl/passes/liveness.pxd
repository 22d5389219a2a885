from libc.stdint cimport uint8_t

from glsl.ir.program cimport ShaderIR


# For each instruction of a flattened program, whether an effect or an output that is not DROPPED
# needs it. NULL on failure.
cdef extern uint8_t* find_needed(ShaderIR* ir, const int* output_slots) noexcept nogil
