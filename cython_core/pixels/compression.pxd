# A compressed image keeps its blocks, and a decoded copy that is sampled and read.
# Each function takes a box in `depth` layers from `z` on, and widens it to whole blocks.

from pixels.image cimport Image
from runtime.box cimport Box


# Copies a client's blocks, which have no gaps between them, and decodes them.
cdef extern void store_blocks(
    Image* image, Box box, int z, int depth, const void* blocks
) noexcept nogil
# Makes blocks of the texels that were written, and decodes them again.
cdef extern void compress_texels(Image* image, Box box, int z, int depth) noexcept nogil
