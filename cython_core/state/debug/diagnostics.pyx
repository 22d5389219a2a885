"""The usual causes of a blank frame that are no GL errors."""

from libc.stdio cimport snprintf

from GL.gl cimport *
from glsl.linked_program cimport LinkedProgram, Resource, UniformBlock, UniformLocation
from pipeline.attributes cimport GENERIC, POSITION
from state.context.context cimport Context
from state.debug.messages cimport debug_message, wants_debug_messages
from state.lists.recording cimport is_executing
from state.objects.objects cimport Array, BufferRange, bytes_in_range, name_of
from state.programs.programs cimport Executable, current_executable


cdef void warn(Context* gl, const char* format, const char* name) noexcept nogil:
    """`format` has room for the name of a variable."""
    cdef char text[256]
    snprintf(text, sizeof(text), format, name)
    debug_message(gl, GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_OTHER, GL_DEBUG_SEVERITY_LOW, text)


cdef bint has_positions(const Context* gl) noexcept nogil:
    cdef const Array* arrays = gl.client.vertex_array.arrays
    return arrays[POSITION].enabled or arrays[GENERIC].enabled


cdef bint was_never_given(const Context* gl, int location) noexcept nogil:
    cdef const float* value = gl.state.current[GENERIC + location]
    if gl.client.vertex_array.arrays[GENERIC + location].enabled:
        return False
    if location == 0 and has_positions(gl):
        return False
    return value[0] == value[1] == value[2] == 0 and value[3] == 1


cdef void check_attributes(Context* gl, const LinkedProgram* linked) noexcept nogil:
    cdef const Resource* attribute
    cdef int i
    for i in range(linked.attributes.count):
        attribute = &linked.attributes.items[i]
        if attribute.location >= 0 and was_never_given(gl, attribute.location):
            warn(
                gl, "the attribute %.64s has no enabled array, so it is (0, 0, 0, 1) at every "
                "vertex: call glEnableVertexAttribArray", attribute.name,
            )


cdef bint is_zero_matrix(const Executable* executable, int location) noexcept nogil:
    cdef const UniformLocation* uniform = &executable.linked.locations[location]
    cdef int i
    for i in range(uniform.columns * uniform.rows):
        if executable.words[uniform.word + i]:
            return False
    return uniform.columns > 1


cdef void check_uniforms(Context* gl, const Executable* executable) noexcept nogil:
    cdef const LinkedProgram* linked = executable.linked
    cdef const Resource* uniform
    cdef int i
    for i in range(linked.uniforms.count):
        uniform = &linked.uniforms.items[i]
        if uniform.location >= 0 and is_zero_matrix(executable, uniform.location):
            warn(
                gl, "the matrix %.64s is all zeros: set it with glUniformMatrix, after "
                "glUseProgram", uniform.name,
            )


cdef void check_blocks(Context* gl, const Executable* executable) noexcept nogil:
    cdef const UniformBlock* block
    cdef const BufferRange* bound
    cdef int i
    for i in range(executable.linked.block_count):
        block = &executable.linked.blocks[i]
        bound = &gl.uniform_buffers[executable.block_bindings[i]]
        if block.stages and bytes_in_range(bound) == 0:
            warn(
                gl, "the uniform block %.64s has no buffer, so it is all zeros: check "
                "glBindBufferBase and glUniformBlockBinding", block.name,
            )


cdef extern void diagnose_draw(Context* gl, bint from_arrays) noexcept nogil:
    cdef const Executable* executable = current_executable(gl)
    if not is_executing(gl) or not wants_debug_messages(gl):
        return
    if gl.state.discards_primitives and not gl.transform_feedback.active:
        warn(gl, "GL_RASTERIZER_DISCARD is enabled, so nothing is drawn%s", "")
    if executable == NULL and gl.core:
        warn(gl, "no program is in use, and the core profile needs one: call glUseProgram%s", "")
    elif executable == NULL and from_arrays and not has_positions(gl):
        warn(
            gl, "no program is in use and GL_VERTEX_ARRAY is disabled, so nothing is drawn: call "
            "glUseProgram or glEnableClientState%s", "",
        )
    if executable != NULL:
        if from_arrays and (name_of(gl.client.vertex_array) or not gl.core):  # or it is an error
            check_attributes(gl, executable.linked)
        check_uniforms(gl, executable)
        check_blocks(gl, executable)
