"""Finding the definition of each function, and refusing recursion."""

from glsl.language.dialect cimport stage_name
from glsl.language.job cimport Job, Pointers, allocate, ascend, descend, nowhere, reject
from glsl.language.syntax cimport Function, signature_of, variable_at
from glsl.language.types cimport matching_types
from glsl.language.words cimport Word, word_for
from glsl.linker.state cimport StageLink
from glsl.lowering.state cimport Definition, Unit


cdef enum Visit:
    NOT_VISITED
    BEING_VISITED
    VISITED

cdef struct CallGraph:
    # The state of a depth-first search for a cycle of calls.
    Job* job
    const StageLink* stage
    Visit** visits  # for each unit, for each of its functions


cdef bint fits_prototype(const Function* defined, const Function* declared) noexcept nogil:
    cdef int i
    for i in range(defined.parameters.count):
        if variable_at(&defined.parameters, i).directions != (
            variable_at(&declared.parameters, i).directions
        ) or not matching_types(
            variable_at(&defined.parameters, i).type, variable_at(&declared.parameters, i).type
        ):
            return False
    return matching_types(defined.result, declared.result)


cdef void publish_definitions(Job* job, StageLink* stage, Unit* unit) noexcept nogil:
    cdef const Pointers* functions = &unit.shader.functions
    cdef const Function* function
    cdef Word* word
    cdef int i
    unit.definitions = <Definition*>allocate(job, functions.count * sizeof(Definition))
    for i in range(functions.count):
        function = <Function*>functions.items[i]
        if function.body == NULL:
            continue
        unit.definitions[i] = Definition(function, unit)
        word = word_for(job, &stage.names, signature_of(job, function))
        if word.meaning != NULL:
            reject(job, nowhere(), "the function `%s' is defined in two shaders", word.text)
        word.meaning = &unit.definitions[i]


cdef void resolve_prototypes(Job* job, StageLink* stage, Unit* unit) noexcept nogil:
    cdef const Function* function
    cdef const Word* word
    cdef int i
    for i in range(unit.shader.functions.count):
        function = <Function*>unit.shader.functions.items[i]
        if function.body != NULL:
            continue
        word = word_for(job, &stage.names, signature_of(job, function))
        if word.meaning != NULL:
            unit.definitions[i] = (<Definition*>word.meaning)[0]
            if not fits_prototype(unit.definitions[i].function, function):
                reject(job, nowhere(), "`%s' is not defined as it is declared", word.text)


cdef void visit_calls(CallGraph* graph, Definition caller) noexcept nogil:
    cdef const Function* function = caller.function
    cdef Visit* visit = &graph.visits[caller.unit - graph.stage.units][function.number]
    cdef Definition callee
    cdef int i
    if visit[0] == BEING_VISITED:
        reject(graph.job, function.at, "`%s' is recursive, which GLSL forbids", function.name.text)
    if visit[0] == VISITED:
        return
    visit[0] = BEING_VISITED
    descend(graph.job, function.at)
    for i in range(function.callees.count):
        callee = caller.unit.definitions[(<Function*>function.callees.items[i]).number]
        if callee.function != NULL:
            visit_calls(graph, callee)
    ascend(graph.job)
    visit[0] = VISITED


cdef void check_recursion(Job* job, StageLink* stage) noexcept nogil:
    cdef CallGraph graph = CallGraph(
        job, stage, <Visit**>allocate(job, stage.unit_count * sizeof(Visit*))
    )
    cdef Unit* unit
    cdef int i, j
    for i in range(stage.unit_count):
        unit = &stage.units[i]
        graph.visits[i] = <Visit*>allocate(job, unit.shader.functions.count * sizeof(Visit))
    for i in range(stage.unit_count):
        unit = &stage.units[i]
        for j in range(unit.shader.functions.count):
            if unit.definitions[j].function != NULL:
                visit_calls(&graph, unit.definitions[j])


cdef extern void resolve_functions(Job* job, StageLink* stage) noexcept nogil:
    cdef int i
    for i in range(stage.unit_count):
        publish_definitions(job, stage, &stage.units[i])
    for i in range(stage.unit_count):
        resolve_prototypes(job, stage, &stage.units[i])
    cdef const Definition* main = <Definition*>word_for(job, &stage.names, "main()").meaning
    if main == NULL:
        reject(job, nowhere(), "no %s shader defines `void main()'", stage_name(stage.stage))
    stage.main = main[0]
    check_recursion(job, stage)
