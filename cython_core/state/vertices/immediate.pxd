# Executing glBegin, glEnd and what comes between. Nothing here is recorded in a display list.

from pipeline.attributes cimport POSITION, AttributeSet
from pipeline.mesh cimport Topology
from runtime.machine cimport lowest_bit64
from runtime.scalars cimport copy4, set4
from state.context.context cimport BATCH_VERTICES, Context, Immediate


cdef extern from * nogil:
    """
    static inline void set4_at_once(float *v, float x, float y, float z, float w)
    {
        typedef float four __attribute__((vector_size(16), aligned(4)));
        four values = {x, y, z, w};
        *(volatile four *)v = values;
    }
    """
    # The next vertex loads all four together, which would have to wait for separate stores.
    void set4_at_once(float* v, float x, float y, float z, float w)

cdef extern void begin_run(Context* gl, Topology topology) noexcept nogil
cdef extern void end_run(Context* gl) noexcept nogil
cdef extern void make_per_vertex(Context* gl, int attribute) noexcept nogil
# Outside glBegin and glEnd, this is the value of generic attribute 0.
cdef extern void set_current_position(
    Context* gl, float x, float y, float z, float w
) noexcept nogil
cdef extern void wrap_batch(Context* gl) noexcept nogil


cdef inline void forget_vertices(Context* gl) noexcept nogil:
    """Also ends a run, as when its surface goes away."""
    gl.immediate.count = gl.immediate.primitives = gl.immediate.per_vertex = gl.immediate.inside = 0


cdef inline void set_attribute(
    Context* gl, int attribute, float x, float y, float z, float w
) noexcept nogil:
    if not gl.immediate.per_vertex >> attribute & 1:
        make_per_vertex(gl, attribute)
    set4_at_once(gl.state.current[attribute], x, y, z, w)


cdef inline void add_vertex(Context* gl, float x, float y, float z, float w) noexcept nogil:
    cdef Immediate* batch = &gl.immediate
    cdef AttributeSet per_vertex = batch.per_vertex
    cdef int slot = batch.count
    if not batch.inside:
        set_current_position(gl, x, y, z, w)
        return
    set4(batch.rows[POSITION][slot], x, y, z, w)
    while per_vertex:
        copy4(
            batch.rows[lowest_bit64(per_vertex)][slot], gl.state.current[lowest_bit64(per_vertex)]
        )
        per_vertex &= per_vertex - 1
    batch.count = slot + 1
    if slot + 1 == BATCH_VERTICES:
        wrap_batch(gl)


cdef inline void apply_attribute(Context* gl, int attribute, const float* v) noexcept nogil:
    if attribute == POSITION:
        add_vertex(gl, v[0], v[1], v[2], v[3])
    else:
        set_attribute(gl, attribute, v[0], v[1], v[2], v[3])
