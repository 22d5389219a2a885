"""Shader variables as JSON. A vector is an array, and a matrix an array of its columns."""

from libc.stdint cimport uint32_t
from libc.stdio cimport snprintf
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, memset, strcmp, strncmp

from GL.gl cimport *
from glsl.linked_program cimport LinkedProgram, Resource, StateUniform, UniformBlock, VaryingScalar
from glsl.state_uniforms cimport STATE_MODELVIEW, STATE_MODELVIEW_PROJECTION, STATE_PROJECTION
from pipeline.limits cimport CLIP_PLANES, DRAW_BUFFERS, TEXTURE_UNITS, VARYING_COMPONENTS
from pipeline.pixel_watch cimport SlotValues
from pipeline.shaders cimport (
    SLOT_CLIP_DISTANCES, SLOT_COLOR, SLOT_DEPTH, SLOT_DRAW_BUFFERS, SLOT_FOG_COORDINATE,
    SLOT_FRONT_FACING, SLOT_POINT_COORDINATES, SLOT_POSITION, SLOT_PRIMITIVE_ID, SLOT_SECOND_SOURCE,
    SLOT_SECONDARY_COLOR, SLOT_TEXTURE_COORDINATES, SLOT_VARYINGS, SLOTS,
)
from runtime.numbers cimport Number
from state.context.context cimport Context
from state.debug.json cimport (
    Json, close_array, close_object, open_array, open_object, write_boolean, write_float,
    write_integer, write_literal,
)
from state.objects.objects cimport BufferRange, bytes_in_range
from state.programs.builtin_uniforms cimport fill_state_uniforms
from state.programs.programs cimport Executable, current_executable
from state.programs.variable_types cimport TypeShape, shape_of_type


cdef struct Variable:
    # Where a variable's scalars lie among some words.
    TypeShape shape
    int length  # 0 unless it is an array
    const char* data
    size_t words
    const bint* is_present  # for each word; NULL if all are
    size_t first, element_step, column_step, row_step


cdef Variable packed_variable(GLenum type, int length, size_t first) noexcept nogil:
    cdef TypeShape shape = shape_of_type(type)
    return Variable(shape, length, NULL, 0, NULL, first, shape.columns * shape.rows, shape.rows, 1)


cdef void write_scalar(
    Json* json, const char* key, const Variable* variable, size_t word
) noexcept nogil:
    cdef Number number
    if word >= variable.words or variable.is_present != NULL and not variable.is_present[word]:
        write_literal(json, key, "null")
        return
    memcpy(&number, variable.data + 4 * word, 4)
    if variable.shape.scalar == GL_FLOAT:
        write_float(json, key, number.float32)
    elif variable.shape.scalar == GL_BOOL:
        write_boolean(json, key, number.uint32 != 0)
    elif variable.shape.scalar == GL_INT:
        write_integer(json, key, number.int32)
    else:
        write_integer(json, key, number.uint32)


cdef void write_nested(
    Json* json, const char* key, const Variable* variable, size_t word, int level
) noexcept nogil:
    """The levels are elements, columns, rows and scalars."""
    cdef int[3] counts = [variable.length, variable.shape.columns, variable.shape.rows]
    cdef size_t[3] steps = [variable.element_step, variable.column_step, variable.row_step]
    cdef int i
    if level == 3:
        write_scalar(json, key, variable, word)
    elif counts[level] <= (level > 0):
        write_nested(json, key, variable, word, level + 1)
    else:
        open_array(json, key)
        for i in range(counts[level]):
            write_nested(json, NULL, variable, word + i * steps[level], level + 1)
        close_array(json)


cdef inline void write_variable(Json* json, const char* name, Variable variable) noexcept nogil:
    write_nested(json, name, &variable, variable.first, 0)


