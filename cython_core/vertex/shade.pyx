"""From a vertex's attributes to its record (OpenGL 1.5, sections 2.11 to 2.14)."""

from pipeline.attributes cimport (
    COLOR, COLOR_INDEX, FOG_COORDINATE, NORMAL, POSITION, SECONDARY_COLOR, TEXTURE_COORDINATES,
)
from pipeline.primitives cimport VERTEX_COLOR
from pipeline.rasterizer_state cimport VertexLayout
from pipeline.vertex_state cimport (
    EYE_LINEAR, NORMAL_MAP, OBJECT_LINEAR, REFLECTION_MAP, SPHERE_MAP, TexGenMode, TexGenState,
    Transform, VertexState, Viewport,
)
from runtime.lanes cimport *
from runtime.vectors cimport *
from vertex.batch cimport BEYOND_GUARD_BAND, USER_PLANE_SHIFT, VertexBatch
from vertex.fetch cimport fetch
from vertex.lighting cimport light_vertices


cdef struct Frames:
    Vec4 object, eye, normal


cdef inline void store_row(const VertexBatch* batch, int slot, int place, Vec4 row) noexcept nogil:
    store4(
        batch.records + slot * batch.record_size + place, batch.record_size * sizeof(float), row
    )


cdef inline vint view_outcode(const Viewport* viewport, Vec4 clip) noexcept nogil:
    cdef vint guarded = (
        less(vabs(clip.x), clip.w * splat(viewport.guard[0]))
        & less(vabs(clip.y), clip.w * splat(viewport.guard[1]))
        & less(splat(1e-30), clip.w) & less(vabs(clip.z) + clip.w, splat(1e38))
    )
    return (
        less(clip.x, -clip.w) & 1 | less(clip.w, clip.x) & 2
        | less(clip.y, -clip.w) & 4 | less(clip.w, clip.y) & 8
        | less(clip.z, clip.w * splat(viewport.near)) & 16 | less(clip.w, clip.z) & 32
        | ~guarded & isplat(BEYOND_GUARD_BAND)
    )


cdef extern void project_vertices(VertexBatch* batch) noexcept nogil:
    cdef const VertexState* state = batch.draw.vertex
    cdef const Transform* transform = batch.draw.transform
    cdef const Viewport* viewport = &state.viewport
    cdef Vec4 position, clip, eye
    cdef vint outcode, any_outcode = isplat(0)
    cdef vfloat inverse
    cdef int slot = 0, i
    while slot < batch.slot_count:
        position = fetch(batch, POSITION, slot)
        clip = transformed(transform.to_clip, position)
        outcode = view_outcode(viewport, clip)
        if state.plane_count:
            eye = transformed(transform.modelview, position)
            for i in range(state.plane_count):
                outcode |= less(dot4(splat4(state.clip_planes[i]), eye), splat(0)) & isplat(
                    1 << USER_PLANE_SHIFT + i
                )
        inverse = splat(1) / choose(iless(outcode, isplat(BEYOND_GUARD_BAND)), clip.w, splat(1))
        store_row(batch, slot, 0, vec4(
            clip.x * inverse * splat(viewport.scale[0]) + splat(viewport.centre[0]),
            clip.y * inverse * splat(viewport.scale[1]) + splat(viewport.centre[1]),
            clip.z * inverse * splat(viewport.scale[2]) + splat(viewport.centre[2]),
            inverse,
        ))
        store_lanes(&batch.outcodes[slot], outcode)
        any_outcode |= outcode
        slot += LANES
    batch.any_outcode = 0
    for i in range(LANES):
        batch.any_outcode |= lane(any_outcode, i)


cdef inline Vec4 eye_normal(const VertexBatch* batch, int slot) noexcept nogil:
    """Section 2.11.3."""
    cdef const Transform* transform = batch.draw.transform
    cdef Vec4 given = fetch(batch, NORMAL, slot)
    cdef Vec4 normal = add4(
        add4(
            scale4(splat4(transform.normal), given.x), scale4(splat4(transform.normal + 4), given.y)
        ),
        scale4(splat4(transform.normal + 8), given.z),
    )
    if batch.draw.vertex.normalizes:
        return normalized(normal)
    return scale4(normal, splat(transform.normal_rescale)) if batch.draw.vertex.rescales else normal


