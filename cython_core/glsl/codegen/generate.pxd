# From an optimised program to the interpreter's bytecode.

from libc.stdint cimport uint8_t

from glsl.ir.program cimport ShaderIR
from pipeline.shaders cimport ShaderCode


cdef struct Linkage:
    # The final number for each that the program was built with. NULL leaves the numbers as they
    # are. An output that is DROPPED is not computed; an input that is DROPPED reads as zero.
    const int* input_slots  # ir.slot_count of each
    const int* output_slots
    const int* samplers  # places in ShaderResources.textures
    const int* buffers  # places in ShaderResources.buffers
    # For a fragment shader's ports, by the slots that it was built with. NULL gives zeros.
    const uint8_t* interpolations
    const uint8_t* centroids

# A shared block of runtime/memory.pxd, which does not need the arena; or NULL, with ir.failure set.
# It may be called again with another linkage, as for a vertex shader that gives only positions.
cdef extern ShaderCode* generate_code(ShaderIR* ir, const Linkage* linkage) noexcept nogil
