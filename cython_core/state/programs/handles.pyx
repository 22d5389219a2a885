"""The names and lifetimes of shaders and programs (OpenGL 3.3, section 2.11)."""

from libc.stdlib cimport free

from GL.gl cimport *
from runtime.machine cimport atomic_add, atomic_read, atomic_replace, atomic_write
from runtime.memory cimport release
from state.context.context cimport Context
from state.context.guards cimport fail, require_enum, require_size, require_value
from state.context.texts cimport give_text, size_of_text
from state.context.values cimport Answer, give
from state.objects.names cimport delete_range, find_named, reserve_names, start_names
from state.objects.objects cimport Names, name_of
from state.programs.introspection cimport give_program_parameter


cdef enum:
    EITHER_KIND = 0


cdef void free_bindings(NameBindings* bindings) noexcept nogil:
    cdef size_t i
    for i in range(bindings.count):
        free(<void*>bindings.items[i].name)
    free(bindings.items)


cdef void finalize_handle(void* block) noexcept nogil:
    cdef Shader* shader = <Shader*>block
    cdef Program* program = <Program*>block
    cdef size_t i
    free((<Handle*>block).log)
    if (<Handle*>block).type != GL_PROGRAM:
        free(shader.source)
        release(shader.compiled)
        return
    for i in range(program.shader_count):
        release(program.shaders[i])
    free(program.shaders)
    free_bindings(&program.attribute_bindings)
    free_bindings(&program.output_bindings)
    free(program.captured_names)
    release(program.executable)


cdef extern void start_handles(Names* names) noexcept nogil:
    start_names(names, max(sizeof(Shader), sizeof(Program)), finalize_handle)


cdef extern Handle* new_handle(Context* gl, GLenum type) noexcept nogil:
    cdef GLuint name = reserve_names(gl, &gl.shared.programs, 1, True)
    cdef Handle* handle = <Handle*>find_named(&gl.shared.programs, name)
    if handle != NULL:
        handle.type = type
    return handle


cdef Handle* find_handle(Context* gl, GLuint name, GLenum kind) noexcept nogil:
    cdef Handle* handle = <Handle*>find_named(&gl.shared.programs, name)
    if not require_value(gl, handle != NULL, "no shader or program has the name %.0f", name):
        return NULL
    if kind == EITHER_KIND or kind == kind_of(handle):
        return handle
    if kind == GL_PROGRAM:
        fail(gl, GL_INVALID_OPERATION, "%.0f is a shader, not a program", name)
    else:
        fail(gl, GL_INVALID_OPERATION, "%.0f is a program, not a shader", name)
    release(handle)
    return NULL


cdef extern Shader* find_shader(Context* gl, GLuint name) noexcept nogil:
    return <Shader*>find_handle(gl, name, GL_SHADER)


cdef extern Program* find_program(Context* gl, GLuint name) noexcept nogil:
    return <Program*>find_handle(gl, name, GL_PROGRAM)


cdef bint names_kind(Context* gl, GLuint name, GLenum kind) noexcept nogil:
    cdef const Handle* handle = <Handle*>find_named(&gl.shared.programs, name)
    cdef bint is_of_kind = handle != NULL and kind_of(handle) == kind
    release(handle)
    return is_of_kind


cdef extern bint is_shader(Context* gl, GLuint name) noexcept nogil:
    """glIsShader."""
    return names_kind(gl, name, GL_SHADER)


cdef extern bint is_program(Context* gl, GLuint name) noexcept nogil:
    """glIsProgram."""
    return names_kind(gl, name, GL_PROGRAM)


cdef void remove_if_unused(Context* gl, Handle* handle) noexcept nogil:
    cdef Program* program = <Program*>handle
    if not atomic_read(&handle.is_deleted) or not atomic_replace(&handle.users, 0, -1):
        return
    delete_range(&gl.shared.programs, handle.named.name, 1)
    while handle.type == GL_PROGRAM and program.shader_count:
        program.shader_count -= 1
        remove_user(gl, &program.shaders[program.shader_count].handle)


cdef extern void remove_user(Context* gl, Handle* handle) noexcept nogil:
    atomic_add(&handle.users, -1)
    remove_if_unused(gl, handle)
    release(handle)


