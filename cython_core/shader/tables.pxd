# What the compiler knows of the interpreter. It is generated from opcodes.txt, and compiled once.

from libc.stdint cimport uint32_t


cdef enum:
    # A pattern is a tree in prefix order: each byte is one of these, plus the number of an
    # Operation or of an operand.
    FIRST_OPERATION = 1
    FIRST_USE = 0x80
    LATER_USE = 0xC0
    MAX_KERNEL_OPERANDS = 8

cdef struct OpcodeInfo:
    int length  # in words
    const char* roles  # a letter for each word after the opcode
    const char* text  # for listings; %0 stands for the first of those words
    const char* pattern  # what a kernel computes

cdef struct OperationInfo:
    int operand_count
    bint commutes, gives_float
    int cost
    int scalar_opcode
    # The kernels whose last step it is: fused ones, then plain ones. The last takes only registers.
    int first_opcode, first_plain_opcode, last_opcode

cdef extern const OpcodeInfo* opcode_info(int opcode) noexcept nogil
cdef extern const OperationInfo* operation_info(int operation) noexcept nogil
# The result for one lane. It reads three operands, whatever the operation needs.
cdef extern uint32_t evaluate(int operation, const uint32_t* operands) noexcept nogil
