"""Compiling one shader."""

from libc.string cimport memset

from glsl.compiler cimport Compilation
from glsl.language.job cimport Job, allocate, new_product, reject, run_job
from glsl.language.syntax cimport (
    NOT_GIVEN, OUTPUT, CompiledShader, GeometryLayout, Variable, variable_at,
)
from glsl.language.words cimport spells, word_for
from glsl.parser.builtin_variables cimport declare_builtin_variables
from glsl.parser.declarations cimport parse_declaration
from glsl.parser.keywords cimport declare_keywords
from glsl.parser.reading cimport accept_token, next_token
from glsl.parser.scopes cimport find_variable, open_scope
from glsl.parser.state cimport Parser, require_version
from glsl.preprocessor.directives cimport start_preprocessor
from glsl.preprocessor.tokens cimport END_OF_INPUT
from pipeline.shaders cimport FRAGMENT_STAGE, GEOMETRY_STAGE, Stage
from runtime.memory cimport Arena, free_arena


cdef struct CompileRequest:
    # The arguments of `compile_glsl`.
    Stage stage
    bint core_context
    const char* source


cdef void check_color_outputs(Parser* p) noexcept nogil:
    """A fragment shader writes gl_FragColor, gl_FragData or outputs of its own, but only one."""
    cdef const Variable* first = NULL
    cdef const Variable* output
    cdef int i
    for i in range(p.shader.globals.count):
        output = variable_at(&p.shader.globals, i)
        if output.storage != OUTPUT or not output.uses.written:
            continue
        if spells(output.name, "gl_FragDepth"):
            continue
        if first != NULL and first.builtin != NULL:
            reject(
                p.job, output.at if output.at.line else p.token.at,
                "a fragment shader cannot write both `%s' and `%s'", first.name.text,
                output.name.text,
            )
        first = output


cdef void parse_shader(Parser* p, const char* source) noexcept nogil:
    declare_keywords(p)
    start_preprocessor(&p.preprocessor, p.job, &p.words, p.dialect, source)
    next_token(p)
    if p.dialect.stage == GEOMETRY_STAGE:
        require_version(p, p.token.at, "a geometry shader", 150)
    declare_builtin_variables(p)
    open_scope(p)
    while p.token.kind != END_OF_INPUT:
        if not accept_token(p, c';'):
            parse_declaration(p, &p.shader.initializers)
    if p.dialect.stage == FRAGMENT_STAGE:
        check_color_outputs(p)
        if find_variable(word_for(p.job, &p.words, "gl_FragCoord")).uses.is_used:
            p.shader.coordinate_conventions = max(p.shader.coordinate_conventions, 0)


cdef void finalize_shader(void* shader) noexcept nogil:
    free_arena(&(<CompiledShader*>shader).arena)


cdef void compile_shader_source(Job* job) noexcept nogil:
    cdef const CompileRequest* request = <CompileRequest*>job.request
    cdef Parser* p = <Parser*>allocate(job, sizeof(Parser))
    p.shader = <CompiledShader*>new_product(job, sizeof(CompiledShader), finalize_shader)
    p.job, p.dialect = job, &p.shader.dialect
    p.dialect.stage, p.dialect.core_context = request.stage, request.core_context
    p.shader.geometry = GeometryLayout(NOT_GIVEN, NOT_GIVEN, NOT_GIVEN)
    p.shader.coordinate_conventions = NOT_GIVEN
    parse_shader(p, request.source)
    p.shader.arena = job.arena
    memset(&job.arena, 0, sizeof(Arena))


cdef extern Compilation compile_glsl(
    Stage stage, bint core_context, const char* source
) noexcept nogil:
    """The product is a CompiledShader."""
    cdef CompileRequest request = CompileRequest(stage, core_context, source)
    return run_job(compile_shader_source, &request)
