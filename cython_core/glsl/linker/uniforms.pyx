"""The uniforms of the default block: their words, first values and locations."""

from libc.stdint cimport uint8_t, uint32_t

from glsl.language.dialect cimport stage_name
from glsl.language.job cimport Job, Pointers, allocate, grow_array, nowhere, reject
from glsl.language.limits cimport MAX_DEFAULT_BLOCK_WORDS, UNIFORM_LOCATIONS
from glsl.language.samplers cimport (
    INT_FLAVOR, SHADOW_FLAVOR, UINT_FLAVOR, flavor_of_sampler, sampler_gl_target,
)
from glsl.language.syntax cimport NOT_GIVEN, Variable
from glsl.language.types cimport (
    BOOL, FLOAT, INT, SAMPLER, STRUCT, TIGHT, UINT, Type, element_scalars, gl_type_of, samplers_in,
    scalar_type, scalars_in, type_of_scalar,
)
from glsl.linked_program cimport (
    BOOL_UNIFORM, FLOAT_UNIFORM, INT_UNIFORM, NO_UNIFORM, SAMPLER_UNIFORM, UINT_UNIFORM,
    UNUSED_UNIFORM, LinkedProgram, SamplerUse, StateUniform, UniformKind, UniformLocation,
)
from glsl.linker.resources cimport Leaf, add_resource, keep, leaf_at, leaves_of, used_length
from glsl.linker.state cimport Global, Linker, StageLink, global_at, name_of
from glsl.passes.optimize cimport Usage
from pipeline.limits cimport UNIFORM_COMPONENTS
from pipeline.shaders cimport STAGES


cdef struct LocationTable:
    # LinkedProgram.locations, while it grows.
    Job* job
    UniformLocation* items
    int count, capacity
    int next_free  # where the search for room goes on


cdef extern void lay_out_default_block(Linker* linker) noexcept nogil:
    """Every uniform that may be active gets its words, and numbers for its samplers."""
    cdef LinkedProgram* program = linker.program
    cdef Global* uniform
    cdef int i
    for i in range(linker.uniforms.count):
        uniform = global_at(&linker.uniforms, i)
        if uniform.block != NULL:
            continue
        if not uniform.declaration.uses.is_used and not uniform.declaration.has_initializer:
            continue
        uniform.first, uniform.first_sampler = program.word_count, linker.sampler_count
        program.word_count += scalars_in(uniform.declaration.type)
        linker.sampler_count += samplers_in(uniform.declaration.type)
        if program.word_count > MAX_DEFAULT_BLOCK_WORDS:
            reject(
                linker.job, nowhere(), "the uniforms have more than %d components",
                MAX_DEFAULT_BLOCK_WORDS,
            )


cdef inline bint is_in_default_block(const Global* uniform) noexcept nogil:
    return uniform.block == NULL and uniform.first != NOT_GIVEN


cdef SamplerUse sampler_use(Type type, int word) noexcept nogil:
    cdef int flavor = flavor_of_sampler(type.sampler)
    cdef int base = INT if flavor == INT_FLAVOR else UINT if flavor == UINT_FLAVOR else FLOAT
    return SamplerUse(
        word, gl_type_of(type), sampler_gl_target(type.sampler), gl_type_of(scalar_type(base)),
        flavor == SHADOW_FLAVOR, False,
    )


cdef void describe_samplers(Linker* linker, const Global* uniform) noexcept nogil:
    cdef Pointers leaves = leaves_of(linker.job, uniform, "", TIGHT)
    cdef const Leaf* leaf
    cdef int i, j
    for i in range(leaves.count):
        leaf = leaf_at(&leaves, i)
        for j in range(samplers_in(leaf.type)):
            linker.samplers[leaf.first_sampler + j] = sampler_use(leaf.type, leaf.offset + j)


cdef void initialize(const Global* uniform, uint32_t* words) noexcept nogil:
    cdef const Variable* variable = &uniform.declaration
    cdef int i
    if variable.binding != NOT_GIVEN:
        for i in range(scalars_in(variable.type)):
            words[i] = variable.binding + i
    elif variable.value != NULL:
        for i in range(scalars_in(variable.type)):
            words[i] = variable.value[i]
            if type_of_scalar(variable.type, i).base == BOOL:
                words[i] &= 1


