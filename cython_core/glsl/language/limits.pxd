# What bounds the time, the memory and the stack that a shader can take. docs/shaders.md lists them.

cdef enum:
    MAX_SOURCE_BYTES = 8 << 20
    MAX_TOKENS = 4 << 20  # that macros expand to
    MAX_NESTING = 512  # of brackets, statements, macros and calls
    SHALLOW_NESTING = 64  # up to which the caller's stack is used
    DEEP_STACK_BYTES = 4 << 20
    MAX_STRUCT_NESTING = 32
    MAX_MEMBERS = 1024  # of a struct or a block; also parameters, and overloads of one name
    MAX_MACRO_PARAMETERS = 256
    MAX_PASTED_BYTES = 1024  # of a token that ## makes
    UNIFORM_LOCATIONS = 1 << 16
    MAX_DEFAULT_BLOCK_WORDS = 1 << 18
    MAX_TYPE_SCALARS = 1 << 20
    MAX_LOWERED_SCALARS = 1 << 24  # that a stage computes or copies, with every call inlined
    MAX_JOB_BYTES = 512 << 20
    MAX_LOG_BYTES = 64 << 10  # after which warnings are dropped
