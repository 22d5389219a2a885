"""Named uniform blocks. All are laid out as std140 (OpenGL 3.3, section 2.11.4)."""

from glsl.language.job cimport Job, Pointers, allocate, format_text, nowhere, reject
from glsl.language.layouts cimport aligned_offset, element_stride, words_in
from glsl.language.limits cimport MAX_MEMBERS
from glsl.language.syntax cimport NOT_GIVEN, PACKED_PACKING, Block, Variable, layout_of, variable_at
from glsl.language.types cimport STD140_ROW_MAJOR, Layout
from glsl.linked_program cimport LinkedProgram, Resource, UniformBlock
from glsl.linker.resources cimport Leaf, add_resource, keep, keep_text, leaf_at, leaves_of
from glsl.linker.state cimport Global, LinkedBlock, Linker, block_at, global_at, name_of
from pipeline.limits cimport UNIFORM_BLOCK_SIZE, UNIFORM_BUFFER_BINDINGS
from pipeline.shaders cimport STAGES


cdef void lay_out_block(Job* job, LinkedBlock* block) noexcept nogil:
    cdef const Pointers* members = &block.declaration.members
    cdef const Variable* variable
    cdef int end = 0, i
    for i in range(members.count):
        variable = variable_at(members, i)
        global_at(members, i).first = aligned_offset(end, variable.type, layout_of(variable))
        end = global_at(members, i).first + words_in(variable.type, layout_of(variable))
        if 4 * end > UNIFORM_BLOCK_SIZE:
            reject(
                job, nowhere(), "the uniform block `%s' is larger than %d bytes",
                block.declaration.name.text, UNIFORM_BLOCK_SIZE,
            )
    block.words = (end + 3) // 4 * 4


cdef extern void lay_out_uniform_blocks(Linker* linker) noexcept nogil:
    cdef LinkedBlock* block
    cdef int i
    linker.buffer_count = 1
    for i in range(linker.uniform_blocks.count):
        block = block_at(&linker.uniform_blocks, i)
        lay_out_block(linker.job, block)
        block.first_buffer = linker.buffer_count
        linker.buffer_count += max(block.declaration.length, 1)
        if linker.buffer_count > 1 + MAX_MEMBERS:
            reject(linker.job, nowhere(), "the shaders declare more than %d blocks", MAX_MEMBERS)


cdef int stages_using(const Linker* linker, int buffer) noexcept nogil:
    cdef int stages = 0, i
    for i in range(<int>STAGES):
        if linker.stages[i].unit_count and linker.stages[i].active.buffers[buffer]:
            stages |= 1 << i
    return stages


cdef void list_member(Linker* linker, const Global* member, int block_number) noexcept nogil:
    cdef const Block* block = &member.block.declaration
    cdef const char* name = name_of(member)
    cdef Layout layout = layout_of(&member.declaration)
    if block.instance != NULL:
        name = format_text(linker.job, "%s.%s", block.name.text, name)
    cdef Pointers leaves = leaves_of(linker.job, member, name, layout)
    cdef const Leaf* leaf
    cdef Resource* resource
    cdef int i
    for i in range(leaves.count):
        leaf = leaf_at(&leaves, i)
        resource = add_resource(linker, &linker.uniform_resources, leaf.name, leaf.type)
        resource.block, resource.offset = block_number, 4 * leaf.offset
        resource.array_stride = 4 * element_stride(leaf.type, layout) if leaf.type.length else 0
        resource.matrix_stride = 16 if leaf.type.columns > 1 else 0
        resource.row_major = leaf.type.columns > 1 and layout == STD140_ROW_MAJOR


cdef void list_block(
    Linker* linker, const LinkedBlock* linked, UniformBlock* blocks
) noexcept nogil:
    """Only a packed block is inactive if nothing uses it."""
    cdef const Block* block = &linked.declaration
    cdef LinkedProgram* program = linker.program
    cdef int first_block = program.block_count, first_uniform = linker.uniform_resources.count
    cdef const char* name = block.name.text
    cdef int stages, i, j
    for i in range(max(block.length, 1)):
        stages = stages_using(linker, linked.first_buffer + i)
        if not stages and block.packing == PACKED_PACKING:
            continue
        if program.block_count == first_block:
            for j in range(block.members.count):
                list_member(linker, global_at(&block.members, j), first_block)
        if block.length:
            name = format_text(linker.job, "%s[%d]", block.name.text, i)
        blocks[program.block_count] = UniformBlock(
            keep_text(linker, name), 4 * linked.words,
            0 if block.binding == NOT_GIVEN else block.binding + i,
            first_uniform, linker.uniform_resources.count - first_uniform, stages,
        )
        linker.block_of_buffer[linked.first_buffer + i] = program.block_count
        program.block_count += 1


cdef extern void link_uniform_blocks(Linker* linker) noexcept nogil:
    cdef UniformBlock* blocks = <UniformBlock*>keep(
        linker, linker.buffer_count * sizeof(UniformBlock)
    )
    cdef int i
    linker.program.blocks = blocks
    linker.block_of_buffer = <int*>allocate(linker.job, linker.buffer_count * sizeof(int))
    for i in range(linker.uniform_blocks.count):
        list_block(linker, block_at(&linker.uniform_blocks, i), blocks)
    if linker.program.block_count > UNIFORM_BUFFER_BINDINGS:
        reject(
            linker.job, nowhere(), "the program has %d uniform blocks, and the limit is %d",
            linker.program.block_count, UNIFORM_BUFFER_BINDINGS,
        )
