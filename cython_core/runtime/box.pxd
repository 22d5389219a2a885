from libc.stdint cimport INT32_MAX, int64_t


cdef struct Box:
    # Pixels from (x0, y0) up to, and without, (x1, y1).
    int x0, y0, x1, y1


cdef inline Box box_at(int x, int y, int width, int height) noexcept nogil:
    cdef Box box
    box.x0, box.y0 = x, y
    box.x1 = <int>min(<int64_t>x + width, INT32_MAX)
    box.y1 = <int>min(<int64_t>y + height, INT32_MAX)
    return box


cdef inline Box overlap(Box a, Box b) noexcept nogil:
    a.x0, a.y0 = max(a.x0, b.x0), max(a.y0, b.y0)
    a.x1, a.y1 = min(a.x1, b.x1), min(a.y1, b.y1)
    return a


cdef inline bint is_empty(Box box) noexcept nogil:
    return box.x0 >= box.x1 or box.y0 >= box.y1


cdef inline int64_t area_of(Box box) noexcept nogil:
    return 0 if is_empty(box) else (<int64_t>box.x1 - box.x0) * (<int64_t>box.y1 - box.y0)


cdef inline Box hull(Box a, Box b) noexcept nogil:
    """The least box around both. Only `a` may be empty."""
    if not is_empty(a):
        b.x0, b.y0 = min(a.x0, b.x0), min(a.y0, b.y0)
        b.x1, b.y1 = max(a.x1, b.x1), max(a.y1, b.y1)
    return b
