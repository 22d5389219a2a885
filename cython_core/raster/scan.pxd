from fragment.batch cimport Batch
from fragment.shading cimport Primitive
from runtime.box cimport Box


# Adds to the batch what a primitive covers of `box`, which lies in its own box and in one tile.
cdef extern void scan_primitive(Batch* batch, const Primitive* primitive, Box box) noexcept nogil
