# Triangulating the region between two edges while the sweep passes over it.
#
# What is still uncut behind the sweep is a chain of vertices that bulges into the region from one
# side. Where two regions have merged there are two chains, until the next vertex ends one.

from glu.lists cimport List
from glu.tess.mesh cimport Mesh


cdef enum Side:
    LOWER, UPPER


cdef struct Region:
    int[2] chains  # the newest link of the lower and the upper one: the same, if there is one


cdef struct Cutter:
    Mesh* mesh
    List links


cdef extern Region open_region(Cutter* cutter, int vertex) noexcept nogil
cdef extern Region continue_region(
    Cutter* cutter, Region region, int vertex, Side side
) noexcept nogil
cdef extern void close_region(Cutter* cutter, Region region, int vertex) noexcept nogil

# At a vertex within `region`. It becomes the lower part, and the upper part is returned.
cdef extern Region split_region(Cutter* cutter, Region* region, int vertex) noexcept nogil
