"""Compiling shaders and linking programs (OpenGL 3.3, sections 2.11.1 and 2.11.2)."""

from libc.stdio cimport snprintf
from libc.stdlib cimport free, malloc
from libc.string cimport strlen

from GL.gl cimport *
from glsl.compiler cimport (
    EXHAUSTED, REJECTED, SUCCEEDED, Compilation, LinkRequest, compile_glsl, link_glsl,
)
from glsl.linked_program cimport LinkedProgram
from pipeline.shaders cimport FRAGMENT_STAGE, GEOMETRY_STAGE, VERTEX_STAGE, Stage
from runtime.memory cimport assign_shared, hand_over, release
from state.context.context cimport DRAW_STATE, UNIFORM_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport require, require_memory
from state.context.texts cimport copy_text, replace_text
from state.objects.objects cimport name_of
from state.programs.handles cimport Program, Shader, find_program, find_shader
from state.programs.logs cimport report_log
from state.programs.programs cimport Executable, new_executable


cdef Stage stage_of(const Shader* shader) noexcept nogil:
    if shader.handle.type == GL_GEOMETRY_SHADER:
        return GEOMETRY_STAGE
    return VERTEX_STAGE if shader.handle.type == GL_VERTEX_SHADER else FRAGMENT_STAGE


cdef extern void compile_shader(Context* gl, GLuint name) noexcept nogil:
    """glCompileShader."""
    cdef Shader* shader = find_shader(gl, name)
    cdef Compilation result = Compilation(REJECTED, NULL, NULL)
    cdef const char* complaint = "0:0(0): error: the shader has no source: call glShaderSource\n"
    if shader == NULL:
        return
    if shader.source != NULL:
        result = compile_glsl(stage_of(shader), gl.core, shader.source)
    else:
        result.log = copy_text(gl, complaint, strlen(complaint))
    hand_over(&shader.compiled, result.product)
    replace_text(&shader.handle.log, result.log)
    if require_memory(gl, result.outcome != EXHAUSTED):
        report_log(gl, &shader.handle, shader.source, result.outcome == REJECTED)
    release(shader)


cdef Compilation reject_uncompiled(Context* gl, const Shader* shader) noexcept nogil:
    cdef char text[96]
    snprintf(
        text, sizeof(text), "error: shader %u has not been compiled, or its compile failed\n",
        name_of(shader),
    )
    return Compilation(REJECTED, NULL, copy_text(gl, text, strlen(text)))


cdef Compilation link_shaders(Context* gl, const Program* program) noexcept nogil:
    cdef LinkRequest request
    cdef size_t i
    for i in range(program.shader_count):
        if program.shaders[i].compiled == NULL:
            return reject_uncompiled(gl, program.shaders[i])
    cdef const void** shaders = <const void**>malloc((program.shader_count + 1) * sizeof(void*))
    if shaders == NULL:
        return Compilation(EXHAUSTED, NULL, NULL)
    for i in range(program.shader_count):
        shaders[i] = program.shaders[i].compiled
    request.shader_count, request.shaders = program.shader_count, shaders
    request.attribute_binding_count = program.attribute_bindings.count
    request.attribute_bindings = program.attribute_bindings.items
    request.output_binding_count = program.output_bindings.count
    request.output_bindings = program.output_bindings.items
    request.captured_count = program.captured_count
    request.captured_names = <const char* const*>program.captured_names
    request.feedback_mode, request.core_context = program.feedback_mode, gl.core
    cdef Compilation result = link_glsl(&request)
    free(shaders)
    return result


cdef void relink(Context* gl, Program* program) noexcept nogil:
    cdef Compilation result = link_shaders(gl, program)
    cdef Executable* executable = NULL
    if result.outcome == SUCCEEDED:
        executable = new_executable(<LinkedProgram*>result.product)
    release(result.product)
    hand_over(&program.executable, executable)
    replace_text(&program.handle.log, result.log)
    program.is_valid = False
    if executable != NULL and gl.program == program:
        flush_and_mark_dirty(gl, DRAW_STATE | UNIFORM_STATE)
        assign_shared(&gl.executable, executable)
    if require_memory(gl, executable != NULL or result.outcome == REJECTED):
        report_log(gl, &program.handle, NULL, executable == NULL)


cdef extern void link_program(Context* gl, GLuint name) noexcept nogil:
    """glLinkProgram."""
    cdef Program* program = find_program(gl, name)
    if program != NULL and require(
        gl, not (gl.transform_feedback.active and gl.transform_feedback.program == program),
        "transform feedback is recording from the program",
    ):
        relink(gl, program)
    release(program)
