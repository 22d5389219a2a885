# What drawing has to do with queries.

from state.context.context cimport GENERATED_QUERY, Context


cdef inline bint passes_condition(const Context* gl) noexcept nogil:
    """False while conditional rendering discards. Ask after the command's checks."""
    return not gl.condition_fails


cdef inline bint counts_primitives(const Context* gl) noexcept nogil:
    return gl.active_queries[GENERATED_QUERY] != NULL
