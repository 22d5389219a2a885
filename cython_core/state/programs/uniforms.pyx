"""Setting and reading the uniforms of the default block (OpenGL 3.3, 2.11.4 and 6.1.11)."""

from libc.stdint cimport uint32_t
from libc.stdio cimport snprintf
from libc.string cimport memcmp, memcpy

from GL.gl cimport *
from glsl.linked_program cimport (
    BOOL_UNIFORM, FLOAT_UNIFORM, NO_UNIFORM, SAMPLER_UNIFORM, UINT_UNIFORM, UNUSED_UNIFORM,
    LinkedProgram, UniformKind, UniformLocation,
)
from pipeline.limits cimport COMBINED_TEXTURE_UNITS
from runtime.memory cimport release
from runtime.numbers cimport FLOAT32, INT32, UINT32, NumberType, read_number
from state.context.context cimport DRAW_STATE, UNIFORM_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport fail, require, require_pointer, require_size
from state.context.values cimport Answer, give
from state.programs.handles cimport Program, find_program, require_linked
from state.programs.programs cimport Executable, current_executable


cdef inline bint takes_type(UniformKind kind, NumberType type) noexcept nogil:
    if kind == FLOAT_UNIFORM:
        return type == FLOAT32
    return kind == BOOL_UNIFORM or type == (UINT32 if kind == UINT_UNIFORM else INT32)


cdef void fail_for_type(
    Context* gl, const LinkedProgram* linked, const UniformLocation* uniform
) noexcept nogil:
    cdef const char* name = linked.uniforms.items[uniform.uniform].name
    cdef const char* suffix = "i"
    cdef char command[16]
    cdef char cause[128]
    if uniform.kind == FLOAT_UNIFORM:
        suffix = "f"
    elif uniform.kind == UINT_UNIFORM:
        suffix = "ui"
    if uniform.columns == 1:
        snprintf(command, sizeof(command), "%d%s", uniform.rows, suffix)
    elif uniform.columns == uniform.rows:
        snprintf(command, sizeof(command), "Matrix%dfv", uniform.rows)
    else:
        snprintf(command, sizeof(command), "Matrix%dx%dfv", uniform.columns, uniform.rows)
    snprintf(cause, sizeof(cause), "the uniform %.64s is set with glUniform%s", name, command)
    fail(gl, GL_INVALID_OPERATION, cause, 0)


cdef inline const UniformLocation* find_location(
    Context* gl, const LinkedProgram* linked, int location
) noexcept nogil:
    if 0 <= location < linked.location_count and linked.locations[location].kind != NO_UNIFORM:
        return &linked.locations[location]
    fail(gl, GL_INVALID_OPERATION, "the program has no uniform at location %.0f", location)
    return NULL


cdef inline uint32_t word_of(const void* values, int i) noexcept nogil:
    cdef uint32_t word
    memcpy(&word, <const char*>values + i * sizeof(word), sizeof(word))
    return word


cdef bint require_texture_units(Context* gl, const void* values, int count) noexcept nogil:
    cdef int i
    for i in range(count):
        if word_of(values, i) >= COMBINED_TEXTURE_UNITS:
            fail(gl, GL_INVALID_VALUE, "there is no texture unit %.0f", <int>word_of(values, i))
            return False
    return True


cdef inline void store_words(
    Context* gl, int first, const void* values, int count, int parts
) noexcept nogil:
    cdef Executable* executable = current_executable(gl)
    if memcmp(executable.words + first, values, count * sizeof(uint32_t)) != 0:
        flush_and_mark_dirty(gl, parts)
        memcpy(executable.words + first, values, count * sizeof(uint32_t))
        executable.version += 1


cdef void store_booleans(
    Context* gl, int first, const void* values, int count, NumberType type
) noexcept nogil:
    cdef uint32_t truth
    cdef int ignored_bits = type == FLOAT32, i  # the sign, as -0.0 is false too
    for i in range(count):
        truth = <uint32_t>(word_of(values, i) << ignored_bits) != 0
        store_words(gl, first + i, &truth, 1, UNIFORM_STATE)


cdef void store_transposed(
    Context* gl, const UniformLocation* uniform, const void* values, int count
) noexcept nogil:
    cdef uint32_t matrix[16]
    cdef int columns = uniform.columns, rows = uniform.rows, size = columns * rows
    cdef int element, column, row
    for element in range(count):
        for column in range(columns):
            for row in range(rows):
                matrix[column * rows + row] = word_of(
                    values, element * size + row * columns + column
                )
        store_words(gl, uniform.word + element * size, matrix, size, UNIFORM_STATE)


cdef extern void set_uniform(
    Context* gl, int location, int count, NumberType type, int columns, int rows, bint transposed,
    const void* values,
) noexcept nogil:
    """glUniform*, glUniformMatrix*. It moves bits, so any floating-point mode will do."""
    cdef const Executable* executable = current_executable(gl)
    if not (
        require(gl, executable != NULL, "no program is in use") and require_size(gl, count)
    ) or location == -1:
        return
    cdef const UniformLocation* uniform = find_location(gl, executable.linked, location)
    if uniform == NULL or uniform.kind == UNUSED_UNIFORM:
        return
    if uniform.columns != columns or uniform.rows != rows or not takes_type(uniform.kind, type):
        fail_for_type(gl, executable.linked, uniform)
        return
    if count == 0 or not (
        require(gl, count == 1 or uniform.is_array, "the count is above 1 for a single uniform")
        and require_pointer(gl, values)
    ):
        return
    count = min(count, uniform.remaining)
    if uniform.kind == SAMPLER_UNIFORM:
        if require_texture_units(gl, values, count):
            store_words(gl, uniform.word, values, count, DRAW_STATE | UNIFORM_STATE)
    elif uniform.kind == BOOL_UNIFORM:
        store_booleans(gl, uniform.word, values, count * rows, type)
    elif transposed:
        store_transposed(gl, uniform, values, count)
    else:
        store_words(gl, uniform.word, values, count * columns * rows, UNIFORM_STATE)


cdef extern void get_uniform(Context* gl, GLuint name, int location, Answer* answer) noexcept nogil:
    """glGetUniform*."""
    cdef const Program* program = find_program(gl, name)
    cdef const UniformLocation* uniform = NULL
    cdef NumberType type = INT32
    cdef int i
    if require_linked(gl, program):
        uniform = find_location(gl, program.executable.linked, location)
    if uniform != NULL and require(gl, uniform.kind != UNUSED_UNIFORM, "the uniform is not active"):
        if uniform.kind in (FLOAT_UNIFORM, UINT_UNIFORM):
            type = FLOAT32 if uniform.kind == FLOAT_UNIFORM else UINT32
        for i in range(uniform.columns * uniform.rows):
            give(answer, read_number(program.executable.words + uniform.word + i, type))
    release(program)
