"""An error code says little, so each refusal also has a sentence."""

from libc.stdio cimport fprintf, stderr

from frontends.binding cimport BAD_VALUE, failure
from runtime.settings cimport settings


cdef extern size_t fail_call(Call* call, int error, const char* reason) noexcept nogil:
    call.error = error
    failure(BAD_VALUE, reason)
    if settings().debug:
        fprintf(stderr, "swgl: %s: %s\n", call.name, reason)
    return 0