cdef Variable block_member(Context* gl, const Resource* uniform, int block) noexcept nogil:
    cdef const BufferRange* bound = &gl.uniform_buffers[
        current_executable(gl).block_bindings[block]
    ]
    cdef Variable variable = packed_variable(uniform.type, uniform.length, uniform.offset // 4)
    variable.words, variable.element_step = bytes_in_range(bound) // 4, uniform.array_stride // 4
    variable.data = bound.buffer.storage + bound.offset if variable.words else NULL
    variable.column_step = uniform.matrix_stride // 4
    if uniform.row_major:
        variable.row_step, variable.column_step = variable.column_step, variable.row_step
    return variable


cdef void write_blocks(Context* gl, Json* json, const LinkedProgram* linked) noexcept nogil:
    cdef const UniformBlock* block
    cdef const Resource* uniform
    cdef int number, i
    for number in range(linked.block_count):
        block = &linked.blocks[number]
        open_object(json, block.name)
        for i in range(block.uniform_count):
            uniform = &linked.uniforms.items[block.first_uniform + i]
            write_variable(json, uniform.name, block_member(gl, uniform, number))
        close_object(json)


cdef void write_transforms(Json* json, const LinkedProgram* linked, Variable block) noexcept nogil:
    """The built-in matrices that place a vertex."""
    cdef const StateUniform* uniform
    cdef const char* name
    cdef int i
    for i in range(linked.state_uniform_count):
        uniform = &linked.state_uniforms[i]
        if uniform.state == STATE_MODELVIEW:
            name = "gl_ModelViewMatrix"
        elif uniform.state == STATE_PROJECTION:
            name = "gl_ProjectionMatrix"
        elif uniform.state == STATE_MODELVIEW_PROJECTION:
            name = "gl_ModelViewProjectionMatrix"
        else:
            continue
        write_variable(json, name, within(block, packed_variable(GL_FLOAT_MAT4, 0, uniform.word)))


cdef inline Variable within(Variable memory, Variable variable) noexcept nogil:
    variable.data, variable.words = memory.data, memory.words
    return variable


cdef extern void write_uniforms(Context* gl, Json* json, const char* key) noexcept nogil:
    cdef const Executable* executable = current_executable(gl)
    cdef const LinkedProgram* linked = executable.linked
    cdef const Resource* uniform
    cdef uint32_t* words = <uint32_t*>malloc(4 * linked.word_count + 1)
    cdef Variable block
    cdef int i
    if words == NULL:
        json.failed = True
        return
    block.data = <char*>memcpy(words, executable.words, 4 * linked.word_count)
    block.words = linked.word_count
    fill_state_uniforms(gl, linked, words)
    open_object(json, key)
    for i in range(linked.uniforms.count):
        uniform = &linked.uniforms.items[i]
        if uniform.location >= 0:
            write_variable(json, uniform.name, within(block, packed_variable(
                uniform.type, uniform.length, linked.locations[uniform.location].word
            )))
    write_transforms(json, linked, block)
    write_blocks(gl, json, linked)
    close_object(json)
    free(words)


cdef void write_if_present(
    Json* json, const char* name, Variable variable, const SlotValues* values
) noexcept nogil:
    """The compiler removes the scalars that a shader does not use."""
    cdef size_t end = variable.first + max(variable.length, 1) * variable.element_step, slot
    variable.data, variable.words = <char*>values.words, SLOTS
    variable.is_present = values.is_present
    for slot in range(variable.first, min(end, variable.words)):
        if values.is_present[slot]:
            write_variable(json, name, variable)
            return


cdef void write_builtin(
    Json* json, const char* name, GLenum type, int slot, const SlotValues* values
) noexcept nogil:
    write_if_present(json, name, packed_variable(type, 0, slot), values)


cdef void write_builtin_array(
    Json* json, const char* name, GLenum type, int length, int slot, const SlotValues* values
) noexcept nogil:
    cdef char element[32]
    cdef int i
    for i in range(length):
        snprintf(element, sizeof(element), "%s[%d]", name, i)
        write_builtin(json, element, type, slot + i * shape_of_type(type).rows, values)


cdef inline bint is_of_input(const VaryingScalar* scalar, const char* name) noexcept nogil:
    return scalar.name != NULL and strcmp(scalar.name, name) == 0


cdef void write_varying(
    Json* json, const VaryingScalar* scalars, int number, const SlotValues* values
) noexcept nogil:
    """The input that slot `number` belongs to, unless an earlier slot does too."""
    cdef const VaryingScalar* first = &scalars[number]
    cdef SlotValues gathered
    cdef int i
    memset(&gathered, 0, sizeof(gathered))
    for i in range(VARYING_COMPONENTS):
        if is_of_input(&scalars[i], first.name) and scalars[i].scalar < SLOTS:
            if i < number:
                return
            gathered.words[scalars[i].scalar] = values.words[SLOT_VARYINGS + i]
            gathered.is_present[scalars[i].scalar] = values.is_present[SLOT_VARYINGS + i]
    write_if_present(json, first.name, packed_variable(first.type, first.length, 0), &gathered)


cdef extern void write_inputs(
    const LinkedProgram* linked, const SlotValues* values, Json* json, const char* key
) noexcept nogil:
    cdef int i
    open_object(json, key)
    for i in range(VARYING_COMPONENTS):
        if linked.varyings[i].name != NULL:
            write_varying(json, linked.varyings, i, values)
    write_builtin(json, "gl_FragCoord", GL_FLOAT_VEC4, SLOT_POSITION, values)
    write_builtin(json, "gl_FrontFacing", GL_BOOL, SLOT_FRONT_FACING, values)
    write_builtin(json, "gl_PointCoord", GL_FLOAT_VEC2, SLOT_POINT_COORDINATES, values)
    write_builtin(json, "gl_PrimitiveID", GL_INT, SLOT_PRIMITIVE_ID, values)
    write_builtin(json, "gl_Color", GL_FLOAT_VEC4, SLOT_COLOR, values)
    write_builtin(json, "gl_SecondaryColor", GL_FLOAT_VEC4, SLOT_SECONDARY_COLOR, values)
    write_builtin(json, "gl_FogFragCoord", GL_FLOAT, SLOT_FOG_COORDINATE, values)
    write_builtin_array(
        json, "gl_TexCoord", GL_FLOAT_VEC4, TEXTURE_UNITS, SLOT_TEXTURE_COORDINATES, values
    )
    write_builtin_array(json, "gl_ClipDistance", GL_FLOAT, CLIP_PLANES, SLOT_CLIP_DISTANCES, values)
    close_object(json)


cdef extern void write_outputs(
    const LinkedProgram* linked, const SlotValues* values, Json* json, const char* key
) noexcept nogil:
    cdef const Resource* output
    cdef Variable variable
    cdef bint has_own_outputs = False
    cdef int i
    open_object(json, key)
    for i in range(linked.outputs.count):
        output = &linked.outputs.items[i]
        if strncmp(output.name, "gl_", 3) != 0:
            variable = packed_variable(
                output.type, output.length,
                SLOT_SECOND_SOURCE if output.index else SLOT_DRAW_BUFFERS + 4 * output.location,
            )
            variable.element_step, has_own_outputs = 4, True
            write_if_present(json, output.name, variable, values)
    if linked.broadcasts_color:
        write_builtin(json, "gl_FragColor", GL_FLOAT_VEC4, SLOT_DRAW_BUFFERS, values)
    elif not has_own_outputs:
        write_builtin_array(
            json, "gl_FragData", GL_FLOAT_VEC4, DRAW_BUFFERS, SLOT_DRAW_BUFFERS, values
        )
    write_builtin(json, "gl_FragDepth", GL_FLOAT, SLOT_DEPTH, values)
    close_object(json)
