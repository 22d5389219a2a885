from pipeline.samplers cimport Level, TextureBinding
from runtime.lanes cimport *
from sampler.lookups cimport MAX_LOOKUPS, Lookups
from sampler.results cimport Merge, Planes


cdef struct Group:
    # The lanes of a batch that read one image with one filter.
    const TextureBinding* binding
    const Lookups* lookups
    const Level* level
    int face
    bint linear
    Planes fields  # of the results
    Merge merge
    int count
    int members[MAX_LOOKUPS]  # the vectors that have any such lanes
    # These have a vector for each of the batch's.
    const vint* lanes
    vfloat shares[MAX_LOOKUPS]  # of the result; not set for OVERWRITE


cdef inline void enlist_all(Group* group, int count) noexcept nogil:
    cdef int i
    group.count = count
    for i in range(count):
        group.members[i] = i
