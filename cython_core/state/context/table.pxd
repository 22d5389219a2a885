# write_table.py generates these from table.txt.

from GL.gl cimport *
from state.context.context cimport Context
from state.context.groups cimport State
from state.context.values cimport Answer


cdef extern bint query_state(Context* gl, GLenum name, Answer* answer) noexcept nogil
cdef extern bint query_indexed_state(
    Context* gl, GLenum name, GLuint index, Answer* answer
) noexcept nogil
cdef extern void set_initial_state(Context* gl) noexcept nogil
# Whether the core profile lacks a capability, a hint or a value.
cdef extern bint is_legacy_state(GLenum name) noexcept nogil
# The flag that glEnable sets, or NULL.
cdef extern bint* find_capability(State* state, GLenum name) noexcept nogil
cdef extern void copy_capabilities(State* state, const State* saved) noexcept nogil
