# From clip coordinates to the window, and to the outcodes that say what needs clipping.

from pipeline.vertex_state cimport VertexState, Viewport
from runtime.lanes cimport *
from runtime.vectors cimport *
from vertex.batch cimport BATCH_SLOTS, BEYOND_GUARD_BAND, USER_PLANE_SHIFT, VertexBatch, store_row


cdef inline vint view_outcode(const Viewport* viewport, Vec4 clip) noexcept nogil:
    cdef vint guarded = (
        less(vabs(clip.x), clip.w * splat(viewport.guard[0]))
        & less(vabs(clip.y), clip.w * splat(viewport.guard[1]))
        & less(splat(1e-30), clip.w) & less(vabs(clip.z) + clip.w, splat(1e38))
    )
    cdef vint beyond_sides = (
        (less(clip.x, -clip.w) & 1) | (less(clip.w, clip.x) & 2)
        | (less(clip.y, -clip.w) & 4) | (less(clip.w, clip.y) & 8)
    )
    cdef vint beyond_depth = (
        (less(clip.z, clip.w * splat(viewport.near)) & 16) | (less(clip.w, clip.z) & 32)
    )
    if viewport.clamps_depth:
        beyond_depth = isplat(0)
    return beyond_sides | beyond_depth | (~guarded & isplat(BEYOND_GUARD_BAND))


cdef inline vint plane_outcode(vfloat distance, int plane) noexcept nogil:
    return less(distance, splat(0)) & isplat(1 << (USER_PLANE_SHIFT + plane))


cdef inline void store_by_slot(float* first, int slot, Vec4 v) noexcept nogil:
    """Into four of a batch's arrays."""
    store_lanes(first + slot, bits_of(v.x))
    store_lanes(first + BATCH_SLOTS + slot, bits_of(v.y))
    store_lanes(first + 2 * BATCH_SLOTS + slot, bits_of(v.z))
    store_lanes(first + 3 * BATCH_SLOTS + slot, bits_of(v.w))


cdef inline vint test_clip_planes(VertexBatch* batch, int slot, Vec4 eye) noexcept nogil:
    cdef const VertexState* state = batch.draw.vertex
    cdef vint outcode = isplat(0)
    cdef int i
    store_by_slot(<float*>batch.clip_inputs, slot, eye)
    for i in range(state.plane_count):
        outcode |= plane_outcode(dot4(splat4(state.clip_planes[i]), eye), i)
    return outcode


cdef inline vint project(VertexBatch* batch, int slot, Vec4 clip, vint outcode) noexcept nogil:
    """For the vector that starts at `slot`. Adds the view volume to `outcode`, and returns it."""
    cdef const Viewport* viewport = &batch.draw.vertex.viewport
    outcode |= view_outcode(viewport, clip)
    cdef vint has_place = iless(outcode, isplat(BEYOND_GUARD_BAND))
    cdef vfloat inverse = splat(1) / choose(has_place, clip.w, splat(1))
    store_row(batch, slot, 0, vec4(
        clip.x * inverse * splat(viewport.scale[0]) + splat(viewport.centre[0]),
        clip.y * inverse * splat(viewport.scale[1]) + splat(viewport.centre[1]),
        clip.z * inverse * splat(viewport.scale[2]) + splat(viewport.centre[2]),
        inverse,
    ))
    store_by_slot(<float*>batch.clip, slot, clip)
    store_lanes(&batch.outcodes[slot], outcode)
    return outcode


cdef inline void note_outcodes(VertexBatch* batch, vint outcodes) noexcept nogil:
    cdef int i
    for i in range(LANES):
        batch.any_outcode |= lane(outcodes, i)
