from formats.encoding cimport Encoding
from pixels.image cimport Image
from pixels.kernels cimport Conversion
from pixels.vector.runs cimport Run
from pixels.vector.spans cimport Span
from runtime.lanes cimport *


# Of up to RUN_LENGTH pixels.
cdef extern void convert_run(
    const Conversion* conversion, const char* source, int count, char* destination
) noexcept nogil
# The clamp and the sum that come last in a conversion.
cdef extern void finish_span(const Conversion* conversion, int count, Span* span) noexcept nogil
# Where a run of an image's pixels can be read with one sample each: in place, or in `spare`.
cdef extern const char* resolve_run(
    const Encoding* encoding, const Image* image, const char* first, int count, Run* spare
) noexcept nogil


cdef inline vint mean_of_bytes(vint a, vint b, vint c, vint d) noexcept nogil:
    """Each byte apart. Halves round up."""
    cdef vint even = (a & 0xFF00FF) + (b & 0xFF00FF) + (c & 0xFF00FF) + (d & 0xFF00FF) + 0x20002
    cdef vint odd = (
        halves_high_bytes(a) + halves_high_bytes(b) + halves_high_bytes(c) + halves_high_bytes(d)
        + 0x20002
    )
    return (even >> 2 & 0xFF00FF) | (odd >> 2 & 0xFF00FF) << 8
