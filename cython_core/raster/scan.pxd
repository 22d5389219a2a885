from fragment.batch cimport FragmentBatch
from pipeline.primitives cimport Primitive
from runtime.box cimport Box


# Adds to the batch what a primitive covers of `box`, which lies in its own box and in one tile.
cdef extern void scan_primitive(
    FragmentBatch* batch, const Primitive* primitive, Box box
) noexcept nogil
