from glsl.language.job cimport Job
from glsl.linker.state cimport Linker, StageLink
from pipeline.limits cimport CLIP_PLANES
from pipeline.shaders cimport SLOT_CLIP_DISTANCES, SLOT_CLIP_VERTEX, SLOT_POSITION


cdef extern void match_interface(
    Linker* linker, StageLink* producer, StageLink* consumer
) noexcept nogil
cdef extern int keep_output(Job* job, StageLink* stage, int slot) noexcept nogil
cdef extern void connect_stages(
    Linker* linker, StageLink* producer, StageLink* consumer
) noexcept nogil


cdef inline bint decides_clipping(int slot) noexcept nogil:
    return slot < SLOT_POSITION + 4 or SLOT_CLIP_VERTEX <= slot < SLOT_CLIP_DISTANCES + CLIP_PLANES
