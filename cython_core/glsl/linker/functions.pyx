"""Finding the definition of each function, and refusing recursion."""

from libc.stdio cimport snprintf
from libc.string cimport strlen

from glsl.language.dialect cimport stage_name
from glsl.language.job cimport Job, Pointers, allocate, ascend, descend, either, nowhere, reject
from glsl.language.syntax cimport Function, variable_at
from glsl.language.types cimport matching_types, type_name
from glsl.language.words cimport Word, word_for
from glsl.linker.state cimport StageLink
from glsl.lowering.state cimport Definition, Unit


cdef enum Visit:
    NOT_VISITED
    BEING_VISITED
    VISITED

cdef struct CallGraph:
    Job* job
    const StageLink* stage
    Visit** visits  # for each unit, for each of its functions
    bint is_reachable  # from main


cdef const char* signature_of(Job* job, const Function* function) noexcept nogil:
    cdef size_t size = function.name.length + 3
    cdef const char** types = <const char**>allocate(job, function.parameters.count * sizeof(char*))
    cdef int i
    for i in range(function.parameters.count):
        types[i] = type_name(job, variable_at(&function.parameters, i).type)
        size += strlen(types[i]) + 2
    cdef char* text = <char*>allocate(job, size)
    cdef size_t length = snprintf(text, size, "%s(", function.name.text)
    for i in range(function.parameters.count):
        length += snprintf(text + length, size - length, "%s%s", either(i, ", ", ""), types[i])
    text[length] = c')'
    return text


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


cdef void visit_callees(CallGraph* graph, const Unit* unit, const Pointers* callees) noexcept nogil:
    cdef const Function* callee
    cdef int i
    for i in range(callees.count):
        callee = <Function*>callees.items[i]
        if unit.definitions[callee.number].function != NULL:
            visit_calls(graph, unit.definitions[callee.number])
        elif graph.is_reachable:
            reject(
                graph.job, callee.at, "the function `%s' is called, but no %s shader defines it",
                signature_of(graph.job, callee), stage_name(graph.stage.stage),
            )


cdef void visit_calls(CallGraph* graph, Definition caller) noexcept nogil:
    cdef const Function* function = caller.function
    cdef Visit* visit = &graph.visits[caller.unit - graph.stage.units][function.number]
    if visit[0] == BEING_VISITED:
        reject(graph.job, function.at, "`%s' is recursive, which GLSL forbids", function.name.text)
    if visit[0] == VISITED:
        return
    visit[0] = BEING_VISITED
    descend(graph.job, function.at)
    visit_callees(graph, caller.unit, &function.callees)
    ascend(graph.job)
    visit[0] = VISITED


cdef void check_calls(Job* job, StageLink* stage) noexcept nogil:
    cdef CallGraph graph = CallGraph(
        job, stage, <Visit**>allocate(job, stage.unit_count * sizeof(Visit*)), True
    )
    cdef Unit* unit
    cdef int i, j
    for i in range(stage.unit_count):
        unit = &stage.units[i]
        graph.visits[i] = <Visit*>allocate(job, unit.shader.functions.count * sizeof(Visit))
    for i in range(stage.unit_count):
        visit_callees(&graph, &stage.units[i], &stage.units[i].shader.initial_callees)
    visit_calls(&graph, stage.main)
    graph.is_reachable = False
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
    check_calls(job, stage)
