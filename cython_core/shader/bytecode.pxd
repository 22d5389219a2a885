# What ShaderCode.bytecode leads to. opcodes.txt describes the instructions.

from libc.stdint cimport uint32_t


cdef enum:
    # An instruction's first word has its line of source above its opcode.
    OPCODE_BITS = 12
    OPCODE_MASK = (1 << OPCODE_BITS) - 1
    FEWEST_LANES = 128  # in a register, on any instruction set
    NO_REGISTER = -1
    RUNNING_MASK = 0  # the register with the lanes that run: the live ones, and their helpers
    LANE_GROUP = 16  # kernels take this many lanes at a time
    MAX_REGISTERS = 1 << 15
    MAX_MASK_DEPTH = 2048  # of ENTERs within one another
    TABLE_BUFFER = -1  # stands for Bytecode.table, in place of a uniform buffer

cdef enum QuadRule:
    # What a texture lookup does for the lanes that are outside its mask, but in a quad that is not.
    IGNORE_NEIGHBOURS
    SERVE_NEIGHBOURS
    REPLACE_NEIGHBOURS  # their coordinates are unfit for derivatives: see FILL_QUADS

cdef struct FusedLine:
    # The line of source of one step in a fused kernel, where it is not that of the last step.
    int place, node, line

cdef struct Bytecode:
    # Two programs: the one at the start computes the scalars of a draw, and `main` runs a batch.
    const uint32_t* words
    int word_count, main
    const uint32_t* table
    int table_size
    const FusedLine* fused_lines
    int fused_line_count
    bint uses_masks
    bint has_divergent_loops  # a batch then takes as long as its slowest lane
    # If a batch computes scalars of its own, it keeps all scalars in registers from this one on.
    int scalar_register  # or NO_REGISTER
