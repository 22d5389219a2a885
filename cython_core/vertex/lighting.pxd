from runtime.vectors cimport Vec4
from vertex.piece cimport Piece


# Lights one side (0 front, 1 back) of a vector of vertices: `colors` gets primary and secondary.
cdef extern void light_vertices(
    const Piece* piece, int slot, int side, const Vec4* eye, const Vec4* normal, Vec4* colors
) noexcept nogil
