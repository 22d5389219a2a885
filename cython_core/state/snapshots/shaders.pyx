"""The program in use, as the pipeline takes it."""

from libc.stdint cimport uint32_t
from libc.string cimport memcmp, memset

from glsl.linked_program cimport LinkedProgram, LinkedStage, SamplerUse
from pipeline.draw cimport VertexProgram
from pipeline.mesh cimport Topology
from pipeline.shaders cimport GEOMETRY_STAGE, STAGES, VERTEX_STAGE, ShaderResources, UniformBuffer
from runtime.memory cimport give_back, take
from schedule.queue cimport keep_until_drawn
from state.context.context cimport Context
from state.objects.objects cimport BufferRange, bytes_in_range
from state.programs.builtin_uniforms cimport fill_state_uniforms
from state.programs.programs cimport Executable, current_executable
from state.snapshots.drawing cimport copy_to_queue
from state.textures.bindings cimport bind_for_shader


cdef const void** bind_textures(
    Context* gl, const Executable* executable, const LinkedStage* stage
) noexcept nogil:
    cdef const void** textures = <const void**>take(
        &gl.queue.arena, stage.sampler_count * sizeof(void*)
    )
    cdef const SamplerUse* use
    cdef int i
    for i in range(stage.sampler_count if textures != NULL else 0):
        use = &stage.samplers[i]
        textures[i] = bind_for_shader(
            gl, executable.words[use.unit_word], use, &gl.snapshot.has_incomplete_texture
        )
    return textures


cdef void bind_buffers(
    Context* gl, const Executable* executable, const LinkedStage* stage, UniformBuffer* buffers
) noexcept nogil:
    cdef const BufferRange* bound
    cdef int i
    for i in range(stage.block_count):
        bound = &gl.uniform_buffers[executable.block_bindings[stage.blocks[i]]]
        buffers[i] = UniformBuffer(NULL, bytes_in_range(bound))
        if buffers[i].size:
            buffers[i].data = bound.buffer.storage + bound.offset
            keep_until_drawn(&gl.queue, bound.buffer.storage)


cdef UniformBuffer default_block(Context* gl, const Executable* executable) noexcept nogil:
    """It is copied only if a shader will read it later, or built-in state must go in."""
    cdef const LinkedProgram* linked = executable.linked
    cdef UniformBuffer block = UniformBuffer(<char*>executable.words, 4 * linked.word_count)
    cdef bint needs_copy = linked.state_uniform_count > 0
    cdef int stage
    for stage in range(<int>STAGES):
        if linked.stages[stage].code != NULL:
            needs_copy |= linked.stages[stage].code.indexes_default_block
    if needs_copy:
        block.data = <char*>copy_to_queue(gl, block.data, block.size)
    if linked.state_uniform_count and block.data != NULL:
        fill_state_uniforms(gl, linked, <uint32_t*>block.data)
    return block


cdef const ShaderResources* with_scalars(
    Context* gl, ShaderResources* resources, const ShaderResources* earlier
) noexcept nogil:
    """A lasting copy; or `earlier`, if that is not NULL and would give the same results."""
    cdef size_t size = 4 * resources.code.scalar_count
    cdef uint32_t* scalars = <uint32_t*>take(&gl.queue.arena, size)
    if gl.queue.arena.failed:
        return NULL
    gl.queue.pipeline.compute_scalars(resources, scalars)
    if earlier != NULL and not resources.code.indexes_default_block and (
        memcmp(scalars, earlier.scalars, size) == 0
    ):
        give_back(&gl.queue.arena, scalars)
        return earlier
    resources.scalars = scalars
    gl.queue.register_count = max(
        gl.queue.register_count, resources.code.register_count, resources.code.output_count
    )
    return <ShaderResources*>copy_to_queue(gl, resources, sizeof(ShaderResources))


cdef void snapshot_vertex_program(Context* gl, const LinkedProgram* linked) noexcept nogil:
    cdef const ShaderResources** shaders = gl.snapshot.shaders
    cdef VertexProgram program = VertexProgram(
        shaders[<int>VERTEX_STAGE], NULL, shaders[<int>GEOMETRY_STAGE],
        <Topology>linked.output_primitive, linked.max_vertices,
    )
    if program.vertex != NULL:
        gl.snapshot.program = <VertexProgram*>copy_to_queue(gl, &program, sizeof(program))


cdef extern void snapshot_shaders(Context* gl) noexcept nogil:
    cdef const Executable* executable = current_executable(gl)
    cdef const LinkedStage* stage
    cdef ShaderResources resources
    cdef int i
    memset(gl.snapshot.shaders, 0, sizeof(gl.snapshot.shaders))
    gl.snapshot.program = NULL
    if executable == NULL:
        return
    keep_until_drawn(&gl.queue, executable.linked)
    resources.buffers[0] = default_block(gl, executable)
    for i in range(<int>STAGES):
        stage = &executable.linked.stages[i]
        if stage.code != NULL:
            resources.code, resources.textures = stage.code, bind_textures(gl, executable, stage)
            bind_buffers(gl, executable, stage, &resources.buffers[1])
            gl.snapshot.shaders[i] = with_scalars(gl, &resources, NULL)
    snapshot_vertex_program(gl, executable.linked)


cdef extern void snapshot_uniforms(Context* gl) noexcept nogil:
    cdef const Executable* executable = current_executable(gl)
    cdef const ShaderResources** shaders = gl.snapshot.shaders
    cdef UniformBuffer block = default_block(gl, executable)
    cdef const LinkedStage* stage
    cdef ShaderResources resources
    cdef bint has_same_buffers
    cdef int i
    for i in range(<int>STAGES):
        if shaders[i] != NULL:
            resources = shaders[i][0]
            resources.buffers[0] = block
            stage = &executable.linked.stages[i]
            bind_buffers(gl, executable, stage, &resources.buffers[1])
            has_same_buffers = memcmp(
                &resources.buffers[1], &shaders[i].buffers[1],
                stage.block_count * sizeof(UniformBuffer),
            ) == 0
            shaders[i] = with_scalars(gl, &resources, shaders[i] if has_same_buffers else NULL)
    snapshot_vertex_program(gl, executable.linked)


cdef extern void add_position_shader(Context* gl) noexcept nogil:
    cdef const Executable* executable = current_executable(gl)
    cdef VertexProgram program = gl.snapshot.program[0]
    cdef ShaderResources resources = program.vertex[0]
    if program.position == NULL and executable.linked.position_code != NULL:
        resources.code = executable.linked.position_code
        resources.buffers[0] = default_block(gl, executable)
        program.position = with_scalars(gl, &resources, NULL)
        gl.snapshot.program = <VertexProgram*>copy_to_queue(gl, &program, sizeof(program))
