# cython: language_level=3, auto_pickle=False
"""Compiled stand-ins for PyOpenGL's hottest functions: the one module that does need Python.

A stand-in knows only the plain case, in which it is sure what PyOpenGL would send to GL. For
anything else it calls PyOpenGL's function, so that every rule and message stays PyOpenGL's.
"""

from cpython.buffer cimport (
    PyBUF_RECORDS_RO,
    PyBuffer_IsContiguous,
    PyBuffer_Release,
    PyObject_GetBuffer,
)
from cpython.object cimport PyObject, PyObject_TypeCheck, PyTypeObject
from cpython.sequence cimport PySequence_Fast_GET_SIZE, PySequence_Fast_ITEMS
from libc.string cimport strcmp, strlen

from ctypes import Array
from pkgutil import resolve_name
from types import MethodType

import numpy


cdef extern from "signatures.h":
    ctypedef union Value:
        double real
        unsigned long integer
        const void* pointer

    ctypedef struct Signature:
        const char* name
        const char* kinds  # for each parameter, the first letter of its member of Value
        int array_length  # if not 0, the last parameter is an array of so many
        bint holds_gil
        void (*call)(void* function, const Value* values) noexcept nogil

    const Signature signatures[]

    enum:
        GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS


cdef extern from "Python.h":
    double PyFloat_AsDouble(PyObject*)
    unsigned long PyLong_AsUnsignedLongMask(PyObject*)
    PyObject* PyErr_Occurred()
    void PyErr_Clear()


ctypedef unsigned int (*GetError)() noexcept nogil
ctypedef void (*GetInteger)(unsigned int name, int* value) noexcept nogil

cdef enum:
    MOST_VALUES = 16

cdef object numpy_array = numpy.ndarray
cdef object numpy_integer = numpy.integer
cdef object numpy_real = numpy.floating
cdef object ctypes_array = Array
cdef object bound_method = MethodType


cdef inline bint is_a(item, kind) noexcept:
    return PyObject_TypeCheck(item, <PyTypeObject*>kind)


cdef inline bint read_number(item, char kind, Value* value) noexcept:
    """Convert as ctypes does: integers wrap around, and a float is no integer."""
    if kind == b"r" and isinstance(item, float):
        value.real = PyFloat_AsDouble(<PyObject*>item)
        return True
    cdef bint whole = isinstance(item, int) or is_a(item, numpy_integer)
    if kind == b"i" and whole:
        value.integer = PyLong_AsUnsignedLongMask(<PyObject*>item)
    elif kind == b"r" and (whole or is_a(item, numpy_real)):
        value.real = PyFloat_AsDouble(<PyObject*>item)
    else:
        return False
    if PyErr_Occurred():
        PyErr_Clear()
        return False
    return True


cdef bint view_memory(item, Py_buffer* view) noexcept:
    """View a NumPy or ctypes array that is all in one piece."""
    if type(item) is not numpy_array and not is_a(item, ctypes_array):
        return False
    try:
        PyObject_GetBuffer(item, view, PyBUF_RECORDS_RO)
    except (BufferError, ValueError):
        return False
    if PyBuffer_IsContiguous(view, b"C"):
        return True
    PyBuffer_Release(view)
    return False


cdef bint read_array(item, const Signature* signature, char kind, Value* values) noexcept:
    cdef int i, length = signature.array_length
    if type(item) is tuple or type(item) is list:
        for i in range(length):
            if PySequence_Fast_GET_SIZE(item) != length:
                return False
            if not read_number(<object>PySequence_Fast_ITEMS(item)[i], kind, &values[i]):
                return False
        return True

    cdef Py_buffer view
    if kind != b"r" or type(item) is not numpy_array or not view_memory(item, &view):
        return False
    cdef bint single = strcmp(view.format, "f") == 0
    cdef bint plain = (
        (single or strcmp(view.format, "d") == 0)
        and view.len == length * view.itemsize
        and (view.ndim == 1 or length == 16)
    )
    for i in range(length if plain else 0):
        values[i].real = (<float*>view.buf)[i] if single else (<double*>view.buf)[i]
    PyBuffer_Release(&view)
    return plain


cdef bint read_bytes(item, Py_ssize_t needed, Value* value) noexcept:
    """Point into `item`, which the caller's tuple of arguments keeps alive."""
    cdef Py_buffer view
    if item is None:
        value.pointer = NULL
        return True
    if type(item) is bytes:
        value.pointer = <const char*>item
        return len(<bytes>item) >= needed
    if not view_memory(item, &view):
        return False
    value.pointer = view.buf
    cdef bint are_bytes = strcmp(view.format, "B") == 0 or strcmp(view.format, "<B") == 0
    cdef bint plain = are_bytes and view.len >= needed
    PyBuffer_Release(&view)
    return plain


