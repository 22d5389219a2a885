# A run is up to RUN_LENGTH pixels of a row. Each step of a conversion is one loop over a run, so
# what depends on the encoding is decided once for many vectors.

from formats.encoding cimport Encoding
from formats.pixel_lanes cimport RUN_VECTORS
from runtime.lanes cimport *


cdef struct Run:
    # Pixels taken apart: plane n has the nth word, or the nth field, of each.
    vint planes[4][RUN_VECTORS]


# Between memory and words. They touch no byte beyond the pixels.
cdef extern void load_run(
    const Encoding* encoding, const char* pixels, int count, Run* words
) noexcept nogil
cdef extern void store_run(
    const Encoding* encoding, const Run* words, int count, char* pixels
) noexcept nogil

# Between words and a field's bits, or its value as a float. Words start as zeros.
cdef extern void clear_words(const Encoding* encoding, int count, Run* words) noexcept nogil
cdef extern void extract_plane(
    const Encoding* encoding, int field, const Run* words, int count, vint* bits
) noexcept nogil
cdef extern void insert_plane(
    const Encoding* encoding, int field, const vint* bits, int count, Run* words
) noexcept nogil
cdef extern void decode_plane(
    const Encoding* encoding, int field, const Run* words, int count, vint* values
) noexcept nogil
# `values` has a plane for each field.
cdef extern void encode_plane(
    const Encoding* encoding, int field, vint** values, int count, Run* words
) noexcept nogil


cdef inline int vectors_for(int count) noexcept nogil:
    return <unsigned>(count + LANES - 1) // <unsigned>LANES


cdef inline bint is_srgb_field(const Encoding* encoding, int field) noexcept nogil:
    return encoding.srgb and encoding.channel_of[field] < 3
