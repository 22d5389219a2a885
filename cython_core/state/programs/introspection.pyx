"""Asking a program about its variables (OpenGL 3.3, sections 2.11.3 to 2.11.6 and 6.1.11)."""

from libc.string cimport strcmp, strlen, strncmp, strrchr, strspn

from GL.gl cimport *
from glsl.linked_program cimport LinkedProgram, Resource, Resources
from pipeline.shaders cimport GEOMETRY_STAGE
from runtime.memory cimport release
from state.context.context cimport Context
from state.context.guards cimport fail_enum, require, require_size
from state.context.texts cimport give_suffixed_text, give_text, size_of_text
from state.context.values cimport Answer, give
from state.programs.handles cimport Program, find_program, require_linked
from state.programs.variable_types cimport shape_of_type


cdef enum Interface:
    UNIFORMS
    ATTRIBUTE_INPUTS
    FRAGMENT_OUTPUTS
    CAPTURED_VARYINGS

cdef enum:
    MOST_DIGITS = 9  # of an element's number, so that it fits an int

cdef LinkedProgram nothing_linked


cdef extern const LinkedProgram* linked_or_empty(const Program* program) noexcept nogil:
    return program.executable.linked if program.executable != NULL else &nothing_linked


cdef const Resources* resources_of(const Program* program, Interface interface) noexcept nogil:
    cdef const LinkedProgram* linked = linked_or_empty(program)
    if interface == UNIFORMS:
        return &linked.uniforms
    if interface == ATTRIBUTE_INPUTS:
        return &linked.attributes
    return &linked.outputs if interface == FRAGMENT_OUTPUTS else &linked.captured


cdef int read_subscript(const char* text) noexcept nogil:
    """The number in a text such as "[12]", or -1. No space, sign or leading zero is allowed."""
    cdef int digits = strspn(text + 1, "0123456789"), number = 0, i
    if not 0 < digits <= MOST_DIGITS or strcmp(text + 1 + digits, "]") != 0:
        return -1
    for i in range(digits):
        number = 10 * number + text[1 + i] - c"0"
    return number if digits == 1 or text[1] != c"0" else -1


cdef extern int find_resource(
    const Resources* resources, const char* name, int* element
) noexcept nogil:
    cdef const char* bracket = strrchr(name, c"[")
    cdef int subscript = read_subscript(bracket) if bracket != NULL else -1, i
    cdef size_t stem = bracket - name if subscript >= 0 else strlen(name)
    cdef const Resource* resource
    element[0] = max(subscript, 0)
    for i in range(resources.count):
        resource = &resources.items[i]
        if strncmp(resource.name, name, stem) == 0 and resource.name[stem] == 0:
            return i if subscript < resource.length else -1
    return -1


cdef Resource look_up_variable(
    Context* gl, GLuint program_name, Interface interface, const char* name
) noexcept nogil:
    """The location and the index of a variable or of its element: both -1 if it has none."""
    cdef const Program* program = find_program(gl, program_name)
    cdef const Resources* resources
    cdef Resource found
    cdef int place = -1, element
    if require_linked(gl, program) and name != NULL:
        resources = resources_of(program, interface)
        place = find_resource(resources, name, &element)
    if place >= 0 and resources.items[place].location >= 0 and strncmp(name, "gl_", 3) != 0:
        found = resources.items[place]
        if interface == ATTRIBUTE_INPUTS:
            element *= shape_of_type(found.type).columns
        found.location += element
    else:
        found.location = found.index = -1
    release(program)
    return found


cdef extern int get_uniform_location(Context* gl, GLuint program, const char* name) noexcept nogil:
    """glGetUniformLocation."""
    return look_up_variable(gl, program, UNIFORMS, name).location


cdef extern int get_attribute_location(
    Context* gl, GLuint program, const char* name
) noexcept nogil:
    """glGetAttribLocation."""
    return look_up_variable(gl, program, ATTRIBUTE_INPUTS, name).location


cdef extern int get_output_location(Context* gl, GLuint program, const char* name) noexcept nogil:
    """glGetFragDataLocation."""
    return look_up_variable(gl, program, FRAGMENT_OUTPUTS, name).location


cdef extern int get_output_index(Context* gl, GLuint program, const char* name) noexcept nogil:
    """glGetFragDataIndex."""
    return look_up_variable(gl, program, FRAGMENT_OUTPUTS, name).index