cdef Py_ssize_t bitmap_reach(GetInteger get_integer, int width, int height) noexcept:
    """How many bytes glBitmap reads, with the current context's pixel store."""
    cdef int alignment = 1, row_length = 0, skip_rows = 0, skip_pixels = 0
    if width <= 0 or height <= 0:
        return 0
    get_integer(GL_UNPACK_ALIGNMENT, &alignment)
    get_integer(GL_UNPACK_ROW_LENGTH, &row_length)
    get_integer(GL_UNPACK_SKIP_ROWS, &skip_rows)
    get_integer(GL_UNPACK_SKIP_PIXELS, &skip_pixels)
    cdef Py_ssize_t row_bytes = (<Py_ssize_t>(row_length or width) + 7) // 8
    cdef Py_ssize_t stride = (row_bytes + alignment - 1) // alignment * alignment
    cdef Py_ssize_t last_row_bytes = (<Py_ssize_t>skip_pixels + width + 7) // 8
    return (<Py_ssize_t>skip_rows + height - 1) * stride + last_row_bytes


cdef class Command:
    """One entry point of the library."""

    cdef const Signature* signature
    cdef void* function
    cdef GetInteger get_integer
    cdef Py_ssize_t parameters

    @property
    def takes_array(self):
        return self.signature.array_length > 0 or b"p" in <bytes>self.signature.kinds

    cdef bint try_call(self, tuple arguments) noexcept:
        """Make the call if the arguments are plain."""
        cdef const Signature* signature = self.signature
        cdef Value values[MOST_VALUES]
        cdef Py_ssize_t i
        cdef bint plain
        if len(arguments) != self.parameters:
            return False
        for i in range(self.parameters):
            kind = signature.kinds[i]
            item = <object>PySequence_Fast_ITEMS(arguments)[i]
            if signature.array_length and i == self.parameters - 1:
                plain = read_array(item, signature, kind, &values[i])
            elif kind == b"p":  # only glBitmap has one
                needed = bitmap_reach(self.get_integer, values[0].integer, values[1].integer)
                plain = read_bytes(item, needed, &values[i])
            else:
                plain = read_number(item, kind, &values[i])
            if not plain:
                return False
        if signature.holds_gil:
            signature.call(self.function, values)
        else:
            with nogil:
                signature.call(self.function, values)
        return True


def commands(address_of):
    """Map the name of each hot command to its Command."""
    found = {}
    cdef const Signature* signature = signatures
    while signature.name:
        command = <Command>Command()
        command.signature = signature
        command.function = <void*><size_t>address_of(signature.name)
        command.get_integer = <GetInteger><size_t>address_of(b"glGetIntegerv")
        command.parameters = strlen(signature.kinds)
        found[signature.name.decode()] = command
        signature += 1
    return found


cdef class ErrorCheck:
    """Asks for errors whenever PyOpenGL's checker would: that is, outside glBegin and glEnd.

    The checker alone knows which it is, so compiled and other calls mix freely.
    """

    cdef object checker
    cdef bint accelerated
    cdef GetError get_error
    cdef object error_for

    def __init__(self, checker, size_t get_error, error_for):
        self.checker = checker
        self.accelerated = hasattr(checker, "doChecks")
        self.get_error = <GetError>get_error
        self.error_for = error_for

    cdef check(self, Command command, tuple arguments):
        if self.accelerated:
            if not self.checker.doChecks:
                return
        elif type(self.checker._currentChecker) is bound_method:  # its nullGetError
            return
        cdef unsigned int code = self.get_error()
        if code:
            raise self.error_for(code, command.signature.name.decode(), arguments)


cdef class StandIn:
    """Looks like `original`, and makes the first of `commands` that the arguments plainly fit."""

    cdef object __weakref__
    cdef object original
    cdef tuple commands
    cdef ErrorCheck errors  # None if errors are not checked
    cdef object notify  # tells PyOpenGL's checker of glBegin or glEnd; otherwise None

    def __init__(self, original, tuple commands, ErrorCheck errors, notify):
        self.original = original
        self.commands = commands
        self.errors = errors
        self.notify = notify

    def __call__(self, *arguments, **keywords):
        cdef Command command
        if not keywords:
            for command in self.commands:
                if command.try_call(arguments):
                    if self.notify is not None:
                        self.notify()
                    if self.errors is not None:
                        self.errors.check(command, arguments)
                    return None
        return self.original(*arguments, **keywords)

    def __getattribute__(self, name):
        if name in ("__call__", "__class__", "__reduce_ex__"):
            return object.__getattribute__(self, name)
        return getattr(self.original, name)

    def __reduce_ex__(self, protocol):
        """Copied and pickled by name, as a function is."""
        return resolve_name, (f"OpenGL.GL:{self.original.__name__}",)

    def __setattr__(self, name, value):
        setattr(self.original, name, value)

    def __delattr__(self, name):
        delattr(self.original, name)

    def __repr__(self):
        return repr(self.original)
