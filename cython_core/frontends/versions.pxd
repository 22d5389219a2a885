# The version decides what a context reports, and the profile decides what it refuses.

from frontends.binding cimport Status
from state.context.lifetime cimport ContextConfig


# Fills in the version of a context that is asked for at least major.minor, as a driver does: the
# highest that there is. A forward-compatible context gets the core profile.
cdef extern Status grant_version(ContextConfig* config, int major, int minor) noexcept nogil
