"""The locations of a vertex shader's attributes and a fragment shader's outputs."""

from libc.stdint cimport uint32_t
from libc.string cimport memset, strcmp

from GL.gl cimport *
from glsl.compiler cimport LinkRequest, NameBinding
from glsl.language.job cimport Job, Pointers, append_pointer, nowhere, reject
from glsl.language.syntax cimport INPUT, NOT_GIVEN, OUTPUT, Variable, variable_at
from glsl.language.types cimport Type, gl_type_of, scalar_type, scalars_in
from glsl.language.words cimport begins_with
from glsl.linked_program cimport LinkedProgram, Resource
from glsl.linker.globals cimport writes_builtin
from glsl.linker.resources cimport add_resource, keep_resources, used_length
from glsl.linker.state cimport Global, Linker, StageLink, global_at, is_own, slots_of
from pipeline.attributes cimport GENERIC, POSITION
from pipeline.limits cimport DRAW_BUFFERS, GENERIC_ATTRIBUTES
from pipeline.shaders cimport SLOT_ATTRIBUTES, SLOT_DRAW_BUFFERS, SLOT_SECOND_SOURCE, SLOTS


cdef struct Allocator:
    # The locations of attributes, or those of fragment outputs.
    Job* job
    const char* role
    bint allows_aliasing
    int limit
    uint32_t taken[2]  # a bit for each location, for each source of blending
    const NameBinding* bindings
    int binding_count


cdef inline int locations_in(const Variable* variable) noexcept nogil:
    return variable.type.columns * max(variable.type.length, 1)


cdef void apply_binding(const Allocator* allocator, Variable* variable) noexcept nogil:
    """An array may be bound by the name of its first element."""
    cdef const NameBinding* binding
    cdef const char* rest
    cdef int i
    for i in range(allocator.binding_count):
        binding = &allocator.bindings[i]
        if begins_with(binding.name, variable.name.text):
            rest = binding.name + variable.name.length
            if rest[0] == 0 or variable.type.length and strcmp(rest, "[0]") == 0:
                variable.location, variable.index = binding.location, binding.index


cdef void claim_locations(Allocator* allocator, Variable* variable) noexcept nogil:
    cdef int count = locations_in(variable)
    variable.index = max(variable.index, 0)
    cdef int limit = 1 if variable.index else allocator.limit
    if variable.location > limit - count:
        reject(
            allocator.job, nowhere(), "the %s `%s' does not fit: the last location is %d",
            allocator.role, variable.name.text, limit - 1,
        )
    cdef uint32_t wanted = (1U << count) - 1 << variable.location
    if allocator.taken[variable.index] & wanted and not allocator.allows_aliasing:
        reject(
            allocator.job, nowhere(), "the %s `%s' shares a location with another",
            allocator.role, variable.name.text,
        )
    allocator.taken[variable.index] |= wanted


cdef void claim_free_locations(Allocator* allocator, Variable* variable) noexcept nogil:
    cdef uint32_t wanted = (1U << locations_in(variable)) - 1
    variable.location = 0
    while allocator.taken[0] >> variable.location & wanted:
        variable.location += 1
    claim_locations(allocator, variable)


cdef void assign_locations(Allocator* allocator, const Pointers* variables) noexcept nogil:
    """Those that nothing places go by size, largest first, and then in the source's order."""
    cdef Variable* variable
    cdef int size, i
    for i in range(variables.count):
        variable = variable_at(variables, i)
        if variable.location == NOT_GIVEN:
            apply_binding(allocator, variable)
        if variable.location != NOT_GIVEN or locations_in(variable) > allocator.limit:
            variable.location = max(variable.location, 0)
            claim_locations(allocator, variable)
    for size in range(allocator.limit, 0, -1):
        for i in range(variables.count):
            variable = variable_at(variables, i)
            if variable.location == NOT_GIVEN and locations_in(variable) == size:
                claim_free_locations(allocator, variable)


