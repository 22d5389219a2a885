# Blending and logical operations on vectors of pixels (OpenGL 3.3, sections 4.1.8 and 4.1.11).

from pipeline.blending cimport (
    BY_CONSTANT_ALPHA, BY_CONSTANT_COLOR, BY_DESTINATION_ALPHA, BY_DESTINATION_COLOR, BY_ONE,
    BY_SATURATED_ALPHA, BY_SECOND_COLOR, BY_SOURCE_ALPHA, BY_SOURCE_COLOR, BY_ZERO, DIFFERENCE,
    MAXIMUM, MINIMUM, SUM, Blend, BlendTerm,
)
from runtime.lanes cimport *
from runtime.machine cimport count_bits
from runtime.vectors cimport *


cdef struct UsualBlend:
    # Which parts of the sum are weighed by the source's alpha, or by one minus that.
    bint weighs_color, weighs_stored_color, weighs_alpha, weighs_stored_alpha


cdef struct LogicOp:
    # Any of the sixteen, as the exclusive or of up to four terms. Each mask selects one.
    vint constant, by_source, by_stored, by_both


cdef inline Vec4 weighed(
    const Blend* blend, Vec4 color, int factor, Vec4 source, const Vec4* second, Vec4 destination
) noexcept nogil:
    """Table 4.2. A factor of zero also clears infinities and NaNs, as on graphics hardware."""
    cdef int base = factor & ~1
    cdef Vec4 value
    if base == BY_ZERO:
        return color if factor == BY_ONE else broadcast(splat(0))
    if base == BY_SOURCE_COLOR:
        value = source
    elif base == BY_SOURCE_ALPHA:
        value = broadcast(source.w)
    elif base == BY_DESTINATION_ALPHA:
        value = broadcast(destination.w)
    elif base == BY_DESTINATION_COLOR:
        value = destination
    elif base == BY_CONSTANT_COLOR:
        value = splat4(blend.constant)
    elif base == BY_CONSTANT_ALPHA:
        value = broadcast(splat(blend.constant[3]))
    elif base == BY_SATURATED_ALPHA:
        value = broadcast(vmin(source.w, splat(1) - destination.w))
        value.w = splat(1)
    else:
        value = second[0] if base == BY_SECOND_COLOR else broadcast(second.w)
    return multiply4(color, subtract4(broadcast(splat(1)), value) if factor & 1 else value)


cdef inline Vec4 blend_term(
    const Blend* blend, const BlendTerm* term, Vec4 s, const Vec4* second, Vec4 d
) noexcept nogil:
    if term.equation == MINIMUM:
        return vec4(vmin(s.x, d.x), vmin(s.y, d.y), vmin(s.z, d.z), vmin(s.w, d.w))
    if term.equation == MAXIMUM:
        return vec4(vmax(s.x, d.x), vmax(s.y, d.y), vmax(s.z, d.z), vmax(s.w, d.w))
    cdef Vec4 source = weighed(blend, s, term.source, s, second, d)
    cdef Vec4 destination = weighed(blend, d, term.destination, s, second, d)
    if term.equation == SUM:
        return add4(source, destination)
    if term.equation == DIFFERENCE:
        return subtract4(source, destination)
    return subtract4(destination, source)


cdef inline Vec4 blended(
    const Blend* blend, Vec4 source, const Vec4* second, Vec4 destination
) noexcept nogil:
    cdef Vec4 color = blend_term(blend, &blend.color, source, second, destination)
    color.w = blend_term(blend, &blend.alpha, source, second, destination).w
    return color


cdef inline bint is_usual_term(const BlendTerm* term) noexcept nogil:
    return term.equation == SUM and term.source in (BY_ONE, BY_SOURCE_ALPHA) and (
        term.destination in (BY_ONE, BY_SOURCE_ALPHA + 1)
    )


cdef inline bint is_usual_blend(const Blend* blend) noexcept nogil:
    """Transparency or addition, with straight or premultiplied alpha."""
    return is_usual_term(&blend.color) and is_usual_term(&blend.alpha)


cdef inline bint is_product_term(const BlendTerm* term) noexcept nogil:
    return term.equation == SUM and (
        term.source == BY_DESTINATION_COLOR and term.destination == BY_ZERO
        or term.source == BY_ZERO and term.destination == BY_SOURCE_COLOR
    )


cdef inline bint is_product(const Blend* blend) noexcept nogil:
    """Of the two colours, as for a light map."""
    return is_product_term(&blend.color) and is_product_term(&blend.alpha)


cdef inline UsualBlend usual_blend_of(const Blend* blend) noexcept nogil:
    return UsualBlend(
        blend.color.source != BY_ONE, blend.color.destination != BY_ONE,
        blend.alpha.source != BY_ONE, blend.alpha.destination != BY_ONE,
    )


cdef inline bint is_transparency(UsualBlend blend) noexcept nogil:
    """GL_SRC_ALPHA and GL_ONE_MINUS_SRC_ALPHA, for all channels."""
    return (
        blend.weighs_color and blend.weighs_stored_color
        and blend.weighs_alpha and blend.weighs_stored_alpha
    )


cdef inline Vec4 usually_blended(UsualBlend blend, Vec4 source, Vec4 stored) noexcept nogil:
    cdef vfloat rest = splat(1) - source.w
    cdef Vec4 color = add4(
        scale4(source, source.w) if blend.weighs_color else source,
        scale4(stored, rest) if blend.weighs_stored_color else stored,
    )
    color.w = (source.w * source.w if blend.weighs_alpha else source.w) + (
        stored.w * rest if blend.weighs_stored_alpha else stored.w
    )
    return color


cdef inline LogicOp logic_op_of(int table) noexcept nogil:
    """Table 4.3. The bits of `table` are the results for 11, 10, 01 and 00."""
    cdef int neither = table >> 3
    cdef LogicOp operation
    operation.constant = isplat(-(neither & 1))
    operation.by_source = isplat(-((table >> 1 ^ neither) & 1))
    operation.by_stored = isplat(-((table >> 2 ^ neither) & 1))
    operation.by_both = isplat(-(count_bits(table & 15) & 1))
    return operation


cdef inline vint apply_logic_op(const LogicOp* operation, vint source, vint stored) noexcept nogil:
    cdef vint source_terms = source & (operation.by_source ^ (stored & operation.by_both))
    return operation.constant ^ source_terms ^ (stored & operation.by_stored)
