# Running a shader for a batch of vertices, primitives or fragments.
#
# A register holds one 32-bit component for every lane of the batch. In a fragment shader each four
# lanes are a 2x2 quad: lower left, lower right, upper left, upper right.

from libc.stdint cimport uint32_t

from pipeline.shaders cimport ShaderResources
from runtime.lanes cimport *


cdef enum:
    # As many as a byte can number, in no more vectors than the sampler takes at once.
    SHADER_LANES = 128 << (LANES > 4)
    SHADER_VECTORS = SHADER_LANES // LANES

cdef struct Register:
    vfloat vectors[SHADER_VECTORS]

cdef struct Invocations:
    # The caller fills the input registers, and finds the results in the output registers.
    const ShaderResources* resources
    Register* registers
    int vectors  # how many of each register's are in use
    vint live[SHADER_VECTORS]  # masks of the lanes to run; `discard` clears them
    bint stopped_early  # set if a loop was cut off at the limit
    # A geometry shader calls these for the lanes in `mask`, with its outputs in their registers.
    void (*emit_vertex)(Invocations* invocations, const vint* mask) noexcept nogil
    void (*end_primitive)(Invocations* invocations, const vint* mask) noexcept nogil
    void* user_data


# Computes the `scalars` of resources that are otherwise complete.
cdef extern void compute_scalars(
    const ShaderResources* resources, Register* registers, uint32_t* scalars
) noexcept nogil
cdef extern void run_shader(Invocations* invocations) noexcept nogil