cdef void map_slots(const Global* variable, int* slots, int first_slot) noexcept nogil:
    """Each location has four slots, from `first_slot` on."""
    cdef Type type = variable.declaration.type
    cdef int i
    for i in range(scalars_in(type)):
        slots[variable.first + i] = first_slot + 4 * (i // type.rows) + i % type.rows


cdef void describe(Linker* linker, Pointers* resources, const Variable* variable) noexcept nogil:
    cdef Resource* resource = add_resource(linker, resources, variable.name.text, variable.type)
    resource.location, resource.index = variable.location, max(variable.index, 0)


cdef extern void link_attributes(Linker* linker, StageLink* stage) noexcept nogil:
    cdef const LinkRequest* request = linker.request
    cdef Pointers own = Pointers(NULL, 0, 0), resources = Pointers(NULL, 0, 0)
    cdef Allocator allocator
    cdef Global* input
    cdef int i
    memset(&allocator, 0, sizeof(allocator))
    allocator.job, allocator.role, allocator.limit = linker.job, "attribute", GENERIC_ATTRIBUTES
    allocator.bindings = request.attribute_bindings
    allocator.binding_count, allocator.allows_aliasing = request.attribute_binding_count, True
    for i in range(stage.globals.count):
        input = global_at(&stage.globals, i)
        if input.declaration.storage != INPUT:
            continue
        if not used_length(stage.active.inputs, input.first, slots_of(stage, input)):
            continue
        if input.declaration.builtin == NULL:
            append_pointer(linker.job, &own, input)
        else:
            describe(linker, &resources, &input.declaration)
            allocator.taken[0] |= input.first == SLOT_ATTRIBUTES + 4 * POSITION  # it is location 0
    assign_locations(&allocator, &own)
    for i in range(own.count):
        input = global_at(&own, i)
        describe(linker, &resources, &input.declaration)
        map_slots(
            input, stage.input_slots, SLOT_ATTRIBUTES + 4 * (GENERIC + input.declaration.location)
        )
    linker.program.attributes = keep_resources(linker, &resources)


cdef void link_builtin_outputs(Linker* linker, StageLink* stage, bint has_own) noexcept nogil:
    cdef LinkedProgram* program = linker.program
    cdef bint writes_data = writes_builtin(linker, stage, "gl_FragData")
    cdef int i
    program.broadcasts_color = writes_builtin(linker, stage, "gl_FragColor")
    if program.broadcasts_color + writes_data + has_own > 1:
        reject(
            linker.job, nowhere(), "the fragment shaders may write gl_FragColor, gl_FragData or "
            "outputs of their own, but only one of the three",
        )
    for i in range(SLOT_DRAW_BUFFERS, SLOTS):
        stage.output_slots[i] = i
    for i in range(DRAW_BUFFERS):
        if program.broadcasts_color or stage.active.outputs[SLOT_DRAW_BUFFERS + 4 * i]:
            program.output_types[i] = GL_FLOAT


cdef void link_output(Linker* linker, StageLink* stage, const Global* output) noexcept nogil:
    cdef const Variable* variable = &output.declaration
    cdef int i
    if variable.index:
        map_slots(output, stage.output_slots, SLOT_SECOND_SOURCE)
        return
    map_slots(output, stage.output_slots, SLOT_DRAW_BUFFERS + 4 * variable.location)
    for i in range(variable.location, variable.location + locations_in(variable)):
        linker.program.output_types[i] = gl_type_of(scalar_type(variable.type.base))


cdef extern void link_fragment_outputs(Linker* linker, StageLink* stage) noexcept nogil:
    cdef Pointers own = Pointers(NULL, 0, 0), resources = Pointers(NULL, 0, 0)
    cdef Allocator allocator
    cdef Global* output
    cdef bint writes_own = False
    cdef int i
    memset(&allocator, 0, sizeof(allocator))
    allocator.job, allocator.role, allocator.limit = linker.job, "fragment output", DRAW_BUFFERS
    allocator.bindings = linker.request.output_bindings
    allocator.binding_count = linker.request.output_binding_count
    for i in range(stage.globals.count):
        output = global_at(&stage.globals, i)
        if is_own(output, OUTPUT) and (
            output.declaration.uses.is_used or output.declaration.location != NOT_GIVEN
        ):
            append_pointer(linker.job, &own, output)
            writes_own |= output.declaration.uses.written != 0
    link_builtin_outputs(linker, stage, writes_own)
    assign_locations(&allocator, &own)
    for i in range(own.count):
        output = global_at(&own, i)
        describe(linker, &resources, &output.declaration)
        if output.declaration.uses.written:
            link_output(linker, stage, output)
    linker.program.outputs = keep_resources(linker, &resources)
