# Reading Python's arguments as PyOpenGL would. Each reader returns False unless it is sure.
# A pointer that one stores leads into its argument, which the caller keeps alive.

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
    Py_ssize_t Py_SIZE(object)
    PyObject* PyTuple_GetItem(object, Py_ssize_t)
    PyObject* PyList_GetItem(object, Py_ssize_t)
    double PyFloat_AsDouble(PyObject*)
    unsigned long PyLong_AsUnsignedLongMask(PyObject*)
    const char* PyUnicode_AsUTF8AndSize(object, Py_ssize_t*)
    PyObject* PyErr_Occurred()
    void PyErr_Clear()


cdef enum:
    MOST_CONVERTED = 256  # numbers of an array that needs a copy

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


cdef inline bint went_well() noexcept:
    """Forgets the exception if not, as PyOpenGL will raise its own."""
    if PyErr_Occurred():
        PyErr_Clear()
        return False
    return True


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
    return went_well()


cdef inline PyObject* item_of(sequence, Py_ssize_t index) noexcept:
    """NULL if converting an earlier item has shortened the list."""
    if type(sequence) is tuple:
        return PyTuple_GetItem(sequence, index)
    cdef PyObject* item = PyList_GetItem(sequence, index)
    if not item:
        PyErr_Clear()
    return item


cdef bint read_flat_sequence(sequence, Py_ssize_t count, char kind, Value* values) noexcept:
    cdef PyObject* item
    cdef Py_ssize_t i
    if Py_SIZE(sequence) != count:
        return False
    for i in range(count):
        item = item_of(sequence, i)
        if not item or not read_number(<object>item, kind, &values[i]):
            return False
    return True


cdef bint read_rows(rows, Py_ssize_t count, char kind, Value* values) noexcept:
    """From a sequence of sequences, such as a matrix."""
    cdef Py_ssize_t height = Py_SIZE(rows), i
    if height == 0 or count % height:
        return False
    cdef Py_ssize_t width = count // height
    cdef PyObject* item
    for i in range(height):
        item = item_of(rows, i)
        if not item:
            return False
        row = <object>item
        if type(row) is not type(rows) or not read_flat_sequence(row, width, kind, values):
            return False
        values += width
    return True


cdef char view_array(item, Py_buffer* view) noexcept:
    """View a NumPy or ctypes array of plain numbers, and return their format. 0 for all else."""
    if not is_a(item, numpy_array) and not is_a(item, ctypes_array):
        return 0
    if PyObject_GetBuffer(item, view, PyBUF_RECORDS_RO) < 0:
        PyErr_Clear()
        return 0
    cdef const char* format = view.format + (view.format[0] == b"<")
    if format[0] and not format[1] and strchr("bBhHiIlfd", format[0]):
        return format[0]
    PyBuffer_Release(view)
    return 0


cdef inline bint is_in_one_piece(Py_buffer* view) noexcept:
    return PyBuffer_IsContiguous(view, b"C")


cdef inline double number_at(const char* address, char format) noexcept:
    if format == b"f":
        return (<const float*>address)[0]
    if format == b"d":
        return (<const double*>address)[0]
    if format == b"l":
        return (<const long*>address)[0]
    if format == b"i":
        return (<const int*>address)[0]
    if format == b"I":
        return (<const unsigned int*>address)[0]
    if format == b"h":
        return (<const short*>address)[0]
    if format == b"H":
        return (<const unsigned short*>address)[0]
    if format == b"b":
        return (<const signed char*>address)[0]
    return (<const unsigned char*>address)[0]


cdef bint convert_array(Py_buffer* view, char format, char kind, Value* values) noexcept:
    """All of its numbers, in the order of C."""
    cdef double gathered[MOST_CONVERTED]
    cdef const char* numbers = <const char*>view.buf
    cdef Py_ssize_t count = view.len // view.itemsize, i
    if count > MOST_CONVERTED or kind == b"i" and format in b"fdl":
        return False
    if not is_in_one_piece(view):  # such as a transposed matrix
        if PyBuffer_ToContiguous(gathered, view, view.len, b"C") < 0:
            return went_well()
        numbers = <const char*>gathered
    for i in range(count):
        values[i].real = number_at(numbers + i * view.itemsize, format)
        if kind == b"i":
            values[i].integer = <long>values[i].real
    return True


cdef inline bint may_convert(array, char format, char element) noexcept:
    """PyOpenGL converts NumPy's arrays, and passes on those of ctypes as they are."""
    return format == element or is_a(array, numpy_array)


cdef bint read_vector(item, int length, char kind, char element, Value* values) noexcept:
    cdef bint is_matrix = length == 16
    if is_sequence(item):
        return read_flat_sequence(item, length, kind, values) or (
            is_matrix and read_rows(item, length, kind, values)
        )
    cdef Py_buffer view
    cdef char format = view_array(item, &view)
    if not format:
        return length == 1 and type(item) in (int, float) and read_number(item, kind, values)
    cdef bint plain = (
        view.len == length * view.itemsize
        and (view.ndim == 1 or is_matrix)
        and may_convert(item, format, element)
        and convert_array(&view, format, kind, values)
    )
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
    cdef Value numbers[MOST_CONVERTED]
    cdef char kind = b"r" if element == b"f" else b"i", format
    cdef Py_buffer view
    cdef Py_ssize_t i
    cdef bint plain
    if type(item) is float_pointer:  # such as glm.value_ptr gives
        return element == b"f" and read_address(item, value) and value.pointer != NULL
    if is_sequence(item):
        plain = count <= MOST_CONVERTED and (
            read_flat_sequence(item, count, kind, numbers) or read_rows(item, count, kind, numbers)
        )
    else:
        format = view_array(item, &view)
        if not format:
            return False
        plain = view.len >= count * view.itemsize and may_convert(item, format, element)
        if format == element and is_in_one_piece(&view):
            value.pointer = view.buf
            PyBuffer_Release(&view)
            return plain
        plain = plain and convert_array(&view, format, kind, numbers)
        PyBuffer_Release(&view)
    for i in range(count if plain else 0):
        if element == b"f":
            copy[i].real = numbers[i].real
        else:
            copy[i].integer = <int>numbers[i].integer
    value.pointer = copy
    return plain


cdef Py_ssize_t read_memory(item, const char* formats, Value* value) noexcept:
    """Point into an array of one of the formats, or into bytes. Returns the size, or else -1."""
    if type(item) is bytes:
        value.pointer = <const char*>item
        return len(<bytes>item)
    cdef Py_buffer view
    cdef char format = view_array(item, &view)
    if not format:
        return -1
    value.pointer = view.buf
    cdef Py_ssize_t size = view.len if strchr(formats, format) and is_in_one_piece(&view) else -1
    PyBuffer_Release(&view)
    return size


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
