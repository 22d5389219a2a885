"""The steps of a link, in order."""

from glsl.compiler cimport Compilation, LinkRequest
from glsl.language.job cimport Job, allocate, new_product, nowhere, reject, run_job
from glsl.linked_program cimport LinkedProgram
from glsl.linker.building cimport build_stage
from glsl.linker.code cimport dropped_slots, generate_stage
from glsl.linker.feedback cimport link_feedback
from glsl.linker.globals cimport settle_lengths
from glsl.linker.locations cimport link_attributes, link_fragment_outputs
from glsl.linker.resources cimport keep_resources
from glsl.linker.stages cimport gather_shaders, merge_stage
from glsl.linker.state cimport Linker, StageLink, last_vertex_stage
from glsl.linker.uniform_blocks cimport lay_out_uniform_blocks, link_uniform_blocks
from glsl.linker.uniforms cimport lay_out_default_block, link_default_block
from glsl.linker.varyings cimport connect_stages, match_interface
from glsl.lowering.memory cimport check_ir
from glsl.passes.optimize cimport find_usage
from pipeline.shaders cimport FRAGMENT_STAGE, SLOTS, STAGES, VERTEX_STAGE
from runtime.memory cimport free_arena, release


cdef void merge_shaders(Linker* linker) noexcept nogil:
    cdef StageLink* producer = NULL
    cdef StageLink* stage
    cdef int i
    gather_shaders(linker)
    for i in range(<int>STAGES):
        stage = &linker.stages[i]
        if stage.unit_count:
            merge_stage(linker, stage)
            if producer != NULL:
                match_interface(linker, producer, stage)
            producer = stage
    settle_lengths(linker.job, &linker.uniforms)


cdef void start_slots(Job* job, StageLink* stage) noexcept nogil:
    """Built-in inputs keep their slots. All else is dropped until something needs it."""
    cdef int i
    stage.input_slots, stage.output_slots = dropped_slots(job, stage), dropped_slots(job, stage)
    for i in range(SLOTS):
        stage.input_slots[i] = i


cdef void assign_slots(Linker* linker) noexcept nogil:
    """From the last stage to the first, since each needs only what the next one reads."""
    cdef StageLink* consumer = &linker.stages[<int>FRAGMENT_STAGE]
    cdef StageLink* stage
    cdef int i
    for i in range(<int>STAGES - 1, -1, -1):
        stage = &linker.stages[i]
        if stage.unit_count:
            start_slots(linker.job, stage)
        if stage == last_vertex_stage(linker):
            link_feedback(linker)
        if not stage.unit_count:
            continue
        if stage.stage == FRAGMENT_STAGE:
            link_fragment_outputs(linker, stage)
        else:
            connect_stages(linker, stage, consumer)
        if stage.stage == VERTEX_STAGE:
            link_attributes(linker, stage)
        find_usage(stage.ir, stage.output_slots, &stage.needed)
        check_ir(linker.job, stage.ir)
        consumer = stage


cdef void finalize_program(void* block) noexcept nogil:
    cdef LinkedProgram* program = <LinkedProgram*>block
    cdef int i
    for i in range(<int>STAGES):
        release(program.stages[i].code)
    release(program.position_code)
    free_arena(&program.arena)


cdef void link_shaders(Job* job) noexcept nogil:
    cdef Linker* linker = <Linker*>allocate(job, sizeof(Linker))
    cdef int i
    linker.job, linker.request = job, <LinkRequest*>job.request
    linker.program = <LinkedProgram*>new_product(job, sizeof(LinkedProgram), finalize_program)
    if linker.request.shader_count == 0 and linker.request.core_context:
        reject(linker.job, nowhere(), "no shader is attached to the program")
    merge_shaders(linker)
    lay_out_default_block(linker)
    lay_out_uniform_blocks(linker)
    for i in range(<int>STAGES):
        if linker.stages[i].unit_count:
            build_stage(linker, &linker.stages[i])
    assign_slots(linker)
    link_default_block(linker)
    link_uniform_blocks(linker)
    linker.program.uniforms = keep_resources(linker, &linker.uniform_resources)
    for i in range(<int>STAGES):
        if linker.stages[i].unit_count:
            generate_stage(linker, &linker.stages[i])


cdef extern Compilation link_glsl(const LinkRequest* request) noexcept nogil:
    return run_job(link_shaders, request)
