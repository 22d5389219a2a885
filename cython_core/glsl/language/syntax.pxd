# A compiled shader is a tree in which every name is resolved, every expression has its type, and
# every implicit conversion is spelled out. Linking only reads it, so programs can share it.

from libc.stdint cimport uint8_t, uint32_t

from GL.gl cimport *
from glsl.builtins.signatures cimport Builtin
from glsl.language.dialect cimport Dialect
from glsl.language.job cimport Job, Pointers, Position
from glsl.language.types cimport STD140, STD140_ROW_MAJOR, Layout, Type
from glsl.language.words cimport Word
from pipeline.shaders cimport BY_SHADE_MODEL, PERSPECTIVE, Interpolation
from runtime.memory cimport Arena


cdef enum Storage:
    LOCAL
    GLOBAL
    UNIFORM
    INPUT
    OUTPUT

cdef enum:
    NOT_GIVEN = -1
    # A parameter's directions.
    COPY_IN = 1
    COPY_OUT = 2
    # gl_FragCoord's conventions.
    ORIGIN_UPPER_LEFT = 1
    PIXEL_CENTER_INTEGER = 2
    REDECLARED_CONVENTIONS = 4

cdef enum Packing:
    SHARED_PACKING
    PACKED_PACKING
    STD140_PACKING

cdef struct Uses:
    # What the source does with a variable, whether or not that code ever runs.
    bint is_used
    uint32_t written  # a bit for each element, modulo 32
    bint is_indexed_at_run_time
    int reach  # one more than the highest constant index

cdef struct Block:
    # An interface block. Its members are variables of their own.
    const Word* name
    const Word* instance  # or NULL
    Storage storage
    int length  # as a Type's
    Pointers members
    Packing packing
    int binding
    Uses uses
    bint is_builtin, is_redeclared

cdef struct BuiltinRole:
    # What a built-in variable stands for, and who may use or redeclare it.
    int slot  # of an input or output; for a uniform, see state_uniforms.pxd
    int since, extension  # the version, or else the extension, that it needs
    bint needs_compatibility
    bint is_redeclarable, is_redeclared
    bint is_withdrawn  # a redeclaration of gl_PerVertex left it out
    int most_elements

cdef struct Variable:
    # A global, a local, a parameter or a block's member, as one shader declares it.
    const Word* name
    Type type
    Position at
    int number  # within its shader
    Storage storage
    int directions
    bint is_const
    Interpolation interpolation  # BY_SHADE_MODEL if it has no qualifier
    bint centroid, invariant, row_major
    int location, index, binding
    Block* block
    BuiltinRole* builtin  # NULL for the shader's own
    const uint32_t* value  # its initialiser's bits, if that is constant and it is const or global
    bint has_initializer
    bint may_be_jumped_over  # it is declared among a switch's labels
    Uses uses

cdef enum ExpressionKind:
    LITERAL
    REFERENCE  # to a variable; a member of an array of blocks has the block's index as its operand
    FIELD
    SWIZZLE
    INDEX
    PREFIX
    POSTFIX
    BINARY
    ASSIGNMENT  # its operator is 0, or that of a compound assignment
    CONDITIONAL
    SEQUENCE
    CONSTRUCTION  # also a conversion
    CALL
    BUILTIN_CALL

cdef enum Constancy:
    RUN_TIME
    CONSTANT_WITH_COMMA  # may initialise a const, but may not size an array
    CONSTANT

cdef struct Function

cdef union Subject:
    uint32_t bits
    int op  # a kind of token
    int field
    uint8_t components[4]
    Variable* variable
    Function* function
    const Builtin* builtin

cdef struct Expression:
    # A node with `count` operands. Its kind says which member of `subject` it has.
    ExpressionKind kind
    Constancy constancy
    bint has_effects
    bint samples  # a texture, which is too costly to do and throw away
    Position at
    int count
    Type type
    Subject subject
    Expression** operands

cdef enum StatementKind:
    EVALUATE
    DECLARE  # the expression, if any, is the initialiser
    COMPOUND_STATEMENT
    IF_STATEMENT  # `other` is the else branch
    LOOP  # `other` declares the condition's variable, if it has one
    DO_LOOP
    SWITCH_STATEMENT
    CASE_LABEL  # the expression is a LITERAL, or NULL for `default`
    BREAK_STATEMENT
    CONTINUE_STATEMENT
    RETURN_STATEMENT
    DISCARD_STATEMENT

cdef struct Statement:
    # One of a list, which goes on at `next`.
    StatementKind kind
    Position at
    Expression* expression
    Expression* step
    Variable* variable
    Statement* body
    Statement* other
    Statement* next

cdef struct Statements:
    # A list that is being built.
    Statement* first
    Statement* last

cdef struct Function:
    # One overload of a name.
    const Word* name
    Position at
    int number  # within its shader
    Type result
    Pointers parameters  # of Variable
    Statement* body  # NULL if it is only declared
    Pointers callees
    int returns
    bint returns_early  # anywhere but in its last statement

cdef struct GeometryLayout:
    # Each may be NOT_GIVEN.
    int input_primitive, output_primitive, max_vertices

cdef struct CompiledShader:
    # A shared block.
    Dialect dialect
    Pointers globals, blocks, functions
    Statements initializers  # of globals, where they are not constant
    int variable_count
    GeometryLayout geometry
    int coordinate_conventions  # NOT_GIVEN if it does not mention gl_FragCoord
    Arena arena  # holds all that the pointers lead to


cdef extern const char* signature_of(Job* job, const Function* function) noexcept nogil


cdef inline Variable* variable_at(const Pointers* variables, int index) noexcept nogil:
    return <Variable*>variables.items[index]


cdef inline int vertices_of_primitive(int primitive) noexcept nogil:
    if primitive in (GL_LINES_ADJACENCY, GL_TRIANGLES_ADJACENCY):
        return 4 if primitive == GL_LINES_ADJACENCY else 6
    return 1 if primitive == GL_POINTS else 2 if primitive == GL_LINES else 3


cdef inline Interpolation interpolation_of(const Variable* variable) noexcept nogil:
    """Of a varying that the shade model does not affect."""
    return PERSPECTIVE if variable.interpolation == BY_SHADE_MODEL else variable.interpolation


cdef inline Layout layout_of(const Variable* member) noexcept nogil:
    """Of a member of a uniform block."""
    return STD140_ROW_MAJOR if member.row_major else STD140
