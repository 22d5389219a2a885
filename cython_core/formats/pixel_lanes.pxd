# The vector helpers that pixels need, beyond those of runtime/lanes.pxd.

from libc.stdint cimport uint8_t

from runtime.lanes cimport *


cdef extern from "formats/pixel_lanes.h" nogil:
    enum:
        RUN_LENGTH
        RUN_VECTORS
        CONVERTS_HALVES  # whether the next two functions work
        SHUFFLES_BYTES  # and the one after them

    # Between the two half floats of each lane, and floats.
    void convert_halves(vint words, vfloat* low, vfloat* high)
    vint pack_halves(vfloat low, vfloat high)
    # Byte n becomes source[order[n]] | constants[n], where an order of 128 picks zero.
    void shuffle_sixteen(
        void* to, const void* source, const uint8_t* order, const uint8_t* constants
    )
    void store_halves_as_bytes(void* to, vint halves)

    ctypedef double vdouble
    vdouble doubles_of(vfloat v)
    vfloat floats_of(vdouble v)
    vint rounded_product(vfloat v, double scale)

    # Each pixel is `size` bytes. They fill as many of `words` as they need.
    void gather_words(const void* first, vint offsets, int size, vint* words)
    void load_block_words(const void* first, ptrdiff_t stride, int size, vint* words)
    void store_block_words(void* first, ptrdiff_t stride, int size, const vint* words)
