"""A shader's texture lookups."""

from runtime.lanes cimport *


cdef extern void serve_texture_request(
    const void* binding, const TextureRequest* request
) noexcept nogil:
    cdef int channel, i
    for channel in range(4):
        for i in range(request.vectors if request.results[channel] != NULL else 0):
            request.results[channel][i] = splat(channel == 3)
