"""A readable listing of a program, for SWGL_DEBUG=shaders. Registers are r0..., scalars s0..."""

from libc.stdint cimport uint32_t
from libc.stdio cimport fprintf, stderr

from pipeline.shaders cimport FRAGMENT_STAGE, VERTEX_STAGE, Port, ShaderCode
from shader.bytecode cimport NO_REGISTER, OPCODE_BITS, OPCODE_MASK, Bytecode
from shader.opcodes cimport FIRST_KERNEL
from shader.tables cimport OpcodeInfo, opcode_info


cdef void print_operand(char role, int word) noexcept nogil:
    if role == c"s":
        fprintf(stderr, "s%d", word)
    elif role in b"nj":
        fprintf(stderr, "%s%d", <const char*>"@" if role == c"j" else <const char*>"", word)
    elif word == NO_REGISTER:
        fprintf(stderr, "-")
    else:
        fprintf(stderr, "r%d", word)


cdef int print_instruction(const uint32_t* at) noexcept nogil:
    """Returns its length."""
    cdef int opcode = at[0] & OPCODE_MASK, i
    cdef const OpcodeInfo* info = opcode_info(opcode)
    cdef const char* text = info.text
    while text[0]:
        if text[0] == c"%":
            text += 1
            print_operand(info.roles[text[0] - c"0"], at[1 + text[0] - c"0"])
        else:
            fprintf(stderr, "%c", text[0])
        text += 1
    for i in range(info.length - 1 if opcode < FIRST_KERNEL else 0):
        fprintf(stderr, " ")
        print_operand(info.roles[i], at[1 + i])
    fprintf(stderr, "\n")
    return info.length


cdef void print_ports(const char* title, const Port* ports, int count) noexcept nogil:
    cdef int i
    fprintf(stderr, "%s, by slot:", title)
    for i in range(count):
        fprintf(stderr, " %d=r%d", ports[i].slot, ports[i].register_number)
    fprintf(stderr, "\n")


cdef extern void print_code(const ShaderCode* code) noexcept nogil:
    cdef const Bytecode* bytecode = <const Bytecode*>code.bytecode
    cdef const char* stage = "vertex"
    cdef const uint32_t* constants = bytecode.table + bytecode.words[3] // 4
    cdef int place = 0, i
    if code.stage != VERTEX_STAGE:
        stage = <const char*>"fragment" if code.stage == FRAGMENT_STAGE else <const char*>"geometry"
    fprintf(
        stderr, "swgl: a %s shader of %d registers and %d scalars\n", stage, code.register_count,
        code.scalar_count,
    )
    print_ports("inputs", code.inputs, code.input_count)
    print_ports("outputs", code.outputs, code.output_count)
    fprintf(stderr, "constants:")
    for i in range(bytecode.table + bytecode.table_size - constants):
        if -0x800000 < <int>constants[i] < 0x800000:  # hardly a float
            fprintf(stderr, " s%d=%d", i, constants[i])
        else:
            fprintf(stderr, " s%d=%#g", i, (<const float*>constants)[i])
    fprintf(stderr, "\nfor each draw:\n")
    while place < bytecode.word_count:
        if place == bytecode.main:
            fprintf(stderr, "for each batch:\n")
        fprintf(stderr, "%6d  line %-4u ", place, bytecode.words[place] >> OPCODE_BITS)
        place += print_instruction(bytecode.words + place)