cdef void delete_handle(Context* gl, GLuint name, GLenum kind) noexcept nogil:
    cdef Handle* handle = find_handle(gl, name, kind) if name else NULL
    if handle != NULL:
        atomic_write(&handle.is_deleted, True)
        remove_if_unused(gl, handle)
        release(handle)


cdef extern void delete_shader(Context* gl, GLuint name) noexcept nogil:
    """glDeleteShader."""
    delete_handle(gl, name, GL_SHADER)


cdef extern void delete_program(Context* gl, GLuint name) noexcept nogil:
    """glDeleteProgram."""
    delete_handle(gl, name, GL_PROGRAM)


cdef extern void delete_object(Context* gl, GLuint name) noexcept nogil:
    """glDeleteObjectARB."""
    delete_handle(gl, name, EITHER_KIND)


cdef void give_log(
    Context* gl, GLuint name, GLenum kind, int capacity, int* length, char* out
) noexcept nogil:
    cdef const Handle* handle = find_handle(gl, name, kind)
    if handle != NULL and require_size(gl, capacity):
        give_text(handle.log, capacity, length, out)
    release(handle)


cdef extern void get_shader_log(
    Context* gl, GLuint name, int capacity, int* length, char* out
) noexcept nogil:
    """glGetShaderInfoLog."""
    give_log(gl, name, GL_SHADER, capacity, length, out)


cdef extern void get_program_log(
    Context* gl, GLuint name, int capacity, int* length, char* out
) noexcept nogil:
    """glGetProgramInfoLog."""
    give_log(gl, name, GL_PROGRAM, capacity, length, out)


cdef extern void get_object_log(
    Context* gl, GLuint name, int capacity, int* length, char* out
) noexcept nogil:
    """glGetInfoLogARB."""
    give_log(gl, name, EITHER_KIND, capacity, length, out)


cdef void give_parameter(
    Context* gl, const Handle* handle, GLenum name, Answer* answer
) noexcept nogil:
    if handle == NULL:
        return
    if name == GL_DELETE_STATUS:
        give(answer, atomic_read(&handle.is_deleted))
    elif name == GL_INFO_LOG_LENGTH:
        give(answer, size_of_text(handle.log))
    elif handle.type == GL_PROGRAM:
        give_program_parameter(gl, <Program*>handle, name, answer)
    elif name == GL_SHADER_TYPE:
        give(answer, handle.type)
    elif name == GL_COMPILE_STATUS:
        give(answer, (<Shader*>handle).compiled != NULL)
    elif require_enum(gl, name == GL_SHADER_SOURCE_LENGTH, "parameter of a shader", name):
        give(answer, size_of_text((<Shader*>handle).source))


cdef extern void get_shader(Context* gl, GLuint object, GLenum name, Answer* answer) noexcept nogil:
    """glGetShaderiv."""
    cdef const Handle* handle = find_handle(gl, object, GL_SHADER)
    give_parameter(gl, handle, name, answer)
    release(handle)


cdef extern void get_program(
    Context* gl, GLuint object, GLenum name, Answer* answer
) noexcept nogil:
    """glGetProgramiv."""
    cdef const Handle* handle = find_handle(gl, object, GL_PROGRAM)
    give_parameter(gl, handle, name, answer)
    release(handle)


cdef extern void get_object(Context* gl, GLuint object, GLenum name, Answer* answer) noexcept nogil:
    """glGetObjectParameterfvARB, glGetObjectParameterivARB."""
    cdef const Handle* handle = find_handle(gl, object, EITHER_KIND)
    if handle != NULL and name == GL_OBJECT_TYPE_ARB:
        give(answer, GL_PROGRAM_OBJECT_ARB if handle.type == GL_PROGRAM else GL_SHADER_OBJECT_ARB)
    else:
        give_parameter(gl, handle, name, answer)
    release(handle)


cdef extern GLuint get_handle(Context* gl, GLenum name) noexcept nogil:
    """glGetHandleARB."""
    if not require_enum(gl, name == GL_PROGRAM_OBJECT_ARB, "parameter", name):
        return 0
    return name_of(gl.program)
