"""Program objects: their shaders, and using them (OpenGL 3.3, sections 2.11.2 and 2.11.7)."""

from libc.stdint cimport uint32_t
from libc.stdio cimport snprintf
from libc.string cimport memcpy, memset, strlen

from GL.gl cimport *
from glsl.linked_program cimport LinkedProgram, LinkedStage
from pipeline.limits cimport COMBINED_TEXTURE_UNITS
from pipeline.shaders cimport STAGES
from runtime.memory cimport hand_over, has_other_owners, new_shared, release, reserve, retain
from state.context.context cimport DRAW_STATE, UNIFORM_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport require, require_memory, require_size
from state.context.texts cimport copy_text, replace_text
from state.objects.objects cimport name_of
from state.programs.handles cimport (
    Handle, Program, Shader, add_user, find_program, find_shader, new_handle, remove_user,
    require_linked,
)


cdef extern GLuint create_program(Context* gl) noexcept nogil:
    """glCreateProgram."""
    cdef Program* program = <Program*>new_handle(gl, GL_PROGRAM)
    cdef GLuint name = name_of(program)
    if program != NULL:
        program.feedback_mode = GL_INTERLEAVED_ATTRIBS
    release(program)
    return name


cdef int find_attached(const Program* program, const Shader* shader) noexcept nogil:
    cdef size_t i
    for i in range(program.shader_count):
        if program.shaders[i] == shader:
            return i
    return -1


cdef extern void attach_shader(Context* gl, GLuint name, GLuint shader_name) noexcept nogil:
    """glAttachShader."""
    cdef Program* program = find_program(gl, name)
    cdef Shader* shader = find_shader(gl, shader_name) if program != NULL else NULL
    if (
        shader != NULL
        and require(gl, find_attached(program, shader) < 0, "the shader is attached already")
        and require_memory(gl, reserve(
            &program.shaders, &program.shader_capacity, program.shader_count + 1, sizeof(Shader*)
        ))
    ):
        program.shaders[program.shader_count] = <Shader*>add_user(&shader.handle)
        program.shader_count += 1
    release(shader)
    release(program)


cdef extern void detach_shader(Context* gl, GLuint name, GLuint shader_name) noexcept nogil:
    """glDetachShader."""
    cdef Program* program = find_program(gl, name)
    cdef Shader* shader = find_shader(gl, shader_name) if program != NULL else NULL
    cdef int place = find_attached(program, shader) if shader != NULL else -1, i
    if shader != NULL and require(gl, place >= 0, "the shader is not attached to the program"):
        program.shader_count -= 1
        for i in range(place, <int>program.shader_count):
            program.shaders[i] = program.shaders[i + 1]
        remove_user(gl, &shader.handle)
    release(shader)
    release(program)


cdef extern void get_attached_shaders(
    Context* gl, GLuint name, int capacity, int* count, GLuint* out
) noexcept nogil:
    """glGetAttachedShaders, glGetAttachedObjectsARB."""
    cdef const Program* program = find_program(gl, name)
    cdef int given, i
    if program != NULL and require_size(gl, capacity):
        given = min(capacity, <int>program.shader_count) if out != NULL else 0
        for i in range(given):
            out[i] = name_of(program.shaders[i])
        if count != NULL:
            count[0] = given
    release(program)


cdef void finalize_executable(void* block) noexcept nogil:
    release((<Executable*>block).linked)


cdef extern Executable* new_executable(const LinkedProgram* linked) noexcept nogil:
    cdef size_t size = sizeof(uint32_t) * linked.word_count
    cdef Executable* made = <Executable*>new_shared(sizeof(Executable) + size, finalize_executable)
    cdef int i
    if made == NULL:
        return NULL
    made.linked, made.words = <LinkedProgram*>retain(linked), <uint32_t*>(made + 1)
    if size:
        memcpy(made.words, linked.initial_words, size)
    for i in range(linked.block_count):
        made.block_bindings[i] = linked.blocks[i].initial_binding
    return made


cdef extern void release_current_program(Context* gl) noexcept nogil:
    if gl.program != NULL:
        remove_user(gl, <Handle*>gl.program)
    gl.program = NULL
    hand_over(&gl.executable, NULL)


cdef void make_program_current(Context* gl, Program* program) noexcept nogil:
    cdef Executable* executable = program.executable if program != NULL else NULL
    # Binding it again is how a context gets to see what another one has changed.
    if executable == gl.executable and not has_other_owners(gl.shared):
        return
    flush_and_mark_dirty(gl, DRAW_STATE | UNIFORM_STATE)
    if program != NULL:
        add_user(&program.handle)
    retain(executable)
    release_current_program(gl)
    gl.program, gl.executable = program, executable


cdef extern void use_program(Context* gl, GLuint name) noexcept nogil:
    """glUseProgram."""
    if not require(gl, not gl.transform_feedback.active, "transform feedback is active"):
        return
    cdef Program* program = find_program(gl, name) if name else NULL
    if name == 0 or require_linked(gl, program):
        make_program_current(gl, program)
    release(program)


cdef int conflicting_unit(const Executable* executable) noexcept nogil:
    """A texture unit that samplers of two types name, or -1."""
    cdef GLenum types[COMBINED_TEXTURE_UNITS]
    cdef const LinkedStage* stage
    cdef int unit, number, i
    memset(types, 0, sizeof(types))
    for number in range(<int>STAGES):
        stage = &executable.linked.stages[number]
        for i in range(stage.sampler_count):
            unit = executable.words[stage.samplers[i].unit_word]
            if types[unit] and types[unit] != stage.samplers[i].type:
                return unit
            types[unit] = stage.samplers[i].type
    return -1


cdef extern bint samplers_conflict(const Executable* executable) noexcept nogil:
    return conflicting_unit(executable) >= 0


cdef extern void validate_program(Context* gl, GLuint name) noexcept nogil:
    """glValidateProgram. A program that is not linked keeps the log that says why."""
    cdef Program* program = find_program(gl, name)
    cdef char text[96]
    if program == NULL:
        return
    cdef int unit = conflicting_unit(program.executable) if program.executable != NULL else -1
    program.is_valid = program.executable != NULL and unit < 0
    if unit >= 0:
        snprintf(text, sizeof(text), "error: samplers of two types use texture unit %d\n", unit)
        replace_text(&program.handle.log, copy_text(gl, text, strlen(text)))
    elif program.is_valid:
        replace_text(&program.handle.log, NULL)
    release(program)
