"""Generating each stage's code, with the final numbers of its slots, samplers and buffers."""

from libc.stdint cimport uint8_t
from libc.string cimport memset

from glsl.codegen.generate cimport Linkage, generate_code
from glsl.language.dialect cimport stage_name
from glsl.language.job cimport Job, allocate, nowhere, reject, warn_at
from glsl.language.syntax cimport INPUT, Variable, interpolation_of
from glsl.linked_program cimport LinkedProgram, LinkedStage
from glsl.linker.state cimport Global, Linker, StageLink, global_at, last_vertex_stage, slots_of
from glsl.linker.varyings cimport decides_clipping
from glsl.lowering.memory cimport check_ir
from glsl.passes.optimize cimport DROPPED
from pipeline.limits cimport GEOMETRY_OUTPUT_COMPONENTS, STAGE_TEXTURES, STAGE_UNIFORM_BLOCKS
from pipeline.shaders cimport (
    FRAGMENT_STAGE, GEOMETRY_STAGE, SLOT_ATTRIBUTES, SLOT_COLOR, SLOT_SECONDARY_COLOR,
    SLOT_VARYINGS, VERTEX_STAGE, Interpolation, ShaderCode, Stage,
)


cdef extern int* dropped_slots(Job* job, const StageLink* stage) noexcept nogil:
    """DROPPED for each provisional slot."""
    cdef int* slots = <int*>allocate(job, stage.slot_count * sizeof(int))
    cdef int i
    for i in range(stage.slot_count):
        slots[i] = DROPPED
    return slots


cdef void reject_excess(Job* job, Stage stage, int limit, const char* things) noexcept nogil:
    reject(job, nowhere(), "the %s shader uses more than %d %s", stage_name(stage), limit, things)


cdef const int* number_samplers(Linker* linker, const StageLink* stage) noexcept nogil:
    cdef LinkedStage* linked = &linker.program.stages[<int>stage.stage]
    cdef int* numbers = <int*>allocate(linker.job, linker.sampler_count * sizeof(int))
    cdef int i
    for i in range(linker.sampler_count):
        if stage.needed.samplers[i]:
            if linked.sampler_count == STAGE_TEXTURES:
                reject_excess(linker.job, stage.stage, STAGE_TEXTURES, "samplers")
            numbers[i] = linked.sampler_count
            linker.samplers[i].reads_red = linker.samplers[i].shadow and stage.version >= 130
            linked.samplers[linked.sampler_count] = linker.samplers[i]
            linked.sampler_count += 1
    return numbers


cdef const int* number_buffers(Linker* linker, const StageLink* stage) noexcept nogil:
    cdef LinkedStage* linked = &linker.program.stages[<int>stage.stage]
    cdef int* numbers = <int*>allocate(linker.job, linker.buffer_count * sizeof(int))
    cdef int i
    for i in range(1, linker.buffer_count):
        if stage.active.buffers[i]:
            if linked.block_count == STAGE_UNIFORM_BLOCKS:
                reject_excess(linker.job, stage.stage, STAGE_UNIFORM_BLOCKS, "uniform blocks")
            linked.blocks[linked.block_count] = linker.block_of_buffer[i]
            linked.block_count += 1
            numbers[i] = linked.block_count
    return numbers


cdef void describe_interpolation(Job* job, const StageLink* stage, Linkage* linkage) noexcept nogil:
    cdef uint8_t* interpolations = <uint8_t*>allocate(job, stage.slot_count)
    cdef uint8_t* centroids = <uint8_t*>allocate(job, stage.slot_count)
    cdef const Global* input
    cdef const Variable* variable
    cdef Interpolation interpolation
    cdef int i
    for i in range(stage.globals.count):
        input = global_at(&stage.globals, i)
        variable = &input.declaration
        if variable.storage == INPUT:
            interpolation = interpolation_of(variable)
            if input.first in (SLOT_COLOR, SLOT_SECONDARY_COLOR):
                interpolation = variable.interpolation
            memset(interpolations + input.first, interpolation, slots_of(stage, input))
            memset(centroids + input.first, variable.centroid, slots_of(stage, input))
    linkage.interpolations, linkage.centroids = interpolations, centroids


cdef void finish_vertex_stage(
    Linker* linker, const StageLink* stage, Linkage linkage
) noexcept nogil:
    cdef LinkedProgram* program = linker.program
    cdef const ShaderCode* code = program.stages[<int>VERTEX_STAGE].code
    cdef int* slots = dropped_slots(linker.job, stage)
    cdef int i
    for i in range(code.input_count):
        if code.inputs[i].slot >= SLOT_ATTRIBUTES:
            program.attributes_read |= 1U << (code.inputs[i].slot - SLOT_ATTRIBUTES) // 4
    if stage != last_vertex_stage(linker):
        return
    for i in range(SLOT_VARYINGS):
        if decides_clipping(i):
            slots[i] = i
    linkage.output_slots = slots
    program.position_code = generate_code(stage.ir, &linkage)
    check_ir(linker.job, stage.ir)


cdef extern void generate_stage(Linker* linker, const StageLink* stage) noexcept nogil:
    cdef Linkage linkage = Linkage(
        stage.input_slots, stage.output_slots, number_samplers(linker, stage),
        number_buffers(linker, stage), NULL, NULL,
    )
    if stage.stage == FRAGMENT_STAGE:
        describe_interpolation(linker.job, stage, &linkage)
    cdef const ShaderCode* code = generate_code(stage.ir, &linkage)
    linker.program.stages[<int>stage.stage].code = code
    check_ir(linker.job, stage.ir)
    if stage.stage == VERTEX_STAGE:
        finish_vertex_stage(linker, stage, linkage)
    elif stage.stage == GEOMETRY_STAGE and (
        code.output_count * linker.program.max_vertices > GEOMETRY_OUTPUT_COMPONENTS
    ):
        warn_at(
            linker.job, nowhere(), "the geometry shader may emit %d vertices of %d components, and "
            "other drivers allow %d in all", linker.program.max_vertices, code.output_count,
            GEOMETRY_OUTPUT_COMPONENTS,
        )
