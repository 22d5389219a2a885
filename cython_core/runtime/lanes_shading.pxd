from runtime.lanes cimport *


cdef extern from "runtime/lanes_shading.h" nogil:
    # Each four lanes are a 2x2 quad. A lane gets the value at that side of its own row or column.
    vfloat quad_left(vfloat v)
    vfloat quad_right(vfloat v)
    vfloat quad_lower(vfloat v)
    vfloat quad_upper(vfloat v)

    char* opaque(char* p)  # stops the compiler from deriving more pointers from it in a loop
    vint uless(vint a, vint b)  # of unsigned numbers
    vint shift_each_left(vint v, vint n)  # by 0 to 31
    vint shift_each_right(vint v, vint n)  # fills with zeros
    # The quotient must exist, and fit a signed integer.
    vint signed_quotient(vint a, vint b)
    vint unsigned_quotient(vint a, vint b)

    vfloat any_as_float "(vfloat)"(...)  # the bits of either kind of vector