cdef void generate_coordinates(
    const TexGenState* texgen, const Frames* frames, Vec4* coordinates
) noexcept nogil:
    """Section 2.11.4."""
    cdef vfloat* out = &coordinates.x
    cdef Vec4 reflected = broadcast(splat(0)), towards
    cdef bint has_reflection = False
    cdef TexGenMode generation
    cdef int i
    for i in range(4):
        generation = texgen.generation[i]
        if generation in (SPHERE_MAP, REFLECTION_MAP) and not has_reflection:
            has_reflection, towards = True, normalized(frames.eye)
            reflected = subtract4(
                towards, scale4(frames.normal, splat(2) * dot3(frames.normal, towards))
            )
        if generation == OBJECT_LINEAR:
            out[i] = dot4(splat4(texgen.planes[i]), frames.object)
        elif generation == EYE_LINEAR:
            out[i] = dot4(splat4(texgen.planes[i]), frames.eye)
        elif generation == NORMAL_MAP:
            out[i] = (&frames.normal.x)[i]
        elif generation == REFLECTION_MAP:
            out[i] = (&reflected.x)[i]
        elif generation == SPHERE_MAP:
            towards = vec4(reflected.x, reflected.y, reflected.z + splat(1), splat(0))
            out[i] = ((&reflected.x)[i] * inverse_length(towards) + splat(1)) * splat(0.5)


cdef inline void store_colors(
    const VertexBatch* batch, int slot, int side, const Vec4* colors
) noexcept nogil:
    """Section 2.14.6. An index is masked only when it is written, so that it can be fogged."""
    cdef int secondary = batch.draw.raster.layout.secondary
    cdef Vec4 color = colors[0] if batch.draw.vertex.indexed else clamp4(colors[0], 0, 1)
    store_row(batch, slot, VERTEX_COLOR + side, color)
    if secondary:
        color = clamp4(colors[1], 0, 1)
        color.w = splat(0)
        store_row(batch, slot, secondary + side, color)


cdef inline Vec4 extras_of(const VertexBatch* batch, int slot, Vec4 eye) noexcept nogil:
    """The fog coordinate, and the point size of section 3.3."""
    cdef const VertexState* state = batch.draw.vertex
    # As in Mesa, the sign goes here: it shows on a polygon that reaches behind the eye.
    cdef Vec4 extras = broadcast(
        vabs(eye.z) if state.fog_from_depth else fetch(batch, FOG_COORDINATE, slot).x
    )
    cdef vfloat squared = dot3(eye, eye)
    if batch.draw.raster.attenuates_points:
        extras.y = splat(batch.draw.raster.point_size) / vsqrt(
            splat(state.point_attenuation[0]) + splat(state.point_attenuation[1]) * vsqrt(squared)
            + splat(state.point_attenuation[2]) * squared
        )
    return extras


cdef extern void shade_vertices(const VertexBatch* batch, int slot) noexcept nogil:
    cdef const VertexState* state = batch.draw.vertex
    cdef const VertexLayout* layout = &batch.draw.raster.layout
    cdef Frames frames
    frames.object = frames.eye = frames.normal = broadcast(splat(0))
    if state.needs_eye:
        frames.object = fetch(batch, POSITION, slot)
        frames.eye = transformed(batch.draw.transform.modelview, frames.object)
    if state.needs_normal:
        frames.normal = eye_normal(batch, slot)

    cdef Vec4 colors[2]
    if batch.draw.lighting != NULL:
        light_vertices(batch, slot, 0, &frames.eye, &frames.normal, colors)
    else:
        colors[0] = fetch(batch, COLOR_INDEX if state.indexed else COLOR, slot)
        if layout.secondary:
            colors[1] = fetch(batch, SECONDARY_COLOR, slot)
    store_colors(batch, slot, 0, colors)
    if layout.back_side:
        light_vertices(batch, slot, 1, &frames.eye, &frames.normal, colors)
        store_colors(batch, slot, layout.back_side, colors)
    if layout.extras:
        store_row(batch, slot, layout.extras, extras_of(batch, slot, frames.eye))

    cdef const TexGenState* unit
    cdef Vec4 coordinates
    cdef int i
    for i in range(state.unit_count):
        unit = &state.units[i]
        coordinates = fetch(batch, TEXTURE_COORDINATES + unit.unit, slot)
        if unit.generates:
            generate_coordinates(unit, &frames, &coordinates)
        if unit.has_matrix:
            coordinates = transformed(unit.matrix, coordinates)
        store_row(batch, slot, layout.coordinates[unit.unit], coordinates)
