"""Gathering the shaders of a stage, and the rules that they must keep together."""

from glsl.language.dialect cimport stage_name
from glsl.language.job cimport Job, allocate, nowhere, reject
from glsl.language.syntax cimport (
    INPUT, NOT_GIVEN, Block, CompiledShader, GeometryLayout, Uses, Variable, vertices_of_primitive,
)
from glsl.language.types cimport UNSIZED
from glsl.language.words cimport Word
from glsl.linker.functions cimport resolve_functions
from glsl.linker.globals cimport find_global, merge_globals, settle_lengths, writes_builtin
from glsl.linker.state cimport Linker, StageLink, block_at, global_at, is_own, last_vertex_stage
from glsl.lowering.state cimport Unit
from pipeline.shaders cimport FRAGMENT_STAGE, GEOMETRY_STAGE, STAGES, VERTEX_STAGE, Stage


cdef void merge_layout(Job* job, int* setting, int other, const char* name) noexcept nogil:
    if other != NOT_GIVEN:
        if setting[0] not in (NOT_GIVEN, other):
            reject(job, nowhere(), "the geometry shaders disagree on their %s", name)
        setting[0] = other


cdef void size_vertex_array(
    Job* job, const Word* name, int* length, const Uses* uses, int vertices
) noexcept nogil:
    if length[0] not in (UNSIZED, vertices) or uses.reach > vertices:
        reject(job, nowhere(), "`%s' does not fit a primitive of %d vertices", name.text, vertices)
    length[0] = vertices


cdef void size_geometry_inputs(Job* job, StageLink* stage, int vertices) noexcept nogil:
    cdef Variable* variable
    cdef Block* block
    cdef int i
    for i in range(stage.globals.count):
        variable = &global_at(&stage.globals, i).declaration
        if is_own(global_at(&stage.globals, i), INPUT) and variable.block == NULL:
            size_vertex_array(job, variable.name, &variable.type.length, &variable.uses, vertices)
    for i in range(stage.blocks.count):
        block = &block_at(&stage.blocks, i).declaration
        if block.storage == INPUT:
            size_vertex_array(job, block.instance, &block.length, &block.uses, vertices)


cdef void settle_geometry(Linker* linker, StageLink* stage) noexcept nogil:
    cdef Job* job = linker.job
    cdef GeometryLayout layout = GeometryLayout(NOT_GIVEN, NOT_GIVEN, NOT_GIVEN)
    cdef const GeometryLayout* other
    cdef int i
    if not linker.stages[<int>VERTEX_STAGE].unit_count:
        reject(job, nowhere(), "a program with a geometry shader needs a vertex shader")
    for i in range(stage.unit_count):
        other = &stage.units[i].shader.geometry
        merge_layout(job, &layout.input_primitive, other.input_primitive, "input primitive")
        merge_layout(job, &layout.output_primitive, other.output_primitive, "output primitive")
        merge_layout(job, &layout.max_vertices, other.max_vertices, "max_vertices")
    if layout.input_primitive == NOT_GIVEN:
        reject(job, nowhere(), "the geometry shader needs a line such as `layout(points) in;'")
    if layout.output_primitive == NOT_GIVEN or layout.max_vertices == NOT_GIVEN:
        reject(
            job, nowhere(),
            "the geometry shader needs a line such as `layout(points, max_vertices = 1) out;'",
        )
    linker.program.input_primitive = layout.input_primitive
    linker.program.output_primitive = layout.output_primitive
    linker.program.max_vertices = layout.max_vertices
    size_geometry_inputs(job, stage, vertices_of_primitive(layout.input_primitive))


cdef void settle_coordinate_conventions(Job* job, StageLink* stage) noexcept nogil:
    cdef int conventions = NOT_GIVEN, other, i
    for i in range(stage.unit_count):
        other = stage.units[i].shader.coordinate_conventions
        if other == NOT_GIVEN:
            continue
        if conventions not in (NOT_GIVEN, other):
            reject(job, nowhere(), "the fragment shaders must all redeclare gl_FragCoord alike")
        conventions = stage.coordinate_conventions = other


cdef void check_vertex_outputs(Linker* linker, StageLink* stage) noexcept nogil:
    if stage.version < 140 and not writes_builtin(linker, stage, "gl_Position"):
        reject(linker.job, nowhere(), "before GLSL 1.40, a vertex shader must write gl_Position")
    if not writes_builtin(linker, stage, "gl_ClipDistance"):
        return
    if writes_builtin(linker, stage, "gl_ClipVertex"):
        reject(
            linker.job, nowhere(), "the %s shader writes both gl_ClipVertex and gl_ClipDistance",
            stage_name(stage.stage),
        )
    if stage == last_vertex_stage(linker):
        linker.program.clip_distances = (
            find_global(linker, stage, "gl_ClipDistance").declaration.type.length
        )


cdef extern void gather_shaders(Linker* linker) noexcept nogil:
    cdef const CompiledShader* shader
    cdef StageLink* stage
    cdef int i
    for i in range(<int>STAGES):
        linker.stages[i].stage = <Stage>i
        linker.stages[i].units = <Unit*>allocate(
            linker.job, linker.request.shader_count * sizeof(Unit)
        )
    for i in range(linker.request.shader_count):
        shader = <CompiledShader*>linker.request.shaders[i]
        stage = &linker.stages[<int>shader.dialect.stage]
        stage.units[stage.unit_count].shader = shader
        stage.unit_count += 1
        stage.version = max(stage.version, shader.dialect.version)
        stage.invariant_outputs |= shader.dialect.invariant_outputs


cdef extern void merge_stage(Linker* linker, StageLink* stage) noexcept nogil:
    cdef int i
    for i in range(stage.unit_count):
        merge_globals(linker, stage, &stage.units[i])
    resolve_functions(linker.job, stage)
    if stage.stage == GEOMETRY_STAGE:
        settle_geometry(linker, stage)
    settle_lengths(linker.job, &stage.globals)
    if stage.stage == FRAGMENT_STAGE:
        settle_coordinate_conventions(linker.job, stage)
    else:
        check_vertex_outputs(linker, stage)
