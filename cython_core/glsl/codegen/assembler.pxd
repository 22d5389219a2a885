# Bytecode as it is being written. Until allocate_registers, a register is named by a number.

from libc.stdint cimport uint32_t

from glsl.ir.program cimport ShaderIR
from glsl.ir.storage cimport make_room
from shader.bytecode cimport OPCODE_BITS


cdef struct Assembler:
    ShaderIR* ir
    uint32_t* words
    int count, capacity
    int line  # of the source
    int fixed_registers  # the first numbers, which keep their registers throughout
    int register_count, scalar_count


cdef inline void put(Assembler* code, uint32_t word) noexcept nogil:
    if make_room(code.ir, &code.words, &code.capacity, code.count + 1, sizeof(uint32_t)):
        code.words[code.count] = word
        code.count += 1


cdef inline void put_words(Assembler* code, const int* words, int count) noexcept nogil:
    cdef int i
    for i in range(count):
        put(code, words[i])


cdef inline void put_opcode(Assembler* code, int opcode) noexcept nogil:
    put(code, opcode | <uint32_t>code.line << OPCODE_BITS)


cdef inline void put1(Assembler* code, int opcode, int a) noexcept nogil:
    put_opcode(code, opcode)
    put(code, a)


cdef inline void put2(Assembler* code, int opcode, int a, int b) noexcept nogil:
    put1(code, opcode, a)
    put(code, b)


cdef inline void put3(Assembler* code, int opcode, int a, int b, int c) noexcept nogil:
    put2(code, opcode, a, b)
    put(code, c)


cdef inline void put4(Assembler* code, int opcode, int a, int b, int c, int d) noexcept nogil:
    put3(code, opcode, a, b, c)
    put(code, d)


cdef inline int put_forward_target(Assembler* code) noexcept nogil:
    """Returns what arrive_from needs."""
    put(code, 0)
    return code.count - 1


cdef inline void arrive_from(Assembler* code, int jump) noexcept nogil:
    if jump and not code.ir.failure:
        code.words[jump] = code.count


cdef inline int new_register(Assembler* code) noexcept nogil:
    code.register_count += 1
    return code.register_count - 1


cdef inline int new_scalar(Assembler* code) noexcept nogil:
    code.scalar_count += 1
    return code.scalar_count - 1
