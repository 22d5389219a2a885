"""Uniform blocks, and the layout of their members (OpenGL 3.3, section 2.11.4)."""

from libc.string cimport strcmp, strlen, strncmp

from GL.gl cimport *
from glsl.linked_program cimport LinkedProgram, Resource, Resources, UniformBlock
from pipeline.limits cimport UNIFORM_BUFFER_BINDINGS
from pipeline.shaders cimport FRAGMENT_STAGE, GEOMETRY_STAGE, VERTEX_STAGE
from runtime.memory cimport release
from state.context.context cimport DRAW_STATE, UNIFORM_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport (
    fail_enum, require_enum, require_pointer, require_size, require_value,
)
from state.context.texts cimport give_text, size_of_text
from state.context.values cimport Answer, give
from state.programs.handles cimport Program, find_program
from state.programs.introspection cimport (
    find_resource, linked_or_empty, require_index, size_of_name,
)
from state.programs.programs cimport Executable


cdef extern void get_uniform_indices(
    Context* gl, GLuint program_name, int count, const char* const* names, GLuint* indices
) noexcept nogil:
    """glGetUniformIndices."""
    cdef const Program* program = find_program(gl, program_name)
    cdef int place, element, i
    if (
        program != NULL and require_size(gl, count) and count
        and require_pointer(gl, names) and require_pointer(gl, indices)
    ):
        for i in range(count):
            place = -1
            if names[i] != NULL:
                place = find_resource(&linked_or_empty(program).uniforms, names[i], &element)
            indices[i] = place if place >= 0 and element == 0 else <GLuint>GL_INVALID_INDEX
    release(program)


cdef int uniform_parameter(const Resource* uniform, GLenum name) noexcept nogil:
    if name == GL_UNIFORM_TYPE:
        return uniform.type
    if name == GL_UNIFORM_SIZE:
        return max(uniform.length, 1)
    if name == GL_UNIFORM_NAME_LENGTH:
        return size_of_name(uniform)
    if name == GL_UNIFORM_BLOCK_INDEX:
        return uniform.block
    if name == GL_UNIFORM_OFFSET:
        return uniform.offset
    if name == GL_UNIFORM_ARRAY_STRIDE:
        return uniform.array_stride
    return uniform.matrix_stride if name == GL_UNIFORM_MATRIX_STRIDE else uniform.row_major


cdef void give_uniform_parameters(
    Context* gl, const Resources* uniforms, int count, const GLuint* indices, GLenum name, int* out
) noexcept nogil:
    cdef int i
    for i in range(count):
        if not require_index(gl, indices[i], uniforms.count):
            return
    for i in range(count):
        out[i] = uniform_parameter(&uniforms.items[indices[i]], name)


cdef extern void get_active_uniforms(
    Context* gl, GLuint program_name, int count, const GLuint* indices, GLenum name, int* out
) noexcept nogil:
    """glGetActiveUniformsiv."""
    cdef const Program* program = find_program(gl, program_name)
    if (
        program != NULL and require_size(gl, count)
        and require_enum(gl, GL_UNIFORM_TYPE <= name <= GL_UNIFORM_IS_ROW_MAJOR, "parameter", name)
        and count and require_pointer(gl, indices) and require_pointer(gl, out)
    ):
        give_uniform_parameters(gl, &linked_or_empty(program).uniforms, count, indices, name, out)
    release(program)


cdef GLuint find_block(const LinkedProgram* linked, const char* name) noexcept nogil:
    """The bare name of an array of blocks stands for its first element."""
    cdef size_t length = strlen(name)
    cdef const char* candidate
    cdef int i
    for i in range(linked.block_count):
        candidate = linked.blocks[i].name
        if strncmp(candidate, name, length) == 0 and (
            candidate[length] == 0 or strcmp(candidate + length, "[0]") == 0
        ):
            return i
    return GL_INVALID_INDEX


cdef extern GLuint get_block_index(
    Context* gl, GLuint program_name, const char* name
) noexcept nogil:
    """glGetUniformBlockIndex."""
    cdef const Program* program = find_program(gl, program_name)
    cdef GLuint index = GL_INVALID_INDEX
    if program != NULL and name != NULL:
        index = find_block(linked_or_empty(program), name)
    release(program)
    return index


cdef inline bint require_block(Context* gl, const Program* program, GLuint index) noexcept nogil:
    return program != NULL and require_index(gl, index, linked_or_empty(program).block_count)


cdef extern void get_block_name(
    Context* gl, GLuint program_name, GLuint index, int capacity, int* length, char* out
) noexcept nogil:
    """glGetActiveUniformBlockName."""
    cdef const Program* program = find_program(gl, program_name)
    if require_block(gl, program, index) and require_size(gl, capacity):
        give_text(program.executable.linked.blocks[index].name, capacity, length, out)
    release(program)


cdef void give_block_parameter(
    Context* gl, const Executable* executable, int index, GLenum name, Answer* answer
) noexcept nogil:
    cdef const UniformBlock* block = &executable.linked.blocks[index]
    cdef int i
    if name == GL_UNIFORM_BLOCK_BINDING:
        give(answer, executable.block_bindings[index])
    elif name == GL_UNIFORM_BLOCK_DATA_SIZE:
        give(answer, block.size)
    elif name == GL_UNIFORM_BLOCK_NAME_LENGTH:
        give(answer, size_of_text(block.name))
    elif name == GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS:
        give(answer, block.uniform_count)
    elif name == GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES:
        for i in range(block.uniform_count):
            give(answer, block.first_uniform + i)
    elif name == GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER:
        give(answer, block.stages >> <int>VERTEX_STAGE & 1)
    elif name == GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER:
        give(answer, block.stages >> <int>GEOMETRY_STAGE & 1)
    elif name == GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER:
        give(answer, block.stages >> <int>FRAGMENT_STAGE & 1)
    else:
        fail_enum(gl, "parameter of a uniform block", name)


cdef extern void get_block(
    Context* gl, GLuint program_name, GLuint index, GLenum name, Answer* answer
) noexcept nogil:
    """glGetActiveUniformBlockiv."""
    cdef const Program* program = find_program(gl, program_name)
    if require_block(gl, program, index):
        give_block_parameter(gl, program.executable, index, name, answer)
    release(program)


cdef extern void bind_block(
    Context* gl, GLuint program_name, GLuint index, GLuint binding
) noexcept nogil:
    """glUniformBlockBinding."""
    cdef Program* program = find_program(gl, program_name)
    if require_block(gl, program, index) and require_value(
        gl, binding < UNIFORM_BUFFER_BINDINGS, "there is no binding point %.0f", binding
    ) and program.executable.block_bindings[index] != <int>binding:
        flush_and_mark_dirty(gl, DRAW_STATE | UNIFORM_STATE)
        program.executable.block_bindings[index] = binding
    release(program)
