from libc.stdint cimport uint64_t

from fragment.batch cimport FragmentBatch
from pipeline.fragment_state cimport FragmentState
from pipeline.primitives cimport SIDE_SHIFT, Primitive
from pipeline.vertex_layout cimport VERTEX_COLOR
from sampler.planes cimport PlaneArrays


cdef extern void find_barycentrics(FragmentBatch* batch) noexcept nogil
# Multiplies them by `factors` on the way, unless that is NULL.
cdef extern void interpolate_colors(
    FragmentBatch* batch, bint has_barycentrics, const PlaneArrays* factors
) noexcept nogil
cdef extern void add_secondary_color(FragmentBatch* batch) noexcept nogil
cdef extern void apply_fog(FragmentBatch* batch) noexcept nogil
cdef extern void apply_smooth_coverage(FragmentBatch* batch) noexcept nogil


cdef inline int on_its_side(const Primitive* primitive, int slot) noexcept nogil:
    return slot + (primitive.flags >> SIDE_SHIFT)


cdef inline bint has_one_color(const Primitive* primitive, int slot) noexcept nogil:
    cdef const uint64_t* a = <const uint64_t*>(primitive.vertices[0] + slot)
    cdef const uint64_t* b = <const uint64_t*>(primitive.vertices[1] + slot)
    cdef const uint64_t* c = <const uint64_t*>(primitive.vertices[2] + slot)
    return (a[0] ^ b[0] | a[0] ^ c[0] | a[1] ^ b[1] | a[1] ^ c[1]) == 0


cdef inline bint color_varies(
    const FragmentState* state, const Primitive* primitive
) noexcept nogil:
    return not (state.flat or has_one_color(primitive, on_its_side(primitive, VERTEX_COLOR)))
