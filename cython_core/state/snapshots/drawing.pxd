from libc.string cimport memcpy

from pipeline.mesh cimport Mesh, Topology
from pixels.image cimport Image
from runtime.memory cimport take
from state.context.context cimport Context


# Whether the framebuffer is complete; an error if not. Every drawing command asks this first.
cdef extern bint can_draw(Context* gl) noexcept nogil
# The same, and whether its colour buffers can take fragments in the present state.
cdef extern bint can_draw_fragments(Context* gl) noexcept nogil
# The same, and whether the program and transform feedback take such primitives.
cdef extern bint can_draw_primitives(Context* gl, Topology topology) noexcept nogil
# Makes room in the queue and brings the snapshot's target up to date. False if memory ran out.
cdef extern bint prepare_to_queue(Context* gl) noexcept nogil
# The same, and the whole snapshot. Also False while conditional rendering discards.
cdef extern bint prepare_to_draw(Context* gl) noexcept nogil
# After that, brings the uniforms up to date again. It never drains the queue.
cdef extern void update_uniforms(Context* gl) noexcept nogil
# All that the mesh points to must last until the queue is drained.
cdef extern void draw_mesh(Context* gl, const Mesh* mesh, int instances) noexcept nogil

cdef extern void drain(Context* gl) noexcept nogil
# Draws all that was asked for so far, the vertices in the batch too.
cdef extern void finish(Context* gl) noexcept nogil
# The same, and brings the client's pixels up to date.
cdef extern void present(Context* gl) noexcept nogil


cdef inline void note_drawing(Context* gl) noexcept nogil:
    cdef const Image* front = gl.surface.front
    gl.surface.front_changed |= front in (gl.draw_view.color[0], gl.draw_view.color[1])


cdef inline void* copy_to_queue(Context* gl, const void* data, size_t size) noexcept nogil:
    """NULL if memory ran out. The queue remembers that, and takes no draws until it is drained."""
    cdef void* copy = take(&gl.queue.arena, size)
    return memcpy(copy, data, size) if copy != NULL else NULL