cdef void describe_active(
    Context* gl, GLuint program_name, Interface interface, GLuint index, int capacity, int* length,
    int* size, GLenum* type, char* name,
) noexcept nogil:
    cdef const Program* program = find_program(gl, program_name)
    cdef const Resource* resource
    if program != NULL and require_size(gl, capacity) and require_index(
        gl, index, resources_of(program, interface).count
    ):
        resource = &resources_of(program, interface).items[index]
        if interface == UNIFORMS:
            give_suffixed_text(resource.name, array_suffix(resource), capacity, length, name)
        else:
            give_text(resource.name, capacity, length, name)
        if size != NULL:
            size[0] = max(resource.length, 1)
        if type != NULL:
            type[0] = resource.type
    release(program)


cdef extern void get_active_uniform(
    Context* gl, GLuint program, GLuint index, int capacity, int* length, int* size, GLenum* type,
    char* name,
) noexcept nogil:
    """glGetActiveUniform."""
    describe_active(gl, program, UNIFORMS, index, capacity, length, size, type, name)


cdef extern void get_active_uniform_name(
    Context* gl, GLuint program, GLuint index, int capacity, int* length, char* name
) noexcept nogil:
    """glGetActiveUniformName."""
    describe_active(gl, program, UNIFORMS, index, capacity, length, NULL, NULL, name)


cdef extern void get_active_attribute(
    Context* gl, GLuint program, GLuint index, int capacity, int* length, int* size, GLenum* type,
    char* name,
) noexcept nogil:
    """glGetActiveAttrib."""
    describe_active(gl, program, ATTRIBUTE_INPUTS, index, capacity, length, size, type, name)


cdef extern void get_captured_varying(
    Context* gl, GLuint program, GLuint index, int capacity, int* length, int* size, GLenum* type,
    char* name,
) noexcept nogil:
    """glGetTransformFeedbackVarying."""
    describe_active(gl, program, CAPTURED_VARYINGS, index, capacity, length, size, type, name)


cdef int longest_name(const Program* program, Interface interface) noexcept nogil:
    cdef const Resources* resources = resources_of(program, interface)
    cdef int longest = 0, i
    for i in range(resources.count):
        if interface == UNIFORMS:
            longest = max(longest, size_of_name(&resources.items[i]))
        else:
            longest = max(longest, <int>size_of_text(resources.items[i].name))
    return longest


cdef int longest_block_name(const LinkedProgram* linked) noexcept nogil:
    cdef int longest = 0, i
    for i in range(linked.block_count):
        longest = max(longest, <int>size_of_text(linked.blocks[i].name))
    return longest


cdef void give_geometry_parameter(
    Context* gl, const LinkedProgram* linked, GLenum name, Answer* answer
) noexcept nogil:
    if not require(
        gl, linked.stages[<int>GEOMETRY_STAGE].code != NULL,
        "the program is not linked with a geometry shader",
    ):
        return
    if name == GL_GEOMETRY_VERTICES_OUT:
        give(answer, linked.max_vertices)
    elif name == GL_GEOMETRY_INPUT_TYPE:
        give(answer, linked.input_primitive)
    else:
        give(answer, linked.output_primitive)


cdef extern void give_program_parameter(
    Context* gl, const Program* program, GLenum name, Answer* answer
) noexcept nogil:
    cdef const LinkedProgram* linked = linked_or_empty(program)
    if name == GL_LINK_STATUS:
        give(answer, program.executable != NULL)
    elif name == GL_VALIDATE_STATUS:
        give(answer, program.is_valid)
    elif name == GL_ATTACHED_SHADERS:
        give(answer, program.shader_count)
    elif name == GL_ACTIVE_ATTRIBUTES:
        give(answer, linked.attributes.count)
    elif name == GL_ACTIVE_ATTRIBUTE_MAX_LENGTH:
        give(answer, longest_name(program, ATTRIBUTE_INPUTS))
    elif name == GL_ACTIVE_UNIFORMS:
        give(answer, linked.uniforms.count)
    elif name == GL_ACTIVE_UNIFORM_MAX_LENGTH:
        give(answer, longest_name(program, UNIFORMS))
    elif name == GL_ACTIVE_UNIFORM_BLOCKS:
        give(answer, linked.block_count)
    elif name == GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH:
        give(answer, longest_block_name(linked))
    elif name == GL_TRANSFORM_FEEDBACK_BUFFER_MODE:
        give(answer, program.feedback_mode)
    elif name == GL_TRANSFORM_FEEDBACK_VARYINGS:
        give(answer, linked.captured.count)
    elif name == GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH:
        give(answer, longest_name(program, CAPTURED_VARYINGS))
    elif name in (GL_GEOMETRY_VERTICES_OUT, GL_GEOMETRY_INPUT_TYPE, GL_GEOMETRY_OUTPUT_TYPE):
        give_geometry_parameter(gl, linked, name, answer)
    else:
        fail_enum(gl, "parameter of a program", name)