cdef const uint8_t* find_words(Linker* linker, bint only_needed) noexcept nogil:
    """For each word of the default block, whether any stage reads it or its sampler."""
    cdef uint8_t* is_read = <uint8_t*>allocate(linker.job, linker.program.word_count)
    cdef const StageLink* stage
    cdef const Usage* usage
    cdef int components, i, j
    for i in range(<int>STAGES):
        stage = &linker.stages[i]
        if not stage.unit_count:
            continue
        usage, components = &stage.needed if only_needed else &stage.active, 0
        for j in range(linker.program.word_count):
            is_read[j] |= usage.default_block[j]
            components += usage.default_block[j] != 0
        for j in range(linker.sampler_count):
            is_read[linker.samplers[j].unit_word] |= usage.samplers[j]
        if components > UNIFORM_COMPONENTS:
            reject(
                linker.job, nowhere(), "the %s shader uses %d components of uniforms, and the "
                "limit is %d", stage_name(stage.stage), components, UNIFORM_COMPONENTS,
            )
    return is_read


cdef int elements_read(const Global* uniform, const uint8_t* is_read) noexcept nogil:
    """Up to the last one that is. A uniform that is no array has one."""
    cdef Type type = uniform.declaration.type
    if not is_in_default_block(uniform):
        return 0
    cdef int words = used_length(is_read, uniform.first, scalars_in(type))
    return (words + element_scalars(type) - 1) // element_scalars(type)


cdef void reserve_locations(
    LocationTable* table, int first, int count, const char* name
) noexcept nogil:
    cdef int i
    if first + count > UNIFORM_LOCATIONS:
        reject(
            table.job, nowhere(), "the uniform `%s' does not fit: the last location is %d",
            name, UNIFORM_LOCATIONS - 1,
        )
    table.count = max(table.count, first + count)
    while table.capacity < table.count:
        table.items = <UniformLocation*>grow_array(
            table.job, table.items, &table.capacity, sizeof(UniformLocation)
        )
    for i in range(first, first + count):
        if table.items[i].kind != NO_UNIFORM:
            reject(
                table.job, nowhere(), "the uniform `%s' shares location %d with another", name, i
            )
        table.items[i].kind = UNUSED_UNIFORM


cdef void reserve_explicit_locations(LocationTable* table, const Global* uniform) noexcept nogil:
    cdef Pointers leaves = leaves_of(table.job, uniform, "", TIGHT)
    cdef int count = 0, i
    for i in range(leaves.count):
        count += max(leaf_at(&leaves, i).type.length, 1)
    reserve_locations(table, uniform.declaration.location, count, name_of(uniform))


cdef int reserve_free_locations(LocationTable* table, int count, const char* name) noexcept nogil:
    cdef int first = table.next_free, end = first
    while end < min(first + count, table.count):
        end += 1
        if table.items[end - 1].kind != NO_UNIFORM:
            first = end
    reserve_locations(table, first, count, name)
    table.next_free = first + count
    return first


cdef UniformKind kind_of(int base) noexcept nogil:
    if base in (FLOAT, SAMPLER):
        return FLOAT_UNIFORM if base == FLOAT else SAMPLER_UNIFORM
    return INT_UNIFORM if base == INT else UINT_UNIFORM if base == UINT else BOOL_UNIFORM


cdef void list_leaf(Linker* linker, LocationTable* table, Leaf leaf, int location) noexcept nogil:
    cdef Type type = leaf.type
    cdef int count = max(type.length, 1), i
    if location == NOT_GIVEN:
        location = reserve_free_locations(table, count, leaf.name)
    for i in range(count):
        table.items[location + i] = UniformLocation(
            kind_of(type.base), type.columns, type.rows, leaf.offset + i * element_scalars(type),
            count - i, type.length != 0, linker.uniform_resources.count,
        )
    add_resource(linker, &linker.uniform_resources, leaf.name, type).location = location


