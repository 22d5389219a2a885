# How the fragment stages tell a debugger what happens at one pixel.

from libc.stdint cimport uint32_t

from pipeline.shaders cimport SLOTS


cdef enum Fate:
    # Where a fragment's way through the stages ended.
    FAILED_SCISSOR
    DISCARDED
    FAILED_ALPHA
    FAILED_STENCIL
    FAILED_DEPTH
    MASKED
    WRITTEN
    # No counter records these two.
    STIPPLED
    LOST_ITS_SAMPLES

cdef struct SlotValues:
    # A fragment shader's inputs or its outputs, by slot.
    uint32_t words[SLOTS]
    bint is_present[SLOTS]

cdef struct FragmentTrace:
    # One fragment at the watched pixel.
    int flags  # the primitive's
    bint is_image  # from glDrawPixels or glCopyPixels
    int primitive_id  # as gl_PrimitiveID counts; -1 if it is not known
    Fate fate
    int samples  # a bit for each that the primitive covers
    float depth
    bint has_color  # the fixed stages compute none for a hidden fragment
    float color[4]  # before blending
    bint is_shaded  # by a shader; the rest means nothing otherwise
    SlotValues inputs, outputs
    int non_finite_line  # of the source: the first to make a NaN or an infinity; or 0
    bint is_nan

cdef struct PixelWatch:
    # The fragments of one pixel go through the stages one at a time, on one thread.
    int x, y
    bint has_primitive_ids  # a geometry shader's primitives have none
    # The line at which the command's vertex shader first made a NaN or an infinity, or 0.
    int vertex_line
    bint vertex_made_nan
    int vertex_traces  # how many vertices have been looked into
    void (*on_fragment)(PixelWatch* watch, const FragmentTrace* trace) noexcept nogil


cdef inline bint is_non_finite(uint32_t bits) noexcept nogil:
    return bits & 0x7F800000 == 0x7F800000
