"""Queries and conditional rendering (OpenGL 3.3, sections 2.14 to 2.17, 4.1.6, 5.1 and 6.1.7).

A query drains the queue when it begins and when it ends, so its result is available at once.
"""

from libc.stdint cimport uint64_t

from GL.gl cimport *
from pipeline.counters cimport PRIMITIVES_GENERATED, PRIMITIVES_WRITTEN, SAMPLES_PASSED
from runtime.clock cimport nanoseconds
from runtime.memory cimport assign_shared, hand_over, release
from state.context.context cimport (
    GENERATED_QUERY, OCCLUSION_QUERY, TIMER_QUERY, WRITTEN_QUERY, Context, flush_pending_vertices,
)
from state.context.guards cimport require, require_enum, require_value
from state.context.values cimport Answer, give
from state.objects.names cimport delete_names, find_named, find_or_make, generate_names, is_in_use
from state.objects.objects cimport Query, name_of
from state.snapshots.drawing cimport finish


cdef int kind_of_query(GLenum target) noexcept nogil:
    """-1 for a target that no query can begin on."""
    if target in (GL_SAMPLES_PASSED, GL_ANY_SAMPLES_PASSED):
        return OCCLUSION_QUERY
    if target == GL_PRIMITIVES_GENERATED:
        return GENERATED_QUERY
    if target == GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN:
        return WRITTEN_QUERY
    return TIMER_QUERY if target == GL_TIME_ELAPSED else -1


cdef uint64_t read_meter(Context* gl, int kind) noexcept nogil:
    """What a query of this kind measures the growth of."""
    finish(gl)
    if kind == OCCLUSION_QUERY:
        return gl.queue.counts[SAMPLES_PASSED]
    if kind == GENERATED_QUERY:
        return gl.queue.counts[PRIMITIVES_GENERATED]
    return gl.queue.counts[PRIMITIVES_WRITTEN] if kind == WRITTEN_QUERY else nanoseconds()


cdef Query* active_query(Context* gl, GLenum target) noexcept nogil:
    cdef int kind = kind_of_query(target)
    cdef Query* query = gl.active_queries[kind] if kind >= 0 else NULL
    return query if query != NULL and query.target == target else NULL


cdef inline bint require_inactive(Context* gl, const Query* query) noexcept nogil:
    return require(gl, active_query(gl, query.target) != query, "the query is still active")


cdef bint claim_query(Context* gl, Query* query, GLenum target) noexcept nogil:
    """Its first use decides a query's target for good."""
    if not (
        require(gl, query.target in (0, target), "the query has been used with another target")
        and require(gl, query != gl.condition, "conditional rendering is using the query")
    ):
        return False
    query.named.is_used, query.target = True, target
    return True


cdef extern void begin_query(Context* gl, GLenum target, GLuint name) noexcept nogil:
    """glBeginQuery."""
    cdef int kind = kind_of_query(target)
    if not (
        require_enum(gl, kind >= 0, "target", target)
        and require(gl, name != 0, "0 is no query's name")
        and require(gl, gl.active_queries[kind] == NULL, "another query is active")
    ):
        return
    cdef Query* query = <Query*>find_or_make(gl, &gl.queries, name)
    if query != NULL and claim_query(gl, query, target):
        query.result = read_meter(gl, kind)
        assign_shared(&gl.active_queries[kind], query)
    release(query)


cdef extern void end_query(Context* gl, GLenum target) noexcept nogil:
    """glEndQuery."""
    cdef int kind = kind_of_query(target)
    cdef Query* query = active_query(gl, target)
    if require_enum(gl, kind >= 0, "target", target) and require(
        gl, query != NULL, "no query is active"
    ):
        query.result = read_meter(gl, kind) - query.result
        if target == GL_ANY_SAMPLES_PASSED:
            query.result = query.result != 0
        hand_over(&gl.active_queries[kind], NULL)


cdef extern void query_counter(Context* gl, GLuint name, GLenum target) noexcept nogil:
    """glQueryCounter."""
    if not require_enum(gl, target == GL_TIMESTAMP, "target", target):
        return
    cdef Query* query = <Query*>find_named(&gl.queries, name)
    if require(gl, query != NULL, "there is no such query") and claim_query(gl, query, target):
        query.result = read_meter(gl, TIMER_QUERY)
    release(query)


cdef extern void generate_queries(Context* gl, int count, GLuint* names) noexcept nogil:
    """glGenQueries."""
    generate_names(gl, &gl.queries, count, names)


cdef void unbind_query(Context* gl, void* query) noexcept nogil:
    if active_query(gl, (<Query*>query).target) == query:
        end_query(gl, (<Query*>query).target)


cdef extern void delete_queries(Context* gl, int count, const GLuint* names) noexcept nogil:
    """glDeleteQueries."""
    delete_names(gl, &gl.queries, count, names, unbind_query)


cdef extern bint is_query(Context* gl, GLuint name) noexcept nogil:
    """glIsQuery."""
    return is_in_use(&gl.queries, name)


cdef extern void get_query(Context* gl, GLenum target, GLenum name, Answer* answer) noexcept nogil:
    """glGetQueryiv."""
    if not require_enum(gl, target == GL_TIMESTAMP or kind_of_query(target) >= 0, "target", target):
        return
    if name == GL_CURRENT_QUERY:
        give(answer, name_of(active_query(gl, target)))
    elif require_enum(gl, name == GL_QUERY_COUNTER_BITS, "parameter", name):
        give(answer, 1 if target == GL_ANY_SAMPLES_PASSED else 64)


cdef extern void get_query_object(
    Context* gl, GLuint query_name, GLenum name, Answer* answer
) noexcept nogil:
    """glGetQueryObject*."""
    cdef const Query* query = <Query*>find_named(&gl.queries, query_name)
    if (
        require(gl, query != NULL and query.named.is_used, "there is no such query")
        and require_inactive(gl, query)
        and require_enum(
            gl, name in (GL_QUERY_RESULT, GL_QUERY_RESULT_AVAILABLE), "parameter", name
        )
    ):
        give(answer, query.result if name == GL_QUERY_RESULT else 1)
    release(query)


cdef extern void begin_conditional_render(Context* gl, GLuint name, GLenum mode) noexcept nogil:
    """glBeginConditionalRender. The result is known by now, so all modes act alike."""
    cdef Query* query = <Query*>find_named(&gl.queries, name)
    if (
        require(gl, gl.condition == NULL, "conditional rendering has begun already")
        and require_value(gl, query != NULL and query.named.is_used, "%.0f is no query", name)
        and require_enum(gl, GL_QUERY_WAIT <= mode <= GL_QUERY_BY_REGION_NO_WAIT, "mode", mode)
        and require(gl, kind_of_query(query.target) == OCCLUSION_QUERY, "it is no occlusion query")
        and require_inactive(gl, query)
    ):
        flush_pending_vertices(gl)
        assign_shared(&gl.condition, query)
        gl.condition_fails = query.result == 0
    release(query)


cdef extern void end_conditional_render(Context* gl) noexcept nogil:
    """glEndConditionalRender."""
    if require(gl, gl.condition != NULL, "conditional rendering has not begun"):
        flush_pending_vertices(gl)
        hand_over(&gl.condition, NULL)
        gl.condition_fails = False