cdef void list_uniform(
    Linker* linker, LocationTable* table, const Global* uniform, int elements
) noexcept nogil:
    """All the members of its first `elements` elements are active."""
    cdef Type type = uniform.declaration.type
    cdef Pointers leaves = leaves_of(linker.job, uniform, name_of(uniform), TIGHT)
    cdef int location = uniform.declaration.location, i
    cdef Leaf* leaf
    for i in range(leaves.count):
        leaf = leaf_at(&leaves, i)
        if leaf.offset >= uniform.first + elements * element_scalars(type):
            return
        if type.length and type.base != STRUCT:
            leaf.type.length = elements
        list_leaf(linker, table, leaf[0], location)
        if location != NOT_GIVEN:
            location += max(leaf.type.length, 1)


cdef void list_builtin(
    Linker* linker, const Global* uniform, const uint8_t* is_read
) noexcept nogil:
    cdef Pointers leaves = leaves_of(linker.job, uniform, name_of(uniform), TIGHT)
    cdef const Leaf* leaf
    cdef int i
    for i in range(leaves.count):
        leaf = leaf_at(&leaves, i)
        if used_length(is_read, leaf.offset, scalars_in(leaf.type)):
            add_resource(linker, &linker.uniform_resources, leaf.name, leaf.type)


cdef void list_active_uniforms(Linker* linker) noexcept nogil:
    cdef LinkedProgram* program = linker.program
    cdef LocationTable table = LocationTable(linker.job, NULL, 0, 0, 0)
    cdef const uint8_t* is_read = find_words(linker, False)
    cdef const Global* uniform
    cdef int elements, i
    for i in range(linker.uniforms.count):
        if global_at(&linker.uniforms, i).declaration.location != NOT_GIVEN:
            reserve_explicit_locations(&table, global_at(&linker.uniforms, i))
    for i in range(linker.uniforms.count):
        uniform = global_at(&linker.uniforms, i)
        elements = elements_read(uniform, is_read)
        if uniform.declaration.has_initializer:  # as in Mesa, even if nothing reads it
            elements = max(uniform.declaration.type.length, 1)
        if elements and uniform.declaration.builtin != NULL:
            list_builtin(linker, uniform, is_read)
        elif elements:
            list_uniform(linker, &table, uniform, elements)
    cdef UniformLocation* locations = <UniformLocation*>keep(
        linker, table.count * sizeof(UniformLocation)
    )
    for i in range(table.count):
        locations[i] = table.items[i]
    program.locations, program.location_count = locations, table.count


cdef void list_state_uniforms(Linker* linker) noexcept nogil:
    cdef LinkedProgram* program = linker.program
    cdef const uint8_t* is_read = find_words(linker, True)
    cdef const Global* uniform
    cdef int count = 0, i
    for i in range(linker.uniforms.count):
        count += global_at(&linker.uniforms, i).declaration.builtin != NULL
    cdef StateUniform* states = <StateUniform*>keep(linker, count * sizeof(StateUniform))
    program.state_uniforms = states
    for i in range(linker.uniforms.count):
        uniform = global_at(&linker.uniforms, i)
        if uniform.declaration.builtin != NULL and elements_read(uniform, is_read):
            states[program.state_uniform_count] = StateUniform(
                uniform.declaration.builtin.slot, uniform.first, elements_read(uniform, is_read)
            )
            program.state_uniform_count += 1


cdef extern void link_default_block(Linker* linker) noexcept nogil:
    """Once it is known what each stage needs."""
    cdef uint32_t* words = <uint32_t*>keep(linker, linker.program.word_count * sizeof(uint32_t))
    cdef const Global* uniform
    cdef int i
    linker.program.initial_words = words
    linker.samplers = <SamplerUse*>allocate(linker.job, linker.sampler_count * sizeof(SamplerUse))
    for i in range(linker.uniforms.count):
        uniform = global_at(&linker.uniforms, i)
        if is_in_default_block(uniform):
            initialize(uniform, words + uniform.first)
            if samplers_in(uniform.declaration.type):
                describe_samplers(linker, uniform)
    list_active_uniforms(linker)
    list_state_uniforms(linker)
