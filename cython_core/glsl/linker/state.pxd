# What the linker knows while it works.
#
# A stage is built with provisional numbers: a slot from SLOTS up for each scalar of its own inputs
# and outputs, and one numbering of samplers and buffers for the whole program. Those that survive
# optimisation get their final numbers when code is generated.

from glsl.compiler cimport LinkRequest
from glsl.ir.program cimport ShaderIR
from glsl.language.job cimport Job, Pointers
from glsl.language.syntax cimport INPUT, Block, Storage, Variable
from glsl.language.types cimport Type, element_scalars, scalars_in
from glsl.language.words cimport WordTable
from glsl.linked_program cimport LinkedProgram, SamplerUse
from glsl.lowering.state cimport Definition, Place, Unit
from glsl.passes.optimize cimport Usage
from pipeline.shaders cimport GEOMETRY_STAGE, STAGES, VERTEX_STAGE, Stage


cdef struct LinkedBlock:
    # An interface block of a stage, or a uniform block of the program.
    Block declaration  # all of them merged, with Globals as its members
    int first_buffer  # a uniform block's provisional number
    int words  # its size

cdef struct Global:
    # A variable that the shaders of a stage share, or a uniform, which all stages share.
    Variable declaration  # all of them merged
    LinkedBlock* block  # or NULL
    int first  # its first slot, or a uniform's first word; NOT_GIVEN if it has none
    int first_sampler
    Global* source  # the output that an input receives, or NULL
    Place place  # in the stage that is being built

cdef struct StageLink:
    # One stage, from its shaders to its final slots.
    Stage stage
    int version  # the highest among its shaders
    bint invariant_outputs
    int unit_count  # 0 if the program leaves this stage out
    Unit* units
    WordTable names  # of Globals, blocks and functions
    Pointers globals, blocks  # without the uniforms
    Definition main
    int coordinate_conventions
    ShaderIR* ir
    int slot_count
    Usage active  # with all outputs, which is what queries report
    Usage needed  # with the outputs that the next stage reads
    int* input_slots  # the final one for each provisional slot, or DROPPED
    int* output_slots
    int varying_count  # of its final output slots from SLOT_VARYINGS on

cdef struct Linker:
    # The program that is being made, and what its stages share.
    Job* job
    const LinkRequest* request
    LinkedProgram* program
    StageLink stages[<int>STAGES]
    WordTable uniform_names  # of Globals and blocks
    Pointers uniforms, uniform_blocks
    int sampler_count, buffer_count
    SamplerUse* samplers  # by provisional number
    int* block_of_buffer  # likewise, its place in LinkedProgram.blocks
    Pointers uniform_resources


cdef inline Global* global_at(const Pointers* globals, int index) noexcept nogil:
    return <Global*>globals.items[index]


cdef inline LinkedBlock* block_at(const Pointers* blocks, int index) noexcept nogil:
    return <LinkedBlock*>blocks.items[index]


cdef inline const char* name_of(const Global* variable) noexcept nogil:
    return variable.declaration.name.text


cdef inline int copies_of(const Global* variable) noexcept nogil:
    """A member of an array of blocks has one for each."""
    return 1 if variable.block == NULL else max(variable.block.declaration.length, 1)


cdef inline bint is_per_vertex(const StageLink* stage, const Global* variable) noexcept nogil:
    """Whether it is an input of a geometry shader with a value for each vertex."""
    return stage.stage == GEOMETRY_STAGE and variable.declaration.storage == INPUT and (
        variable.block != NULL or variable.declaration.builtin == NULL
    )


cdef inline int slots_of(const StageLink* stage, const Global* variable) noexcept nogil:
    cdef Type type = variable.declaration.type
    if is_per_vertex(stage, variable):
        return element_scalars(type) if variable.block == NULL else scalars_in(type)
    return scalars_in(type) * copies_of(variable)


cdef inline bint is_own(const Global* variable, Storage storage) noexcept nogil:
    """Whether it has that storage, and is not built in."""
    return variable.declaration.storage == storage and variable.declaration.builtin == NULL


cdef inline StageLink* last_vertex_stage(Linker* linker) noexcept nogil:
    """The one before the rasterizer. The program may leave it out."""
    if linker.stages[<int>GEOMETRY_STAGE].unit_count:
        return &linker.stages[<int>GEOMETRY_STAGE]
    return &linker.stages[<int>VERTEX_STAGE]
