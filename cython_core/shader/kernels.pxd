# The instructions that compute, one small loop each. They are generated from opcodes.txt.

from libc.stdint cimport uint32_t


# Runs the instruction `at` on that many vectors of each register, and returns the next one.
ctypedef const uint32_t* (*Kernel)(
    const uint32_t* at, char* registers, uint32_t* scalars, size_t vectors
) noexcept nogil

# By opcode, from FIRST_KERNEL up.
cdef extern const Kernel* kernel_table() noexcept nogil
