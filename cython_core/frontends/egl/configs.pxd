from frontends.call cimport Call
from frontends.configs cimport Config


# A config's handle is its number. False after an error.
cdef extern bint require_config(Call* call, size_t name, Config* config) noexcept nogil
