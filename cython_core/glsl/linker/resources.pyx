"""The names and descriptions that a linked program keeps for queries."""

from libc.stdint cimport uint8_t
from libc.string cimport memset, strcpy, strlen

from glsl.language.job cimport (
    Job, Pointers, allocate, append_pointer, format_text, run_out_of_memory,
)
from glsl.language.layouts cimport element_stride
from glsl.language.syntax cimport Block
from glsl.language.types cimport (
    STRUCT, TIGHT, Field, Layout, Type, element_of, field_of, gl_type_of, number_of_first_sampler,
    scalars_in,
)
from glsl.linked_program cimport Resource, Resources
from glsl.linker.state cimport Global, Linker, copies_of, name_of
from runtime.memory cimport take


cdef struct Walk:
    # The leaves that have been found so far.
    Job* job
    Pointers leaves
    Layout layout


cdef extern void* keep(Linker* linker, size_t size) noexcept nogil:
    """Zeroed memory that lasts as long as the program."""
    cdef void* memory = take(&linker.program.arena, size)
    if memory == NULL:
        run_out_of_memory(linker.job)
    return memset(memory, 0, size)


cdef extern const char* keep_text(Linker* linker, const char* text) noexcept nogil:
    return strcpy(<char*>keep(linker, strlen(text) + 1), text)


cdef extern Resource* add_resource(
    Linker* linker, Pointers* resources, const char* name, Type type
) noexcept nogil:
    """With no location, and in no block."""
    cdef Resource* resource = <Resource*>allocate(linker.job, sizeof(Resource))
    resource[0] = Resource(
        keep_text(linker, name), gl_type_of(type), type.length, -1, 0, -1, -1, -1, -1, False
    )
    append_pointer(linker.job, resources, resource)
    return resource


cdef extern Resources keep_resources(Linker* linker, const Pointers* resources) noexcept nogil:
    cdef Resource* items = <Resource*>keep(linker, resources.count * sizeof(Resource))
    cdef int i
    for i in range(resources.count):
        items[i] = (<Resource*>resources.items[i])[0]
    return Resources(resources.count, items)


cdef void walk_leaves(Walk* walk, Leaf whole, int copies, int copy) noexcept nogil:
    """`whole` is number `copy` of the `copies` that the arrays around it make."""
    cdef Type type = whole.type
    cdef const Field* field
    cdef Leaf* leaf
    cdef int i
    if type.base != STRUCT:
        leaf = <Leaf*>allocate(walk.job, sizeof(Leaf))
        leaf[0] = whole
        leaf.first_sampler += copy * max(type.length, 1)
        append_pointer(walk.job, &walk.leaves, leaf)
    elif type.length:
        for i in range(type.length):
            walk_leaves(
                walk, Leaf(
                    format_text(walk.job, "%s[%d]", whole.name, i), element_of(type),
                    whole.offset + i * element_stride(type, walk.layout), whole.first_sampler,
                ), copies * type.length, copy * type.length + i,
            )
    else:
        for i in range(type.structure.fields.count):
            field = field_of(type, i)
            walk_leaves(
                walk, Leaf(
                    format_text(walk.job, "%s.%s", whole.name, field.name.text), field.type,
                    whole.offset + field.offsets[<int>walk.layout],
                    number_of_first_sampler(whole.first_sampler, copies, field),
                ), copies, copy,
            )


cdef extern Pointers leaves_of(
    Job* job, const Global* variable, const char* name, Layout layout
) noexcept nogil:
    """Splits structs and their arrays, in the order of their offsets."""
    cdef Walk walk = Walk(job, Pointers(NULL, 0, 0), layout)
    walk_leaves(
        &walk, Leaf(name, variable.declaration.type, variable.first, variable.first_sampler), 1, 0
    )
    return walk.leaves


cdef extern Pointers leaves_of_varying(Job* job, const Global* varying) noexcept nogil:
    """With the name of its block, and for each of an array of blocks."""
    cdef Walk walk = Walk(job, Pointers(NULL, 0, 0), TIGHT)
    cdef Leaf whole = Leaf(name_of(varying), varying.declaration.type, varying.first, 0)
    cdef const Block* block = varying.declaration.block
    cdef int copy
    for copy in range(copies_of(varying)):
        if block != NULL and block.length:
            whole.name = format_text(job, "%s[%d].%s", block.name.text, copy, name_of(varying))
        elif block != NULL and block.instance != NULL:
            whole.name = format_text(job, "%s.%s", block.name.text, name_of(varying))
        walk_leaves(&walk, whole, 1, 0)
        whole.offset += scalars_in(whole.type)
    return walk.leaves


cdef extern int used_length(const uint8_t* is_used, int first, int count) noexcept nogil:
    """One more than the last that is set among `count` flags, or 0."""
    while count and not is_used[first + count - 1]:
        count -= 1
    return count
