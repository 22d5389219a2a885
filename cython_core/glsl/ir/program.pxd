# One shader stage as a list of scalar instructions. builder.pxd makes it.
#
# It has two forms. As built, it has variables, ELSE, BLOCK and LEAVE. glsl/passes/flatten.pyx turns
# that into static single assignment form, where the only control flow is an IF that may be skipped
# and a LOOP that repeats at its END.

from libc.stdint cimport uint32_t

from glsl.ir.operations cimport Operation
from pipeline.shaders cimport Stage
from runtime.memory cimport Arena


ctypedef int Value  # the number of the instruction that computes it
ctypedef int Variable  # one or more mutable scalars, numbered from 0 within it
ctypedef int Label  # an open block or loop

cdef enum:
    # Every program starts with these constants.
    ZERO = 0  # also false, and 0.0
    ALL_BITS = 1  # also true, and -1
    NO_VALUE = -1

cdef enum:
    TOP_LEVEL = -1
    EVERYWHERE = -2  # the parent of constants, inputs and plain uniforms, which depend on nothing

cdef enum:
    MAX_INSTRUCTIONS = 1 << 21  # after inlining and unrolling
    MAX_VARIABLE_SCALARS = 1 << 20
    MAX_CONTROL_DEPTH = 512  # of ifs, blocks and loops within one another

cdef enum Failure:
    NO_FAILURE
    OUT_OF_MEMORY
    TOO_LARGE  # past one of the limits above, or the interpreter's on registers

cdef enum LookupKind:
    # As RequestKind of sampler/requests.pxd.
    LOOKUP_IMPLICIT_LEVEL
    LOOKUP_EXPLICIT_LEVEL
    LOOKUP_GRADIENTS
    LOOKUP_FETCH
    LOOKUP_SIZE

cdef enum:
    # Where each operand of a texture lookup is.
    LOOKUP_COORDINATES = 0
    LOOKUP_REFERENCE = 3
    LOOKUP_LEVEL = 4
    LOOKUP_BY_X = 5
    LOOKUP_BY_Y = 8
    LOOKUP_OPERANDS = 11

cdef struct SamplerChoice:
    # Sampler number `first` + `index`. If the index is not below `count`, a lookup gives 0.
    int first, count
    Value index

cdef struct Lookup:
    # The arguments of a TEXTURE instruction.
    LookupKind kind
    SamplerChoice sampler
    Value operands[LOOKUP_OPERANDS]  # NO_VALUE where there is none
    int offset[3]

cdef struct Instruction:
    #                operands            subject       offset        extent
    # CONSTANT                           its bits
    # INPUT                              slot          vertex
    # OUTPUT         value               slot
    # UNIFORM        more bytes          buffer        bytes         bytes within reach
    # DECLARE                            variable
    # LOAD           more scalars        variable      scalars
    # STORE          more scalars, value variable      scalars
    # TEXTURE                            lookup
    # TEXEL          the TEXTURE         component
    # IF             condition           its ELSE or END
    # ELSE, BLOCK                        its END
    # LOOP                               its END       its REPORT_CUT_OFF
    # LEAVE                              the BLOCK or LOOP
    # END            whether to repeat   what it ends
    # PHI            first, next value   its LOOP
    # LOOP_RESULT    a value in a loop   that LOOP
    Operation operation
    Value operands[3]  # NO_VALUE where there is none
    int subject, offset, extent
    int parent  # the IF, ELSE, BLOCK or LOOP that it lies in, or TOP_LEVEL, or EVERYWHERE
    int line

cdef struct VariableInfo:
    int first, size  # among the scalars of all variables

cdef struct ShaderIR:
    Arena* arena
    Stage stage
    Failure failure  # once it is set, building does nothing and gives ZERO
    int line  # of the source; whoever builds keeps it up to date
    Instruction* instructions
    int count, capacity
    Lookup* lookups
    int lookup_count, lookup_capacity
    VariableInfo* variables
    int variable_count, variable_capacity, variable_scalars
    uint32_t* table  # arrays of constants that are indexed at run time
    int table_size, table_capacity
    # One more than the highest of each that the program names.
    int slot_count, sampler_count, buffer_count
    int default_block_size  # in bytes
    # The builder's own.
    int innermost  # of the controls that are open, or TOP_LEVEL
    int depth
    Value* known_values  # a hash table, for value numbering
    int known_count, known_capacity
    bint optimizes  # off with SWGL_DEBUG=unoptimized, so that tests can compare


cdef inline bint is_constant(const ShaderIR* ir, Value value) noexcept nogil:
    return ir.instructions[value].operation == Operation.OP_CONSTANT


cdef inline uint32_t constant_bits(const ShaderIR* ir, Value value) noexcept nogil:
    return <uint32_t>ir.instructions[value].subject


cdef inline bint is_arithmetic(Operation operation) noexcept nogil:
    """Whether it is one of the operations of shader/opcodes.txt."""
    return operation < Operation.OP_CONSTANT


cdef inline bint is_derivative(Operation operation) noexcept nogil:
    return operation in (Operation.OP_DERIVATIVE_X, Operation.OP_DERIVATIVE_Y)


cdef inline int operands_of(const ShaderIR* ir, Value value, const Value** first) noexcept nogil:
    """Returns how many places there are, of which any may hold NO_VALUE."""
    cdef const Instruction* instruction = &ir.instructions[value]
    if instruction.operation == Operation.OP_TEXTURE:
        first[0] = ir.lookups[instruction.subject].operands
        return LOOKUP_OPERANDS
    first[0] = instruction.operands
    return 3
