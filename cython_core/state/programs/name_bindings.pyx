"""What a program is told about its variables before a link (OpenGL 3.3, 2.11.3, 2.11.6, 3.9.2)."""

from libc.stdlib cimport free, malloc
from libc.string cimport strcmp, strcpy, strlen, strncmp

from GL.gl cimport *
from glsl.compiler cimport NameBinding
from pipeline.limits cimport DRAW_BUFFERS, FEEDBACK_BUFFERS, GENERIC_ATTRIBUTES
from runtime.memory cimport release, reserve
from state.context.context cimport Context
from state.context.guards cimport (
    require, require_enum, require_memory, require_pointer, require_size, require_value,
)
from state.context.texts cimport copy_text, size_of_text
from state.programs.handles cimport NameBindings, Program, find_program


cdef void bind_name(Context* gl, NameBindings* bindings, NameBinding binding) noexcept nogil:
    cdef size_t i
    if not require_pointer(gl, binding.name) or not require(
        gl, strncmp(binding.name, "gl_", 3) != 0, "names that start with gl_ are reserved"
    ):
        return
    for i in range(bindings.count):
        if strcmp(bindings.items[i].name, binding.name) == 0:
            bindings.items[i].location, bindings.items[i].index = binding.location, binding.index
            return
    if not require_memory(
        gl, reserve(&bindings.items, &bindings.capacity, bindings.count + 1, sizeof(NameBinding))
    ):
        return
    binding.name = copy_text(gl, binding.name, strlen(binding.name))
    if binding.name != NULL:
        bindings.items[bindings.count] = binding
        bindings.count += 1


cdef extern void bind_attribute_location(
    Context* gl, GLuint program_name, GLuint location, const char* name
) noexcept nogil:
    """glBindAttribLocation."""
    cdef Program* program = find_program(gl, program_name)
    if program != NULL and require_value(
        gl, location < GENERIC_ATTRIBUTES, "there is no attribute %.0f", location
    ):
        bind_name(gl, &program.attribute_bindings, NameBinding(name, location, 0))
    release(program)


cdef extern void bind_indexed_output(
    Context* gl, GLuint program_name, GLuint color, GLuint index, const char* name
) noexcept nogil:
    """glBindFragDataLocationIndexed."""
    cdef Program* program = find_program(gl, program_name)
    if (
        program != NULL and require_value(gl, index <= 1, "index %.0f is neither 0 nor 1", index)
        and require_value(gl, color < DRAW_BUFFERS, "there is no draw buffer %.0f", color)
        and require_value(
            gl, index == 0 or color == 0, "draw buffer %.0f has no second source", color
        )
    ):
        bind_name(gl, &program.output_bindings, NameBinding(name, color, index))
    release(program)


cdef extern void bind_output(
    Context* gl, GLuint program_name, GLuint color, const char* name
) noexcept nogil:
    """glBindFragDataLocation."""
    bind_indexed_output(gl, program_name, color, 0, name)


cdef char** copy_names(Context* gl, int count, const char* const* names) noexcept nogil:
    """The pointers and the texts in one allocation. NULL after an error."""
    cdef size_t size = count * sizeof(char*)
    cdef int i
    for i in range(count):
        if not require_pointer(gl, names) or not require_pointer(gl, names[i]):
            return NULL
        size += size_of_text(names[i])
    cdef char** copies = <char**>malloc(max(size, 1))
    if not require_memory(gl, copies != NULL):
        return NULL
    cdef char* free_space = <char*>(copies + count)
    for i in range(count):
        copies[i] = strcpy(free_space, names[i])
        free_space += size_of_text(names[i])
    return copies


cdef extern void choose_captured_varyings(
    Context* gl, GLuint program_name, int count, const char* const* names, GLenum mode
) noexcept nogil:
    """glTransformFeedbackVaryings."""
    if not (
        require_enum(gl, mode in (GL_INTERLEAVED_ATTRIBS, GL_SEPARATE_ATTRIBS), "mode", mode)
        and require_size(gl, count)
        and require_value(
            gl, mode == GL_INTERLEAVED_ATTRIBS or count <= FEEDBACK_BUFFERS,
            "there are not buffers for %.0f separate varyings", count,
        )
    ):
        return
    cdef Program* program = find_program(gl, program_name)
    cdef char** copies = copy_names(gl, count, names) if program != NULL else NULL
    if copies != NULL:
        free(program.captured_names)
        program.captured_names, program.captured_count, program.feedback_mode = copies, count, mode
    release(program)
