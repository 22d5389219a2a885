from formats.formats cimport Kind
from pixels.transfer cimport Transfer
from pixels.vector.spans cimport Span


# Indices become colours if `to_colors`.
cdef extern void transfer_span(
    const Transfer* transfer, Kind kind, bint to_colors, int count, Span* span
) noexcept nogil
