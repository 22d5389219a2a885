from libc.stdint cimport uint32_t

from pipeline.mesh cimport Mesh
from runtime.memory cimport Arena


# If the indices hold `restart_index`, replaces the mesh by one of separate primitives, which lies
# in `arena`. Returns whether it did.
cdef extern bint split_at_restarts(Arena* arena, Mesh* mesh, uint32_t restart_index) noexcept nogil
