"""Building a stage's IR: the places of its globals, their initializers, and then main."""

from libc.stdint cimport UINT32_MAX, uint32_t
from libc.string cimport memset

from glsl.ir.builder cimport binary, float_constant, load_input, new_shader_ir
from glsl.ir.operations cimport OP_SUBTRACT
from glsl.ir.program cimport ZERO, SamplerChoice, ShaderIR, Value
from glsl.language.dialect cimport stage_name
from glsl.language.job cimport Job, allocate, append_pointer, nowhere, reject
from glsl.language.limits cimport MAX_TYPE_SCALARS
from glsl.language.syntax cimport (
    GLOBAL, INPUT, ORIGIN_UPPER_LEFT, OUTPUT, PIXEL_CENTER_INTEGER, Variable, layout_of,
)
from glsl.language.types cimport (
    UINT, Type, array_of, element_scalars, is_basic, scalar_type, scalars_in,
)
from glsl.linker.state cimport Global, Linker, StageLink, copies_of, global_at, slots_of
from glsl.lowering.calls cimport inline_function, store_exports
from glsl.lowering.memory cimport check_ir, new_values, one_value
from glsl.lowering.places cimport (
    load_place, place_constant, place_in_variable, place_values, start_place, store_place,
)
from glsl.lowering.state cimport IN_BUFFER, Export, Lowering, Place
from glsl.lowering.statements cimport lower_statements
from glsl.passes.optimize cimport find_usage, optimize_shader
from pipeline.shaders cimport (
    GEOMETRY_STAGE, SLOT_CLIP_DISTANCES, SLOT_DEPTH, SLOT_FRAMEBUFFER_HEIGHT, SLOT_POSITION, SLOTS,
)


cdef void number_slots(Job* job, StageLink* stage) noexcept nogil:
    cdef Global* variable
    cdef int i
    stage.slot_count = SLOTS
    for i in range(stage.globals.count):
        variable = global_at(&stage.globals, i)
        if variable.declaration.storage == GLOBAL:
            continue
        if variable.declaration.builtin != NULL:
            variable.first = variable.declaration.builtin.slot
            continue
        variable.first = stage.slot_count
        stage.slot_count += slots_of(stage, variable)
        if stage.slot_count > MAX_TYPE_SCALARS:
            reject(
                job, nowhere(), "the %s shader's inputs and outputs have more than %d scalars",
                stage_name(stage.stage), MAX_TYPE_SCALARS,
            )


cdef void place_uniform(Global* uniform) noexcept nogil:
    cdef Place* place = &uniform.place
    start_place(place, IN_BUFFER, uniform.declaration.type, 0)
    place.offset, place.sampler = uniform.first, SamplerChoice(uniform.first_sampler, 1, ZERO)
    if uniform.block != NULL:
        place.holder, place.layout = uniform.block.first_buffer, layout_of(&uniform.declaration)


cdef void place_copies(Lowering* l, Global* variable, const Value* values) noexcept nogil:
    """In one variable of the IR, even if it is a member of an array of blocks."""
    cdef Type type = variable.declaration.type
    cdef Type all_scalars = array_of(scalar_type(UINT), copies_of(variable) * scalars_in(type))
    place_in_variable(l, &variable.place, all_scalars, values)
    variable.place.type, variable.place.block_length = type, copies_of(variable)


cdef void follow_conventions(ShaderIR* ir, int conventions, Value* coordinates) noexcept nogil:
    cdef int i
    if conventions & ORIGIN_UPPER_LEFT:
        coordinates[1] = binary(
            ir, OP_SUBTRACT, load_input(ir, SLOT_FRAMEBUFFER_HEIGHT, 0), coordinates[1]
        )
    if conventions & PIXEL_CENTER_INTEGER:
        for i in range(2):
            coordinates[i] = binary(ir, OP_SUBTRACT, coordinates[i], float_constant(ir, 0.5))


cdef void place_input(Lowering* l, const StageLink* stage, Global* input) noexcept nogil:
    cdef Type type = input.declaration.type
    cdef int count = copies_of(input) * scalars_in(type), slots = slots_of(stage, input), i
    cdef Value* values = new_values(l, count)
    for i in range(count):
        values[i] = load_input(l.ir, input.first + i % slots, i // slots)
    if input.first == SLOT_POSITION:
        follow_conventions(l.ir, stage.coordinate_conventions, values)
    if is_basic(type) and input.block == NULL:
        place_values(&input.place, type, values)
    else:
        place_copies(l, input, values)
    input.place.is_private = True


cdef void place_output(Lowering* l, Global* output) noexcept nogil:
    """Only the elements that the source writes become outputs of the stage."""
    cdef Type type = output.declaration.type
    cdef int size = element_scalars(type), length = max(type.length, 1), i
    cdef Export* export
    place_copies(l, output, NULL)
    if output.first == SLOT_DEPTH:  # for the paths that do not write it
        store_place(l, &output.place, one_value(l, load_input(l.ir, SLOT_POSITION + 2, 0)))
    cdef uint32_t written = output.declaration.uses.written
    if written and output.first == SLOT_CLIP_DISTANCES:
        written = UINT32_MAX
    for i in range(copies_of(output) * length):
        if written >> i % length % 32 & 1:
            export = <Export*>allocate(l.job, sizeof(Export))
            export[0] = Export(output.place.holder, i * size, size, output.first + i * size)
            append_pointer(l.job, &l.exports, export)


cdef void place_global(Lowering* l, const StageLink* stage, Global* variable) noexcept nogil:
    cdef const Variable* declaration = &variable.declaration
    cdef const Value* values = NULL
    if declaration.storage == INPUT:
        place_input(l, stage, variable)
    elif declaration.storage == OUTPUT:
        place_output(l, variable)
    elif declaration.value != NULL and not declaration.uses.written:
        place_constant(l, &variable.place, declaration, declaration.uses.is_indexed_at_run_time)
    else:
        if declaration.value != NULL:
            place_constant(l, &variable.place, declaration, False)
            values = load_place(l, &variable.place)
        place_in_variable(l, &variable.place, declaration.type, values)


cdef extern void build_stage(Linker* linker, StageLink* stage) noexcept nogil:
    """Leaves its IR optimised, and finds what is active."""
    cdef Job* job = linker.job
    cdef Lowering l
    cdef int i
    number_slots(job, stage)
    stage.ir = new_shader_ir(&job.scratch, stage.stage)
    check_ir(job, stage.ir)
    stage.ir.slot_count, stage.ir.sampler_count = stage.slot_count, linker.sampler_count
    stage.ir.buffer_count = linker.buffer_count
    stage.ir.default_block_size = 4 * linker.program.word_count
    memset(&l, 0, sizeof(l))
    l.job, l.ir, job.lowered_scalars = job, stage.ir, 0
    for i in range(linker.uniforms.count):
        place_uniform(global_at(&linker.uniforms, i))
    for i in range(stage.globals.count):
        if global_at(&stage.globals, i).declaration.uses.is_used:
            place_global(&l, stage, global_at(&stage.globals, i))
    for i in range(stage.unit_count):
        l.frame.unit = &stage.units[i]
        lower_statements(&l, stage.units[i].shader.initializers.first)
    inline_function(&l, stage.main)
    if stage.stage != GEOMETRY_STAGE:
        store_exports(&l)
    if optimize_shader(stage.ir):
        find_usage(stage.ir, NULL, &stage.active)
    check_ir(job, stage.ir)
