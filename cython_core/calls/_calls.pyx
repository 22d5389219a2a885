# cython: language_level=3, auto_pickle=False
"""Compiled stand-ins for PyOpenGL's hottest functions.

A stand-in knows only the plain case, in which it is sure what PyOpenGL would send to GL. For
anything else it calls PyOpenGL's function, so that every rule and message stays PyOpenGL's.
"""

cimport cython
from cpython.object cimport PyObject
from libc.string cimport strlen

from pkgutil import resolve_name
from types import MethodType


cdef extern from "signatures.h":
    ctypedef union Value:
        double real
        unsigned long integer
        const void* pointer

    ctypedef enum PointerKind:
        NO_POINTER
        VECTOR  # a few numbers, which take the last parameter's place among the Values
        PARAMETER  # the same, and as many as the second parameter needs
        UNIFORMS  # as many vectors or matrices as the second parameter says
        BITMAP
        DATA  # as many bytes as the parameter before it says
        ATTRIBUTES  # these two: an array, or an offset into the bound buffer
        INDICES
        NAME

    # How to call one command.
    ctypedef struct Signature:
        const char* name
        const char* kinds  # for each parameter, the first letter of its member of Value
        PointerKind pointer_kind
        int pointer_index
        int type_index  # of the parameter that gives the type of attributes or indices
        int length  # of a vector, or of one uniform
        char element  # the format of their numbers
        bint holds_gil
        bint has_result
        int (*call)(void* function, const Value* values) noexcept nogil

    const Signature signatures[]

    enum:
        GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS
        GL_BYTE, GL_DOUBLE
        GL_SHININESS, GL_SPOT_DIRECTION, GL_SPOT_EXPONENT, GL_QUADRATIC_ATTENUATION

cdef extern from "stable_abi.h":
    Py_ssize_t positional_count(size_t flagged)
    object with_vectorcall(base, const char* name, Py_ssize_t offset)
    PyObject* PyDict_GetItemWithError(dictionary, key)


include "arguments.pxi"

ctypedef unsigned int (*GetError)() noexcept nogil
ctypedef void (*GetInteger)(unsigned int name, int* value) noexcept nogil
ctypedef void* (*GetContext)() noexcept nogil
ctypedef object (*Vectorcall)(object, PyObject** arguments, size_t count, PyObject* keywords)

cdef enum:
    MOST_VALUES = 16

cdef object bound_method = MethodType
cdef object current_checker = "_currentChecker"
# By GL's type, from GL_BYTE on. An array must have that format, or PyOpenGL would convert it.
cdef const char** formats_of_types = ["b", "B", "h", "H", "i", "I", "f", "", "", "", "d"]


cdef tuple as_tuple(PyObject** arguments, Py_ssize_t count):
    return tuple([<object>arguments[i] for i in range(count)])


cdef int length_of_parameter(unsigned long name) noexcept:
    if name == GL_SHININESS or GL_SPOT_EXPONENT <= name <= GL_QUADRATIC_ATTENUATION:
        return 1
    return 3 if name == GL_SPOT_DIRECTION else 4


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


cdef class PointerHabits:
    """What PyOpenGL does with one function's array or offset, besides passing it on."""

    cdef public bint takes_integers  # PyOpenGL 3 takes an integer for an array of one number
    cdef public bint returns_it
    cdef public object types  # those that it knows for the array, or None for any
    cdef public object stored  # its table of what each context keeps alive, or None
    cdef public object key  # in that table; None for a key made from the attribute's index


