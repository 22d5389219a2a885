# Stencil operations as arithmetic on vectors, with no branches.

from pipeline.comparison cimport Comparison, comparison_of, passes
from pipeline.fragment_state cimport (
    DECREMENT, DECREMENT_WRAP, INCREMENT, INCREMENT_WRAP, INVERT, KEEP, SET_REFERENCE, SET_ZERO,
    Stencil, StencilOp,
)
from runtime.lanes cimport *


cdef struct StencilUpdate:
    # A stencil operation, as (stored & kept ^ flipped) + added, where nothing is added to `last`.
    vint kept, flipped, added, last
    bint keeps, takes_reference

cdef struct SingleUpdate:
    # A face whose operations are all one and the same, where they do not keep the value.
    Comparison comparison
    vint reference, test_mask
    vint kept, flipped, added, last  # as in StencilUpdate
    vint on_fail, on_depth_fail, on_pass  # the bits that may change


cdef inline StencilUpdate update_for(StencilOp action) noexcept nogil:
    cdef StencilUpdate change
    change.keeps, change.takes_reference = action == KEEP, action == SET_REFERENCE
    change.flipped = isplat(-(action == INVERT))
    change.kept = isplat(-(action not in (SET_ZERO, SET_REFERENCE)))
    change.added = isplat(
        1 if action in (INCREMENT, INCREMENT_WRAP) else -(action in (DECREMENT, DECREMENT_WRAP))
    )
    change.last = isplat(255 if action == INCREMENT else 0 if action == DECREMENT else -1)
    return change


cdef inline bint prepare_single_update(const Stencil* stencil, SingleUpdate* face) noexcept nogil:
    """False if the face has different operations."""
    cdef StencilOp action = max(stencil.on_fail, stencil.on_depth_fail, stencil.on_pass)
    cdef StencilUpdate change = update_for(action)
    face.comparison, face.test_mask = comparison_of(stencil.test), isplat(stencil.test_mask)
    face.reference = isplat(stencil.reference & stencil.test_mask)
    face.kept, face.added, face.last = change.kept, change.added, change.last
    face.flipped = isplat(stencil.reference) if change.takes_reference else change.flipped
    face.on_fail = isplat(stencil.write_mask * (stencil.on_fail != KEEP))
    face.on_depth_fail = isplat(stencil.write_mask * (stencil.on_depth_fail != KEEP))
    face.on_pass = isplat(stencil.write_mask * (stencil.on_pass != KEEP))
    return (
        stencil.on_fail in (KEEP, action) and stencil.on_depth_fail in (KEEP, action)
        and stencil.on_pass in (KEEP, action)
    )


cdef inline vint passes_stencil(const SingleUpdate* face, vint stored) noexcept nogil:
    return passes(face.comparison, face.reference, stored & face.test_mask)


cdef inline vint updated_stencil(
    const SingleUpdate* face, vint stored, vint live, vint tested, vint passed
) noexcept nogil:
    """`tested` are the live lanes that passed the stencil test, and `passed` the depth test too."""
    cdef vint new = (stored & face.kept ^ face.flipped) + (face.added & ~iequal(stored, face.last))
    cdef vint changing = (
        (live ^ tested) & face.on_fail | (tested ^ passed) & face.on_depth_fail
        | passed & face.on_pass
    )
    return stored ^ (stored ^ new) & changing
