from glsl.codegen.assembler cimport Assembler


# Lets values that are never needed at once share a register, and rewrites the code from word
# `start` on. The `kept` ones last to its end, and are replaced by their registers' numbers.
cdef extern void allocate_registers(
    Assembler* code, int start, int* kept, int kept_count
) noexcept nogil
