from libc.stdint cimport uint8_t

from glsl.language.job cimport Job, Pointers
from glsl.language.types cimport Layout, Type
from glsl.linked_program cimport Resource, Resources
from glsl.linker.state cimport Global, Linker


cdef struct Leaf:
    # A part of a variable that has a name in queries: no struct, though perhaps an array.
    const char* name
    Type type
    int offset  # its first word or slot
    int first_sampler


cdef extern void* keep(Linker* linker, size_t size) noexcept nogil
cdef extern const char* keep_text(Linker* linker, const char* text) noexcept nogil
cdef extern Resource* add_resource(
    Linker* linker, Pointers* resources, const char* name, Type type
) noexcept nogil
cdef extern Resources keep_resources(Linker* linker, const Pointers* resources) noexcept nogil
cdef extern Pointers leaves_of(
    Job* job, const Global* variable, const char* name, Layout layout
) noexcept nogil
cdef extern Pointers leaves_of_varying(Job* job, const Global* varying) noexcept nogil
cdef extern int used_length(const uint8_t* is_used, int first, int count) noexcept nogil


cdef inline Leaf* leaf_at(const Pointers* leaves, int index) noexcept nogil:
    return <Leaf*>leaves.items[index]
