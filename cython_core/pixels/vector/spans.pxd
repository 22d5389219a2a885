from formats.encoding cimport Encoding
from formats.pixel_lanes cimport RUN_LENGTH


cdef struct Span:
    # A run of pixels as doubles, which hold every field's value exactly enough.
    double channels[4][RUN_LENGTH]

cdef extern void load_span(
    const Encoding* encoding, const char* pixels, int count, Span* span
) noexcept nogil
cdef extern void store_span(
    const Encoding* encoding, const Span* span, int count, char* pixels
) noexcept nogil
cdef extern void clamp_channel(double* values, int count, double low, double high) noexcept nogil
