"""Merging the global variables and blocks of several shaders (GLSL 3.30, section 4.3)."""

from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcmp

from glsl.language.job cimport Job, Pointers, allocate, append_pointer, format_text, nowhere, reject
from glsl.language.syntax cimport (
    NOT_GIVEN, UNIFORM, Block, CompiledShader, Storage, Uses, Variable, interpolation_of,
    variable_at,
)
from glsl.language.types cimport (
    STRUCT, UNSIZED, Type, check_type_size, element_of, matching_types, scalars_in, type_name,
)
from glsl.language.words cimport Word, spells, word_for
from glsl.linker.state cimport Global, LinkedBlock, Linker, StageLink, copies_of, global_at, name_of
from glsl.lowering.state cimport Place, Unit
from pipeline.shaders cimport BY_SHADE_MODEL


cdef void reject_difference(Job* job, const char* name, const char* aspect) noexcept nogil:
    reject(job, nowhere(), "the shaders declare `%s' with different %s", name, aspect)


cdef void merge_uses(Uses* uses, const Uses* more) noexcept nogil:
    uses.is_used |= more.is_used
    uses.written |= more.written
    uses.is_indexed_at_run_time |= more.is_indexed_at_run_time
    uses.reach = max(uses.reach, more.reach)


cdef bint merge_lengths(int* length, int other, const Uses* merged) noexcept nogil:
    if length[0] == UNSIZED and other != 0:
        length[0] = other
    if length[0] != other and not (other == UNSIZED and length[0] != 0):
        return False
    return length[0] <= 0 or merged.reach <= length[0]


cdef void merge_setting(
    Job* job, const Word* name, int* setting, int other, const char* aspect
) noexcept nogil:
    if setting[0] == NOT_GIVEN:
        setting[0] = other
    elif other not in (NOT_GIVEN, setting[0]):
        reject_difference(job, name.text, aspect)


cdef void merge_initializers(Job* job, Variable* merged, const Variable* other) noexcept nogil:
    if not merged.has_initializer:
        merged.has_initializer, merged.value = other.has_initializer, other.value
    elif other.has_initializer and (
        merged.value == NULL or other.value == NULL
        or memcmp(merged.value, other.value, scalars_in(other.type) * sizeof(uint32_t)) != 0
    ):
        reject_difference(job, merged.name.text, "initializers, or ones that are not constant")


cdef void merge_variable(Job* job, Variable* merged, const Variable* other) noexcept nogil:
    cdef const char* name = merged.name.text
    cdef Type type = merged.type
    if merged.storage != other.storage or merged.is_const != other.is_const:
        reject_difference(job, name, "storage qualifiers")
    merge_uses(&merged.uses, &other.uses)
    if not matching_types(element_of(type), element_of(other.type)) or not merge_lengths(
        &merged.type.length, other.type.length, &merged.uses
    ):
        reject_difference(
            job, name, format_text(
                job, "types or sizes: %s and %s", type_name(job, type), type_name(job, other.type)
            ),
        )
    merge_initializers(job, merged, other)
    merge_setting(job, merged.name, &merged.location, other.location, "locations")
    merge_setting(job, merged.name, &merged.index, other.index, "indices")
    merge_setting(job, merged.name, &merged.binding, other.binding, "bindings")
    if merged.builtin != NULL:  # a shader need not repeat another's redeclaration
        if merged.interpolation == BY_SHADE_MODEL:
            merged.interpolation = other.interpolation
        merged.centroid |= other.centroid
        merged.invariant |= other.invariant
    elif merged.centroid != other.centroid or merged.invariant != other.invariant or (
        interpolation_of(merged) != interpolation_of(other)
    ):
        reject_difference(job, name, "qualifiers")
    elif merged.row_major != other.row_major and (type.columns > 1 or type.base == STRUCT):
        reject_difference(job, name, "matrix layouts")


cdef Global* new_global(Linker* linker, StageLink* stage, const Variable* variable) noexcept nogil:
    cdef Global* merged = <Global*>allocate(linker.job, sizeof(Global))
    merged.declaration, merged.first = variable[0], NOT_GIVEN
    append_pointer(
        linker.job, &linker.uniforms if variable.storage == UNIFORM else &stage.globals, merged
    )
    return merged


cdef void** entry_for(
    Linker* linker, StageLink* stage, const char* name, Storage storage
) noexcept nogil:
    """Where the stage keeps what has this name. A uniform may be known from an earlier stage."""
    cdef Word* word = word_for(linker.job, &stage.names, name)
    if word.meaning == NULL and storage == UNIFORM:
        word.meaning = word_for(linker.job, &linker.uniform_names, name).meaning
    return &word.meaning


cdef void publish(
    Linker* linker, StageLink* stage, const char* name, Storage storage, void* meaning
) noexcept nogil:
    word_for(linker.job, &stage.names, name).meaning = meaning
    if storage == UNIFORM:
        word_for(linker.job, &linker.uniform_names, name).meaning = meaning


cdef extern const char* block_key(Job* job, const Block* block, Storage storage) noexcept nogil:
    """Each interface has its own names of blocks."""
    return format_text(job, "%d %s", <int>storage, block.name.text)


