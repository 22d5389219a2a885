from GL.gl cimport *
from glu.callbacks cimport Callback
from glu.lists cimport List
from glu.vectors cimport Vector


cdef enum:  # in the order of GLU_TESS_BEGIN and the names after it
    ON_BEGIN, ON_VERTEX, ON_END, ON_ERROR, ON_EDGE_FLAG, ON_COMBINE, CALLBACKS


cdef struct Corner:
    Vector at
    void* data
    int next  # corner of its contour


cdef struct Polygon:
    List corners
    Vector normal
    GLenum rule
    bint boundary_only
    Callback[<int>CALLBACKS] callbacks
    void* data


# Send the polygon's interior or boundary to its callbacks. Returns an error, or 0.
cdef extern GLenum tessellate(Polygon* polygon) noexcept nogil
