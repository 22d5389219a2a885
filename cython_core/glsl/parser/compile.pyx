"""Compiling one shader."""

from libc.string cimport memset

from glsl.compiler cimport EXHAUSTED, Compilation
from glsl.language.job cimport Job, finish_job, reject, run_job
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
from runtime.memory cimport free_arena, new_shared


cdef struct Parse:
    # The argument of `parse_shader`.
    Parser parser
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


cdef void parse_shader(void* data) noexcept nogil:
    cdef Parser* p = &(<Parse*>data).parser
    declare_keywords(p)
    start_preprocessor(&p.preprocessor, p.job, &p.words, p.dialect, (<Parse*>data).source)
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


cdef extern Compilation compile_glsl(
    Stage stage, bint core_context, const char* source
) noexcept nogil:
    """The product is a CompiledShader."""
    cdef CompiledShader* shader = <CompiledShader*>new_shared(
        sizeof(CompiledShader), finalize_shader
    )
    cdef Parse parse
    cdef Job job
    if shader == NULL:
        return Compilation(EXHAUSTED, NULL, NULL)
    memset(&job, 0, sizeof(job))
    memset(&parse, 0, sizeof(parse))
    shader.dialect.stage, shader.dialect.core_context = stage, core_context
    shader.geometry = GeometryLayout(NOT_GIVEN, NOT_GIVEN, NOT_GIVEN)
    shader.coordinate_conventions = NOT_GIVEN
    parse.source = source
    parse.parser.job, parse.parser.shader = &job, shader
    parse.parser.dialect = &shader.dialect
    run_job(&job, parse_shader, &parse)
    shader.arena = job.arena
    return finish_job(&job, shader)
