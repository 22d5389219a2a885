"""Matching one stage's outputs to the next one's inputs, and giving slots to those that matter."""

from glsl.language.dialect cimport stage_name
from glsl.language.job cimport Job, Pointers, format_text, nowhere, reject
from glsl.language.syntax cimport INPUT, NOT_GIVEN, OUTPUT, Block, interpolation_of
from glsl.language.types cimport Type, element_of, gl_type_of, matching_types, scalars_in, type_name
from glsl.language.words cimport Word, word_for
from glsl.linked_program cimport VaryingScalar
from glsl.linker.globals cimport block_key, find_global, same_members
from glsl.linker.resources cimport Leaf, keep_text, leaf_at, leaves_of_varying, used_length
from glsl.linker.state cimport (
    Global, LinkedBlock, Linker, StageLink, block_at, global_at, is_own, is_per_vertex, name_of,
    slots_of,
)
from glsl.passes.optimize cimport DROPPED
from pipeline.limits cimport VARYING_COMPONENTS
from pipeline.shaders cimport (
    FRAGMENT_STAGE, GEOMETRY_STAGE, SLOT_BACK_COLOR, SLOT_BACK_SECONDARY_COLOR, SLOT_COLOR,
    SLOT_LAYER, SLOT_POINT_SIZE, SLOT_VARYINGS, SLOTS,
)


cdef struct Interface:
    # Two stages that follow one another.
    Linker* linker
    StageLink* producer
    StageLink* consumer


cdef void reject_mismatch(
    const Interface* link, const char* name, const char* aspect
) noexcept nogil:
    reject(
        link.linker.job, nowhere(), "the %s and %s shaders declare `%s' with different %s",
        stage_name(link.producer.stage), stage_name(link.consumer.stage), name, aspect,
    )


cdef void reject_missing(const Interface* link, const char* name) noexcept nogil:
    reject(
        link.linker.job, nowhere(), "the %s shader reads `%s', which is no output of the %s shader",
        stage_name(link.consumer.stage), name, stage_name(link.producer.stage),
    )


cdef void match_qualifiers(const Interface* link, Global* output, Global* input) noexcept nogil:
    cdef int version = max(link.producer.version, link.consumer.version)
    if version < 440 and (
        interpolation_of(&output.declaration) != interpolation_of(&input.declaration)
    ):
        reject_mismatch(link, name_of(input), "interpolation qualifiers")
    if version < 420 and not link.producer.invariant_outputs and (
        output.declaration.invariant != input.declaration.invariant
    ):
        reject_mismatch(link, name_of(input), "invariance")


cdef void match_variable(const Interface* link, Global* output, Global* input) noexcept nogil:
    cdef Job* job = link.linker.job
    cdef Type given = output.declaration.type, wanted = input.declaration.type
    if is_per_vertex(link.consumer, input) and input.block == NULL:
        wanted = element_of(wanted)
    if not matching_types(given, wanted):
        reject_mismatch(
            link, name_of(input),
            format_text(job, "types: %s and %s", type_name(job, given), type_name(job, wanted)),
        )
    match_qualifiers(link, output, input)
    input.source = output


cdef void match_block(const Interface* link, const Block* input) noexcept nogil:
    cdef Job* job = link.linker.job
    cdef const Word* entry = word_for(job, &link.producer.names, block_key(job, input, OUTPUT))
    cdef int i
    if entry.meaning == NULL:
        if input.uses.is_used and not input.is_builtin:
            reject_missing(link, input.name.text)
        return
    cdef const Block* output = &(<LinkedBlock*>entry.meaning).declaration
    if not same_members(output, input):
        reject_mismatch(link, input.name.text, "members")
    if input.is_builtin:
        return
    if output.length != (0 if link.consumer.stage == GEOMETRY_STAGE else input.length):
        reject_mismatch(link, input.name.text, "array sizes")
    for i in range(input.members.count):
        match_variable(link, global_at(&output.members, i), global_at(&input.members, i))


cdef inline Word* location_entry(const Interface* link, const Global* variable) noexcept nogil:
    cdef Job* job = link.linker.job
    return word_for(
        job, &link.producer.names, format_text(job, "%d", variable.declaration.location)
    )


cdef void publish_locations(const Interface* link) noexcept nogil:
    cdef Global* output
    cdef int i
    for i in range(link.producer.globals.count):
        output = global_at(&link.producer.globals, i)
        if is_own(output, OUTPUT) and output.declaration.location != NOT_GIVEN:
            if location_entry(link, output).meaning != NULL:
                reject(
                    link.linker.job, nowhere(), "two outputs of the %s shader have location %d",
                    stage_name(link.producer.stage), output.declaration.location,
                )
            location_entry(link, output).meaning = output


cdef void match_input(const Interface* link, Global* input) noexcept nogil:
    """One that is in no block."""
    cdef Global* output = NULL
    if input.declaration.location != NOT_GIVEN:
        output = <Global*>location_entry(link, input).meaning
    if output == NULL:
        output = find_global(link.linker, link.producer, name_of(input))
    if output != NULL and is_own(output, OUTPUT) and output.block == NULL:
        match_variable(link, output, input)


