# cython: language_level=3, auto_pickle=False
"""Compiled stand-ins for PyOpenGL's hottest functions.

A stand-in knows only the plain case, in which it is sure what PyOpenGL would send to GL. For
anything else it calls PyOpenGL's function, so that every rule and message stays PyOpenGL's.
"""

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
        UNIFORMS  # as many vectors or matrices as the second parameter says
        BITMAP
        DATA  # as many bytes as the parameter before it says
        OFFSET  # into the bound buffer
        NAME

    # How to call one command.
    ctypedef struct Signature:
        const char* name
        const char* kinds  # for each parameter, the first letter of its member of Value
        PointerKind pointer_kind
        int pointer_index
        int length  # of a vector, or of one uniform
        char element  # the format of a uniform's numbers
        bint holds_gil
        bint has_result
        int (*call)(void* function, const Value* values) noexcept nogil

    const Signature signatures[]

    enum:
        GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS


include "arguments.pxi"

ctypedef unsigned int (*GetError)() noexcept nogil
ctypedef void (*GetInteger)(unsigned int name, int* value) noexcept nogil
ctypedef void* (*GetContext)() noexcept nogil

cdef enum:
    MOST_VALUES = 16

cdef object bound_method = MethodType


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
    """What PyOpenGL does with one function's offset, besides passing it on."""

    cdef public bint takes_integers  # PyOpenGL 3 takes an integer for an array of one number
    cdef public bint returns_it
    cdef public object types  # those that it knows for the array, or None for any
    cdef public int type_index
    cdef public object stored  # its table of what each context keeps alive, or None
    cdef public object key  # in that table; None for a key made from the attribute's index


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
        return self.signature.pointer_kind not in (NO_POINTER, OFFSET)

    @property
    def takes_offset(self):
        return self.signature.pointer_kind == OFFSET

    cdef bint read_offset(self, item, tuple arguments, Value* value) noexcept:
        cdef PointerHabits habits = self.habits
        if habits.types is not None and arguments[habits.type_index] not in habits.types:
            return False
        if habits.stored is not None and not self.get_context():
            return False
        if type(item) is int:
            return habits.takes_integers and read_number(item, b"i", value)
        value.pointer = NULL
        return item is None or (type(item) is void_pointer and read_address(item, value))

    cdef bint read_pointer(self, item, tuple arguments, Value* values, Word* copy) noexcept:
        cdef const Signature* signature = self.signature
        cdef PointerKind kind = signature.pointer_kind
        cdef int index = signature.pointer_index
        cdef Value* value = &values[index]
        cdef Py_ssize_t needed
        if kind == VECTOR:
            return read_vector(item, signature.length, signature.kinds[index], value)
        if kind == UNIFORMS:
            needed = <Py_ssize_t><int>values[1].integer * signature.length
            return needed > 0 and read_uniforms(item, needed, signature.element, copy, value)
        if kind == OFFSET:
            return self.read_offset(item, arguments, value)
        if kind == NAME:
            return read_name(item, value)
        if kind == DATA:
            needed = values[index - 1].integer
            return needed > 0 and read_memory(item, needed, "bBhHiIfd", value)
        value.pointer = NULL
        needed = bitmap_reach(self.get_integer, values[0].integer, values[1].integer)
        return item is None or read_memory(item, needed, "B", value)

    cdef bint try_call(self, tuple arguments, int* result) noexcept:
        """Make the call if the arguments are plain."""
        cdef const Signature* signature = self.signature
        cdef Value values[MOST_VALUES]
        cdef Word copy[MOST_CONVERTED]
        cdef Py_ssize_t i
        cdef bint plain
        for i in range(self.parameters):
            item = <object>PyTuple_GetItem(arguments, i)
            if i == signature.pointer_index:
                plain = self.read_pointer(item, arguments, values, copy)
            else:
                plain = read_number(item, signature.kinds[i], &values[i])
            if not plain:
                return False
        if signature.holds_gil:
            result[0] = signature.call(self.function, values)
        else:
            with nogil:
                result[0] = signature.call(self.function, values)
        return True

    cdef finish_with_offset(self, tuple arguments, ErrorCheck errors):
        """PyOpenGL stores a generic attribute's pointer even if GL refuses it, and no other."""
        cdef PointerHabits habits = self.habits
        pointer = arguments[self.signature.pointer_index]
        cdef bint is_integer = type(pointer) is int
        if habits.stored is not None and habits.key is None and not is_integer:
            self.store(("vertex-attrib", arguments[0]), pointer)
        if errors is not None:
            errors.check(self, arguments, None)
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

    cdef check(self, Command command, tuple arguments, result):
        if self.accelerated:
            if not self.checker.doChecks:
                return
        elif type(self.checker._currentChecker) is bound_method:  # its nullGetError
            return
        cdef unsigned int code = self.get_error()
        if code:
            raise self.error_for(code, result, command.signature.name.decode(), arguments)


cdef class StandIn:
    """Looks like `original`, and makes the first of `commands` that the arguments plainly fit."""

    cdef object __weakref__
    cdef object original
    cdef tuple commands
    cdef Py_ssize_t command_count
    cdef ErrorCheck errors  # None if errors are not checked
    cdef object notify  # tells PyOpenGL's checker of glBegin or glEnd; otherwise None

    def __init__(self, original, tuple commands, ErrorCheck errors, notify):
        self.original = original
        self.commands = commands
        self.command_count = len(commands)
        self.errors = errors
        self.notify = notify

    def __call__(self, *arguments, **keywords):
        cdef Command command
        cdef int result
        cdef Py_ssize_t i, count = len(arguments)
        for i in range(0 if keywords else self.command_count):
            command = <Command>PyTuple_GetItem(self.commands, i)
            if count == command.parameters and command.try_call(arguments, &result):
                if command.habits is not None:
                    return command.finish_with_offset(arguments, self.errors)
                if self.notify is not None:
                    self.notify()
                returned = result if command.signature.has_result else None
                if self.errors is not None:
                    self.errors.check(command, arguments, returned)
                return returned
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

    def __bool__(self):
        return bool(self.original)

    def __repr__(self):
        return repr(self.original)
