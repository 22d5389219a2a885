# The dispatcher, and the instructions that compute. They are generated from opcodes.txt.

from libc.stdint cimport uint32_t

from shader.machine cimport Machine


# Runs instructions from `at` up to a STOP, or only the first. Returns the next, or NULL at the end.
cdef extern const uint32_t* run_instructions(
    Machine* machine, const uint32_t* at, bint only_first
) noexcept nogil
