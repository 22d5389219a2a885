# From a program as it was built to what it really needs.

from libc.stdint cimport uint8_t

from glsl.ir.program cimport ShaderIR


cdef enum:
    DROPPED = -1

cdef struct Usage:
    # What a program uses, by the numbers that it was built with. The arrays are in its arena.
    uint8_t* inputs  # for each of ir.slot_count slots, whether it is read
    uint8_t* outputs  # likewise, whether it is written and not dropped
    uint8_t* samplers  # for each of ir.sampler_count
    uint8_t* buffers  # for each of ir.buffer_count
    uint8_t* default_block  # for each word in ir.default_block_size bytes

# Call it once, when all is built. Both return False on failure, and set ir.failure.
cdef extern bint optimize_shader(ShaderIR* ir) noexcept nogil
# What is needed for the outputs whose entry in `output_slots` is not DROPPED, or for all if that is
# NULL. It changes nothing, so it can be asked again for other outputs.
cdef extern bint find_usage(ShaderIR* ir, const int* output_slots, Usage* usage) noexcept nogil
