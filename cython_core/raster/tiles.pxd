from fragment.batch cimport FragmentBatch
from raster.bins cimport Chunk
from runtime.box cimport Box


# Draws one tile, or a band of its rows. `chunks` has the first chunk of each of `count` workers'
# bins, and is used up.
cdef extern void draw_tile(
    FragmentBatch* batch, Chunk** chunks, int count, Box tile
) noexcept nogil
