from fragment.batch cimport FragmentBatch
from raster.bins cimport Chunk


# Draws one tile. `chunks` has the first chunk of each of `count` workers' bins, and is used up.
cdef extern void draw_tile(
    FragmentBatch* batch, Chunk** chunks, int count, int column, int row
) noexcept nogil
