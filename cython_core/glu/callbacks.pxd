# The program's callbacks. Each comes plain, and in a form that also takes the program's data,
# which is preferred.

from GL.gl cimport *
from glu.interface cimport *


ctypedef void (*TakesEnum)(GLenum) noexcept nogil
ctypedef void (*TakesEnumAndData)(GLenum, void*) noexcept nogil
ctypedef void (*TakesPointer)(void*) noexcept nogil
ctypedef void (*TakesPointerAndData)(void*, void*) noexcept nogil


cdef struct Callback:
    _GLUfuncptr plain, with_data


cdef inline bint is_set(Callback callback) noexcept nogil:
    return callback.plain or callback.with_data


cdef inline void call(Callback callback, void* data) noexcept nogil:
    if callback.with_data:
        (<TakesPointer>callback.with_data)(data)
    elif callback.plain:
        callback.plain()


cdef inline void call_with_enum(Callback callback, GLenum value, void* data) noexcept nogil:
    if callback.with_data:
        (<TakesEnumAndData>callback.with_data)(value, data)
    elif callback.plain:
        (<TakesEnum>callback.plain)(value)


cdef inline void call_with_pointer(Callback callback, void* value, void* data) noexcept nogil:
    if callback.with_data:
        (<TakesPointerAndData>callback.with_data)(value, data)
    elif callback.plain:
        (<TakesPointer>callback.plain)(value)
