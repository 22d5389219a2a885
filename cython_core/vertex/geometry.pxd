from raster.bins cimport Binner
from vertex.draw cimport Draw
from vertex.piece cimport Piece


# Takes up to PIECE of a draw's primitives from their vertices to the bins.
cdef extern void draw_piece(
    Binner* binner, Piece* piece, const Draw* draw, int first, int count
) noexcept nogil

# Shades the one vertex that a draw's constants describe. Its place in the window is left out.
cdef extern void shade_constant_vertex(Piece* piece, const Draw* draw, float* record) noexcept nogil
