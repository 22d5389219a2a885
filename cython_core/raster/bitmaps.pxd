from fragment.batch cimport FragmentBatch
from pipeline.primitives cimport Bitmap
from runtime.box cimport Box


# Under a state that may use strips, draws the part in `box`, which lies in one tile. False if it
# cannot.
cdef extern bint draw_plain_bitmap(
    FragmentBatch* batch, const Bitmap* bitmap, Box box
) noexcept nogil
