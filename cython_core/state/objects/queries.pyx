"""Occlusion queries (OpenGL 1.5, sections 4.1.7 and 6.1.12)."""

from libc.stdint cimport UINT32_MAX

from GL.gl cimport *
from pipeline.counters cimport SAMPLES_PASSED
from runtime.memory cimport hand_over, release
from state.context.context cimport OCCLUSION_QUERY, Context
from state.context.guards cimport require, require_enum
from state.context.values cimport Answer, give
from state.objects.names cimport delete_names, find_named, find_or_make, generate_names, is_in_use
from state.objects.objects cimport Query, name_of
from state.snapshots.drawing cimport finish


cdef bint require_target(Context* gl, GLenum target) noexcept nogil:
    return require_enum(gl, target == GL_SAMPLES_PASSED, "target", target)


cdef extern void begin_query(Context* gl, GLenum target, GLuint name) noexcept nogil:
    """glBeginQuery."""
    if require_target(gl, target) and require(gl, name != 0, "0 is no query's name") and require(
        gl, gl.active_queries[OCCLUSION_QUERY] == NULL, "another query is active"
    ):
        finish(gl)
        gl.active_queries[OCCLUSION_QUERY] = <Query*>find_or_make(gl, &gl.queries, name)
        gl.queue.counts[SAMPLES_PASSED] = 0
        if gl.active_queries[OCCLUSION_QUERY] != NULL:
            gl.active_queries[OCCLUSION_QUERY].named.is_used = True


cdef extern void end_query(Context* gl, GLenum target) noexcept nogil:
    """glEndQuery."""
    if require_target(gl, target) and require(gl, gl.active_queries[OCCLUSION_QUERY] != NULL, "no query is active"):
        finish(gl)
        gl.active_queries[OCCLUSION_QUERY].result = gl.queue.counts[SAMPLES_PASSED]
        hand_over(&gl.active_queries[OCCLUSION_QUERY], NULL)


cdef extern void generate_queries(Context* gl, int count, GLuint* names) noexcept nogil:
    """glGenQueries."""
    generate_names(gl, &gl.queries, count, names)


cdef void unbind_query(Context* gl, void* query) noexcept nogil:
    if gl.active_queries[OCCLUSION_QUERY] == query:
        end_query(gl, GL_SAMPLES_PASSED)


cdef extern void delete_queries(Context* gl, int count, const GLuint* names) noexcept nogil:
    """glDeleteQueries."""
    delete_names(gl, &gl.queries, count, names, unbind_query)


cdef extern bint is_query(Context* gl, GLuint name) noexcept nogil:
    """glIsQuery."""
    return is_in_use(&gl.queries, name)


cdef extern void get_query(Context* gl, GLenum target, GLenum name, Answer* answer) noexcept nogil:
    """glGetQueryiv."""
    if require_target(gl, target) and require_enum(
        gl, name in (GL_CURRENT_QUERY, GL_QUERY_COUNTER_BITS), "parameter", name
    ):
        give(answer, name_of(gl.active_queries[OCCLUSION_QUERY]) if name == GL_CURRENT_QUERY else 32)


cdef extern void get_query_object(
    Context* gl, GLuint query_name, GLenum name, Answer* answer
) noexcept nogil:
    """glGetQueryObject*."""
    cdef const Query* query = <Query*>find_named(&gl.queries, query_name)
    if (
        require(gl, query != NULL and query.named.is_used, "there is no such query")
        and require(gl, query != gl.active_queries[OCCLUSION_QUERY], "the query is still active")
        and require_enum(
            gl, name in (GL_QUERY_RESULT, GL_QUERY_RESULT_AVAILABLE), "parameter", name
        )
    ):
        give(answer, min(query.result, UINT32_MAX) if name == GL_QUERY_RESULT else 1)
    release(query)