cdef void match_color(
    const Interface* link, const char* output_name, const char* input_name
) noexcept nogil:
    cdef const Global* output = find_global(link.linker, link.producer, output_name)
    cdef const Global* input = find_global(link.linker, link.consumer, input_name)
    if output == NULL or input == NULL or link.consumer.version >= 440:
        return
    if output.declaration.uses.written and input.declaration.uses.is_used and (
        output.declaration.interpolation != input.declaration.interpolation
    ):
        reject(
            link.linker.job, nowhere(), "%s and %s must have the same interpolation qualifier",
            output_name, input_name,
        )


cdef extern void match_interface(
    Linker* linker, StageLink* producer, StageLink* consumer
) noexcept nogil:
    cdef Interface link = Interface(linker, producer, consumer)
    cdef Global* input
    cdef int i
    publish_locations(&link)
    for i in range(consumer.blocks.count):
        if block_at(&consumer.blocks, i).declaration.storage == INPUT:
            match_block(&link, &block_at(&consumer.blocks, i).declaration)
    for i in range(consumer.globals.count):
        input = global_at(&consumer.globals, i)
        if is_own(input, INPUT) and input.block == NULL:
            match_input(&link, input)
    match_color(&link, "gl_FrontColor", "gl_Color")
    match_color(&link, "gl_BackColor", "gl_Color")
    match_color(&link, "gl_FrontSecondaryColor", "gl_SecondaryColor")
    match_color(&link, "gl_BackSecondaryColor", "gl_SecondaryColor")


cdef extern int keep_output(Job* job, StageLink* stage, int slot) noexcept nogil:
    """Returns the final slot for a provisional one."""
    if stage.output_slots[slot] != DROPPED:
        return stage.output_slots[slot]
    if slot < SLOTS:
        stage.output_slots[slot] = slot
        return slot
    if stage.varying_count == VARYING_COMPONENTS:
        reject(
            job, nowhere(), "the %s shader passes on more than %d components in its outputs",
            stage_name(stage.stage), VARYING_COMPONENTS,
        )
    stage.output_slots[slot] = SLOT_VARYINGS + stage.varying_count
    stage.varying_count += 1
    return stage.output_slots[slot]


cdef bint needs_builtin(const StageLink* consumer, int slot) noexcept nogil:
    """`consumer` may be left out of the program, and then is the fixed fragment stage."""
    if consumer.stage == GEOMETRY_STAGE:
        return consumer.needed.inputs[slot]
    if not consumer.unit_count or decides_clipping(slot) or slot in (SLOT_POINT_SIZE, SLOT_LAYER):
        return True
    if SLOT_BACK_COLOR <= slot < SLOT_BACK_SECONDARY_COLOR + 4:
        slot += SLOT_COLOR - SLOT_BACK_COLOR
    return consumer.needed.inputs[slot]


cdef void connect_variable(const Interface* link, const Global* input) noexcept nogil:
    cdef Job* job = link.linker.job
    cdef const Global* output = input.source
    cdef int source, target, i
    for i in range(slots_of(link.producer, output)):
        source, target = output.first + i, input.first + i
        if not link.consumer.needed.inputs[target]:
            continue
        if link.producer.active.outputs[source]:
            link.consumer.input_slots[target] = keep_output(job, link.producer, source)
        elif not output.declaration.uses.written and link.consumer.version <= 120:
            reject(
                job, nowhere(), "the fragment shader reads `%s', which the %s shader never writes",
                name_of(input), stage_name(link.producer.stage),
            )


cdef void name_slots(Linker* linker, const StageLink* stage, const Global* input) noexcept nogil:
    cdef Pointers leaves = leaves_of_varying(linker.job, input)
    cdef const Leaf* leaf
    cdef const char* name
    cdef int slot, i, j
    for i in range(leaves.count):
        leaf, name = leaf_at(&leaves, i), NULL
        for j in range(scalars_in(leaf.type)):
            slot = stage.input_slots[leaf.offset + j]
            if slot != DROPPED:
                if name == NULL:
                    name = keep_text(linker, leaf.name)
                linker.program.varyings[slot - SLOT_VARYINGS] = VaryingScalar(
                    name, gl_type_of(leaf.type), leaf.type.length, j
                )


cdef extern void connect_stages(
    Linker* linker, StageLink* producer, StageLink* consumer
) noexcept nogil:
    """Keeps the outputs that the consumer needs."""
    cdef Interface link = Interface(linker, producer, consumer)
    cdef const Global* input
    cdef int i
    for i in range(SLOT_VARYINGS):
        if needs_builtin(consumer, i):
            keep_output(linker.job, producer, i)
    for i in range(consumer.globals.count):
        input = global_at(&consumer.globals, i)
        if input.source != NULL:
            connect_variable(&link, input)
            if consumer.stage == FRAGMENT_STAGE:
                name_slots(linker, consumer, input)
        elif is_own(input, INPUT):
            if used_length(consumer.needed.inputs, input.first, slots_of(consumer, input)):
                reject_missing(&link, name_of(input))
