from vertex.piece cimport Piece


# Gives every slot its place in the window and its outcode.
cdef extern void project_vertices(Piece* piece) noexcept nogil
# Fills in the rest of the records of the vector that starts at `slot`.
cdef extern void shade_vertices(const Piece* piece, int slot) noexcept nogil