@cython.final
cdef class Command:
    """One entry point of the library."""

    cdef const Signature* signature
    cdef void* function
    cdef GetInteger get_integer
    cdef GetContext get_context
    cdef Py_ssize_t parameters
    cdef public PointerHabits habits  # must be set where `takes_offset`

    @property
    def takes_array(self):
        return self.signature.pointer_kind != NO_POINTER

    @property
    def takes_offset(self):
        return self.signature.pointer_kind in (ATTRIBUTES, INDICES)

    cdef bint read_array_or_offset(self, item, const Value* values, Value* value) noexcept:
        cdef unsigned long gl_type = values[self.signature.type_index].integer
        if self.habits.types is not None and gl_type not in self.habits.types:
            return False
        if self.habits.stored is not None and not self.get_context():
            return False
        value.pointer = NULL
        if item is None:
            return True
        if type(item) is int:
            return self.habits.takes_integers and read_number(item, b"i", value)
        if type(item) is void_pointer:
            return read_address(item, value)
        if type(item) is not numpy_array or not GL_BYTE <= gl_type <= GL_DOUBLE:
            return False
        cdef Py_ssize_t needed = 1
        if self.signature.pointer_kind == INDICES:  # their count comes just before their type
            needed = values[self.signature.type_index - 1].integer & 0xFFFFFFFFu
            needed <<= (gl_type - GL_BYTE) // 2
        return read_memory(item, formats_of_types[gl_type - GL_BYTE], value) >= needed

    cdef bint read_pointer(self, item, Value* values, Word* copy) noexcept:
        """The numbers before it have been read."""
        cdef const Signature* signature = self.signature
        cdef PointerKind kind = signature.pointer_kind
        cdef int index = signature.pointer_index, length = signature.length
        cdef Value* value = &values[index]
        cdef Py_ssize_t needed
        if kind in (VECTOR, PARAMETER):
            if kind == PARAMETER:
                length = length_of_parameter(values[1].integer)
                value[1].integer = value[2].integer = value[3].integer = 0
            return read_vector(item, length, signature.kinds[index], signature.element, value)
        if kind == UNIFORMS:
            needed = <Py_ssize_t><int>values[1].integer * length
            return needed > 0 and read_uniforms(item, needed, signature.element, copy, value)
        if kind in (ATTRIBUTES, INDICES):
            return self.read_array_or_offset(item, values, value)
        if kind == NAME:
            return read_name(item, value)
        value.pointer = NULL
        if kind == DATA:
            needed = values[index - 1].integer
            if item is None:  # glBufferData alone has a parameter after it, and takes None
                return needed > 0 and index + 1 < self.parameters
            return needed > 0 and read_memory(item, "bBhHiIfd", value) >= needed
        needed = bitmap_reach(self.get_integer, values[0].integer, values[1].integer)
        return item is None or read_memory(item, "B", value) >= needed

    cdef bint read_arguments(self, PyObject** arguments, Value* values, Word* copy) noexcept:
        cdef PyObject* item
        cdef Py_ssize_t i
        for i in range(self.parameters):
            item = arguments[i]
            if i == self.signature.pointer_index:
                if not self.read_pointer(<object>item, values, copy):
                    return False
            elif not read_number(<object>item, self.signature.kinds[i], &values[i]):
                return False
        return True

    cdef bint read_without_size(self, PyObject** arguments, Value* values) noexcept:
        """PyOpenGL lets a program leave out the size of a buffer's data."""
        cdef Py_ssize_t data = self.signature.pointer_index, i
        for i in range(self.parameters):
            if not data - 1 <= i <= data:
                if not read_number(<object>arguments[i - (i > data)], b"i", &values[i]):
                    return False
        cdef Py_ssize_t size = read_memory(<object>arguments[data - 1], "bBhHiIfd", &values[data])
        values[data - 1].integer = size
        return size > 0

    cdef tuple in_full(self, PyObject** arguments, Py_ssize_t count):
        """The arguments, with the size if that was left out."""
        given, size = as_tuple(arguments, count), self.signature.pointer_index - 1
        if count == self.parameters:
            return given
        return (*given[:size], memoryview(given[size]).nbytes, *given[size:])

    cdef bint try_call(self, PyObject** arguments, Py_ssize_t count, int* result) noexcept:
        """Make the call if the arguments are plain."""
        cdef const Signature* signature = self.signature
        cdef Value values[MOST_VALUES]
        cdef Word copy[MOST_CONVERTED]
        if count == self.parameters:
            if not self.read_arguments(arguments, values, copy):
                return False
        elif signature.pointer_kind != DATA or count != self.parameters - 1:
            return False
        elif not self.read_without_size(arguments, values):
            return False
        if signature.holds_gil:
            result[0] = signature.call(self.function, values)
        else:
            with nogil:
                result[0] = signature.call(self.function, values)
        return True

    cdef finish_with_pointer(self, PyObject** arguments, ErrorCheck errors):
        """PyOpenGL stores a generic attribute's pointer even if GL refuses it, and no other."""
        cdef PointerHabits habits = self.habits
        pointer = <object>arguments[self.signature.pointer_index]
        cdef bint is_integer = type(pointer) is int
        if habits.stored is not None and habits.key is None and not is_integer:
            self.store(("vertex-attrib", <object>arguments[0]), pointer)
        if errors is not None:
            errors.check(self, arguments, self.parameters, 0)
        if not habits.returns_it:
            return None
        if is_integer:
            pointer = void_pointer(pointer)
        if habits.stored is not None:
            self.store(habits.key, pointer)
        return pointer

    cdef store(self, key, pointer):
        kept = self.habits.stored.setdefault(<size_t>self.get_context(), {})
        if pointer is None:
            kept.pop(key, None)
        else:
            kept[key] = pointer