cdef extern bint same_members(const Block* a, const Block* b) noexcept nogil:
    """By their names. Of gl_PerVertex, those count that its redeclaration keeps."""
    cdef const Variable* first
    cdef const Variable* second
    cdef int i
    for i in range(min(a.members.count, b.members.count)):
        first, second = variable_at(&a.members, i), variable_at(&b.members, i)
        if not spells(first.name, second.name.text):
            return False
        if a.is_builtin and first.builtin.is_withdrawn != second.builtin.is_withdrawn:
            return False
    return a.members.count == b.members.count


cdef LinkedBlock* new_block(Linker* linker, StageLink* stage, const Block* block) noexcept nogil:
    cdef LinkedBlock* linked = <LinkedBlock*>allocate(linker.job, sizeof(LinkedBlock))
    cdef Global* member
    cdef int i
    linked.declaration = block[0]
    linked.declaration.members = Pointers(NULL, 0, 0)
    for i in range(block.members.count):
        member = new_global(linker, stage, variable_at(&block.members, i))
        member.block = linked
        append_pointer(linker.job, &linked.declaration.members, member)
    append_pointer(
        linker.job, &linker.uniform_blocks if block.storage == UNIFORM else &stage.blocks, linked
    )
    return linked


cdef void merge_block(Job* job, Block* merged, const Block* other) noexcept nogil:
    cdef const char* name = merged.name.text
    cdef int i
    if not same_members(merged, other):
        reject_difference(job, name, "members")
    merge_uses(&merged.uses, &other.uses)
    if (merged.instance == NULL) != (other.instance == NULL):
        reject(job, nowhere(), "only some of the shaders give `%s' an instance name", name)
    if not merge_lengths(&merged.length, other.length, &merged.uses):
        reject_difference(job, name, "array sizes")
    if merged.storage == UNIFORM and merged.packing != other.packing:
        reject_difference(job, name, "layouts")
    merge_setting(job, merged.name, &merged.binding, other.binding, "bindings")
    for i in range(merged.members.count):
        merge_variable(job, variable_at(&merged.members, i), variable_at(&other.members, i))


cdef void add_block(
    Linker* linker, StageLink* stage, Unit* unit, const Block* block
) noexcept nogil:
    cdef const char* key = block_key(linker.job, block, block.storage)
    cdef LinkedBlock* linked = <LinkedBlock*>entry_for(linker, stage, key, block.storage)[0]
    cdef Global* member
    cdef int i
    if linked == NULL:
        linked = new_block(linker, stage, block)
        publish(linker, stage, key, block.storage, linked)
    else:
        merge_block(linker.job, &linked.declaration, block)
    for i in range(block.members.count):
        member = global_at(&linked.declaration.members, i)
        unit.places[variable_at(&block.members, i).number] = &member.place
        if block.instance == NULL:
            if entry_for(linker, stage, name_of(member), block.storage)[0] not in (NULL, member):
                reject_difference(linker.job, name_of(member), "blocks around it")
            publish(linker, stage, name_of(member), block.storage, member)


cdef void add_variable(
    Linker* linker, StageLink* stage, Unit* unit, const Variable* variable
) noexcept nogil:
    cdef const char* name = variable.name.text
    cdef Global* merged = <Global*>entry_for(linker, stage, name, variable.storage)[0]
    if merged == NULL:
        merged = new_global(linker, stage, variable)
        publish(linker, stage, name, variable.storage, merged)
    elif merged.block != NULL:
        reject_difference(linker.job, name, "blocks around it")
    else:
        merge_variable(linker.job, &merged.declaration, variable)
    unit.places[variable.number] = &merged.place


cdef extern void merge_globals(Linker* linker, StageLink* stage, Unit* unit) noexcept nogil:
    """Adds those of one shader. Built-in ones that it does not mention are left out."""
    cdef const CompiledShader* shader = unit.shader
    cdef const Variable* variable
    cdef const Block* block
    cdef int i
    unit.places = <Place**>allocate(linker.job, shader.variable_count * sizeof(Place*))
    for i in range(shader.blocks.count):
        block = <Block*>shader.blocks.items[i]
        if not block.is_builtin or block.is_redeclared or block.uses.is_used:
            add_block(linker, stage, unit, block)
    for i in range(shader.globals.count):
        variable = variable_at(&shader.globals, i)
        if variable.block == NULL and (
            variable.builtin == NULL or variable.builtin.is_redeclared or variable.uses.is_used
        ):
            add_variable(linker, stage, unit, variable)


cdef extern Global* find_global(Linker* linker, StageLink* stage, const char* name) noexcept nogil:
    """NULL if there is none, or if it is in a block with an instance name."""
    return <Global*>word_for(linker.job, &stage.names, name).meaning


cdef extern bint writes_builtin(Linker* linker, StageLink* stage, const char* name) noexcept nogil:
    cdef const Global* variable = find_global(linker, stage, name)
    return variable != NULL and variable.declaration.uses.written != 0


cdef extern void settle_lengths(Job* job, const Pointers* globals) noexcept nogil:
    """An array that no shader gives a size ends at its highest index."""
    cdef Global* variable
    cdef Block* block
    cdef int i
    for i in range(globals.count):
        variable = global_at(globals, i)
        if variable.declaration.type.length == UNSIZED:
            variable.declaration.type.length = max(variable.declaration.uses.reach, 1)
        if variable.block != NULL:
            block = &variable.block.declaration
            if block.length == UNSIZED:
                block.length = max(block.uses.reach, 1)
        check_type_size(
            job, nowhere(), <int64_t>copies_of(variable) * scalars_in(variable.declaration.type)
        )
