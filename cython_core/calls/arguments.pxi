# Reading Python's arguments as PyOpenGL would. Each reader returns False unless it is sure.
# A pointer that one stores leads into its argument, which the caller's tuple keeps alive.

from cpython.object cimport PyObject, PyObject_TypeCheck, PyTypeObject
from libc.string cimport strchr

import ctypes

import numpy


cdef extern from "stable_abi.h":
    enum:
        PyBUF_RECORDS_RO
    int PyObject_GetBuffer(object, Py_buffer*, int)
    bint PyBuffer_IsContiguous(Py_buffer*, char)
    int PyBuffer_ToContiguous(void*, Py_buffer*, Py_ssize_t, char)
    void PyBuffer_Release(Py_buffer*)
    PyObject* PyTuple_GetItem(object, Py_ssize_t)
    PyObject* PyList_GetItem(object, Py_ssize_t)
    double PyFloat_AsDouble(PyObject*)
    unsigned long PyLong_AsUnsignedLongMask(PyObject*)
    const char* PyUnicode_AsUTF8AndSize(object, Py_ssize_t*)
    PyObject* PyErr_Occurred()
    void PyErr_Clear()


cdef enum:
    MOST_CONVERTED = 256  # numbers of a uniform array that needs a copy

# A number of a uniform.
ctypedef union Word:
    float real
    int integer

cdef object numpy_array = numpy.ndarray
cdef object numpy_integer = numpy.integer
cdef object numpy_real = numpy.floating
cdef object ctypes_array = ctypes.Array
cdef object void_pointer = ctypes.c_void_p
cdef object float_pointer = ctypes.POINTER(ctypes.c_float)


cdef inline bint is_a(item, kind) noexcept:
    return PyObject_TypeCheck(item, <PyTypeObject*>kind)


cdef inline bint is_sequence(item) noexcept:
    return type(item) is tuple or type(item) is list


cdef inline bint read_number(item, char kind, Value* value) noexcept:
    """Convert as ctypes does: integers wrap around, and a float is no integer."""
    if kind == b"r" and type(item) is float:
        value.real = PyFloat_AsDouble(<PyObject*>item)
        return True
    cdef bint whole = type(item) is int or isinstance(item, int) or is_a(item, numpy_integer)
    if kind == b"i" and whole:
        value.integer = PyLong_AsUnsignedLongMask(<PyObject*>item)
    elif kind == b"r" and (whole or isinstance(item, float) or is_a(item, numpy_real)):
        value.real = PyFloat_AsDouble(<PyObject*>item)
    else:
        return False
    if PyErr_Occurred():
        PyErr_Clear()
        return False
    return True


cdef inline bint read_item(sequence, Py_ssize_t index, char kind, Value* value) noexcept:
    cdef PyObject* item
    if type(sequence) is tuple:
        item = PyTuple_GetItem(sequence, index)
    else:
        item = PyList_GetItem(sequence, index)
    if not item:  # converting an earlier item has shortened the list
        PyErr_Clear()
        return False
    return read_number(<object>item, kind, value)


cdef char view_array(item, Py_buffer* view) noexcept:
    """View a NumPy or ctypes array of plain numbers, and return their format. 0 for all else."""
    if type(item) is not numpy_array and not is_a(item, ctypes_array):
        return 0
    if PyObject_GetBuffer(item, view, PyBUF_RECORDS_RO) < 0:
        PyErr_Clear()
        return 0
    cdef const char* format = view.format + (view.format[0] == b"<")
    if format[0] and not format[1] and strchr("bBhHiIfd", format[0]):
        return format[0]
    PyBuffer_Release(view)
    return 0


cdef bint read_vector(item, int length, char kind, Value* values) noexcept:
    cdef int i
    if is_sequence(item):
        if len(item) != length:
            return False
        for i in range(length):
            if not read_item(item, i, kind, &values[i]):
                return False
        return True

    cdef Py_buffer view
    cdef char format = view_array(item, &view) if type(item) is numpy_array else 0
    if not format:
        return False
    cdef bint plain = (
        kind == b"r"
        and format in b"fd"
        and view.len == length * view.itemsize
        and (view.ndim == 1 or length == 16)
        and PyBuffer_IsContiguous(&view, b"C")
    )
    for i in range(length if plain else 0):
        values[i].real = (<float*>view.buf)[i] if format == b"f" else (<double*>view.buf)[i]
    PyBuffer_Release(&view)
    return plain


cdef bint read_address(pointer, Value* value) noexcept:
    """Read what a ctypes pointer holds."""
    cdef Py_buffer view
    if PyObject_GetBuffer(pointer, &view, PyBUF_RECORDS_RO) < 0:
        PyErr_Clear()
        return False
    value.pointer = (<const void**>view.buf)[0]
    PyBuffer_Release(&view)
    return True


cdef bint read_uniforms(item, Py_ssize_t count, char element, Word* copy, Value* value) noexcept:
    """Find `count` numbers of the format `element`, if need be by putting them in `copy`."""
    cdef Py_ssize_t i
    cdef Value number
    value.pointer = copy
    if type(item) is float_pointer:  # such as glm.value_ptr gives
        return element == b"f" and read_address(item, value) and value.pointer != NULL
    if is_sequence(item):
        if len(item) != count or count > MOST_CONVERTED:
            return False
        for i in range(count):
            if not read_item(item, i, b"r" if element == b"f" else b"i", &number):
                return False
            if element == b"f":
                copy[i].real = number.real
            else:
                copy[i].integer = <int>number.integer
        return True

    cdef Py_buffer view
    cdef char format = view_array(item, &view)
    if not format:
        return False
    cdef double doubles[MOST_CONVERTED]
    cdef Py_ssize_t available = view.len // view.itemsize
    cdef bint plain = available >= count
    if format == element and PyBuffer_IsContiguous(&view, b"C"):
        value.pointer = view.buf
    elif available > MOST_CONVERTED or type(item) is not numpy_array:
        plain = False
    elif format == element:  # such as a transposed matrix
        plain &= copy_in_order(&view, copy)
    else:
        plain &= element == b"f" and format == b"d" and copy_in_order(&view, doubles)
        for i in range(count if plain else 0):
            copy[i].real = doubles[i]
    PyBuffer_Release(&view)
    return plain


cdef inline bint copy_in_order(Py_buffer* view, void* out) noexcept:
    if PyBuffer_ToContiguous(out, view, view.len, b"C") == 0:
        return True
    PyErr_Clear()
    return False


cdef bint read_memory(item, Py_ssize_t needed, const char* formats, Value* value) noexcept:
    """Point into bytes, or into an array of one of the formats that is all in one piece."""
    if type(item) is bytes:
        value.pointer = <const char*>item
        return len(<bytes>item) >= needed
    cdef Py_buffer view
    cdef char format = view_array(item, &view)
    if not format:
        return False
    value.pointer = view.buf
    cdef bint plain = (
        strchr(formats, format) != NULL
        and view.len >= needed
        and PyBuffer_IsContiguous(&view, b"C")
    )
    PyBuffer_Release(&view)
    return plain


cdef bint read_name(item, Value* value) noexcept:
    cdef Py_ssize_t length = 0
    if type(item) is bytes:
        value.pointer, length = <const char*>item, len(<bytes>item)
    elif type(item) is str:
        value.pointer = PyUnicode_AsUTF8AndSize(item, &length)
        if not value.pointer:
            PyErr_Clear()
            return False
    return length > 0
