# Lowering turns the syntax tree into IR. It inlines every call, and splits each value into scalars.

from libc.stdint cimport uint8_t, uint32_t

from glsl.ir.program cimport Label, SamplerChoice, ShaderIR, Value
from glsl.language.job cimport Job, Pointers
from glsl.language.syntax cimport CompiledShader, Function
from glsl.language.types cimport Layout, Type


cdef enum PlaceKind:
    COMPUTED  # `values` holds it
    KNOWN  # `bits` holds it, and so does the IR's variable `holder` unless that is NO_VALUE
    IN_VARIABLE  # of the IR
    IN_BUFFER  # of uniforms

cdef struct Place:
    # Where a variable, or a part of one, is found. Offsets are in words.
    PlaceKind kind
    Type type
    const Value* values
    const uint32_t* bits
    int holder  # the number of the variable or the buffer
    bint is_private  # no function that is called can change it
    Layout layout
    int block_length  # of the array of blocks that it is a member of, or 0
    int offset
    Value more  # what indices add to the offset at run time
    int reach  # the most that they can add
    uint8_t steps[4]  # from the offset to each component of a vector
    Value component  # the one of them that an index chooses at run time, or NO_VALUE
    SamplerChoice sampler  # see `number_of_first_sampler`

cdef struct Unit

cdef struct Definition:
    # A function's body, and the shader that has it. `function` is NULL if none does.
    const Function* function
    Unit* unit

cdef struct Unit:
    # One of the shaders that make up a stage.
    const CompiledShader* shader
    Place** places  # by the number of the variable; without recursion, each has only one at a time
    Definition* definitions  # by the number of the function

cdef struct Export:
    # Scalars of a variable of the IR that are outputs.
    int holder, offset, count
    int slot  # of the first

cdef struct Frame:
    # The function that is being inlined, and where its jumps lead.
    Unit* unit
    Label on_return, on_break, on_continue
    Place* result  # NULL unless it returns early
    const Value* returned  # by its last statement, otherwise

cdef struct Lowering:
    # The IR that is being built, and the scalars that its stage gives out.
    Job* job
    ShaderIR* ir
    Frame frame
    Pointers exports