def commands(address_of):
    """Map the name of each hot command to its Command."""
    found = {}
    cdef const Signature* signature = signatures
    while signature.name:
        if address := address_of(signature.name):
            command = <Command>Command()
            command.signature = signature
            command.function = <void*><size_t>address
            command.get_integer = <GetInteger><size_t>address_of(b"glGetIntegerv")
            command.get_context = <GetContext><size_t>address_of(b"swglGetCurrentContext")
            command.parameters = strlen(signature.kinds)
            found[signature.name.decode()] = command
        signature += 1
    return found


@cython.final
cdef class ErrorCheck:
    """Asks for errors whenever PyOpenGL's checker would: that is, outside glBegin and glEnd.

    The checker alone knows which it is, so compiled and other calls mix freely.
    """

    cdef object checker
    cdef dict attributes  # the checker's; None if it is PyOpenGL_accelerate's
    cdef GetError get_error
    cdef object error_for

    def __init__(self, checker, size_t get_error, error_for):
        self.checker = checker
        self.attributes = None if hasattr(checker, "doChecks") else vars(checker)
        self.get_error = <GetError>get_error
        self.error_for = error_for

    cdef inline int is_on(self) except -1:
        if self.attributes is None:
            return bool(self.checker.doChecks)
        cdef PyObject* ask = PyDict_GetItemWithError(self.attributes, current_checker)
        return ask != NULL and type(<object>ask) is not bound_method  # that is its nullGetError

    cdef int check(self, Command command, PyObject** arguments, int count, int result) except -1:
        cdef unsigned int code = self.get_error() if self.is_on() else 0
        if code:
            raise self.error_for(
                code, result if command.signature.has_result else None,
                command.signature.name.decode(), command.in_full(arguments, count),
            )
        return 0


cdef class Proxy:
    """Looks like `original`, and makes the first of `commands` that the arguments plainly fit."""

    cdef object __weakref__
    cdef Vectorcall vectorcall
    cdef object original
    cdef tuple commands
    cdef ErrorCheck errors  # None if errors are not checked
    cdef object notify  # tells PyOpenGL's checker of glBegin or glEnd; otherwise None

    def __init__(self, original, tuple commands, ErrorCheck errors, notify):
        self.vectorcall = <Vectorcall>call_stand_in
        self.original = original
        self.commands = commands
        self.errors = errors
        self.notify = notify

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

    def __bool__(self):
        return bool(self.original)

    def __repr__(self):
        return repr(self.original)


cdef call_original(Proxy proxy, PyObject** arguments, Py_ssize_t count, PyObject* keywords):
    names = <tuple>keywords if keywords else ()
    named = dict(zip(names, as_tuple(arguments + count, len(names))))
    return proxy.original(*as_tuple(arguments, count), **named)


cdef call_stand_in(Proxy proxy, PyObject** arguments, size_t flagged_count, PyObject* keywords):
    """Each reference that is counted costs a call in the stable ABI, so this borrows them."""
    cdef Py_ssize_t count = positional_count(flagged_count), i
    cdef PyObject* command
    cdef int result
    for i in range(0 if keywords else Py_SIZE(proxy.commands)):
        command = PyTuple_GetItem(proxy.commands, i)
        if (<Command>command).try_call(arguments, count, &result):
            break
    else:
        return call_original(proxy, arguments, count, keywords)
    if (<Command>command).habits is not None:
        return (<Command>command).finish_with_pointer(arguments, proxy.errors)
    if proxy.notify is not None:
        proxy.notify()
    if proxy.errors is not None:
        proxy.errors.check(<Command>command, arguments, count, result)
    return result if (<Command>command).signature.has_result else None


cdef Py_ssize_t vectorcall_offset(Proxy example) noexcept:
    return <char*>&example.vectorcall - <char*><PyObject*>example


StandIn = with_vectorcall(Proxy, "swgl._calls.StandIn", vectorcall_offset(Proxy.__new__(Proxy)))
